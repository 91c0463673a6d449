// The runs' warnings and notes.
import { describeDiagnostic } from '../../../solver/base/diagnostic.ts';
import type { Trace } from '../charts/traces.ts';

/** Every run's diagnostics, warnings before notes, each once. */
export function remarksOf(traces: Trace[]) {
  const remarks = traces.flatMap((trace) =>
    trace.record.run.diagnostics.map((diagnostic) => {
      const text = describeDiagnostic(diagnostic);
      return {
        id: `${trace.name} ${text}`,
        trace,
        text,
        message: diagnostic.message,
        isWarning: diagnostic.severity !== 'info',
      };
    }),
  );
  const distinct = [...new Map(remarks.map((remark) => [remark.id, remark])).values()];
  return distinct.sort((a, b) => Number(b.isWarning) - Number(a.isWarning));
}

export function RemarkList({ traces }: { traces: Trace[] }) {
  const remarks = remarksOf(traces);
  return (
    <ul className="remarks" aria-label="Warnings and notes">
      {remarks.every(({ isWarning }) => !isWarning) && <li className="muted">No run gave a warning.</li>}
      {remarks.map(({ id, trace, text, isWarning }) => (
        <li key={id} className={isWarning ? 'is-warning' : undefined}>
          <b>{`${trace.label} ${isWarning ? 'warning' : 'note'}:`}</b> {text}
        </li>
      ))}
    </ul>
  );
}
