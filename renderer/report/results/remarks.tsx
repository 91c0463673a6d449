// The runs' warnings and notes.

import { describeDiagnostic } from '../../../solver/base/diagnostic.ts';
import { describePlaces } from '../../../solver/base/places.ts';
import type { Trace } from '../charts/traces.ts';

/** Every run's diagnostics, warnings before notes, each once. */
export function remarksOf(traces: Trace[]) {
  const remarks = traces.flatMap((trace) =>
    trace.record.run.diagnostics.map((diagnostic) => {
      const where = describePlaces(diagnostic.places, trace.record.design.unit ?? 'm');
      const text = `${describeDiagnostic(diagnostic)}${where && ` ${where}`}`;
      return {
        id: `${trace.name} ${text}`,
        trace,
        text,
        message: diagnostic.message,
        isWarning: diagnostic.severity !== 'info',
        isSimplification: diagnostic.isSimplification,
      };
    }),
  );
  const distinct = [...new Map(remarks.map((remark) => [remark.id, remark])).values()];
  return distinct.sort((a, b) => Number(b.isWarning) - Number(a.isWarning));
}

function SimplificationList({ traces }: { traces: Trace[] }) {
  const remarks = remarksOf(traces).filter(({ isSimplification }) => isSimplification);
  if (remarks.length === 0) return null;
  return (
    <>
      <h3>Simplified in the mesh</h3>
      <ul className="remarks" aria-label="Simplified in the mesh">
        {remarks.map(({ id, trace, text }) => (
          <li key={id}>
            <b>{`${trace.label}:`}</b> {text}
          </li>
        ))}
      </ul>
    </>
  );
}

export function RemarkList({ traces }: { traces: Trace[] }) {
  const remarks = remarksOf(traces).filter(({ isSimplification }) => !isSimplification);
  return (
    <>
      <ul className="remarks" aria-label="Warnings and notes">
        {remarks.every(({ isWarning }) => !isWarning) && <li className="muted">No run gave a warning.</li>}
        {remarks.map(({ id, trace, text, isWarning }) => (
          <li key={id} className={isWarning ? 'is-warning' : undefined}>
            <b>{`${trace.label} ${isWarning ? 'warning' : 'note'}:`}</b> {text}
          </li>
        ))}
      </ul>
      <SimplificationList traces={traces} />
    </>
  );
}
