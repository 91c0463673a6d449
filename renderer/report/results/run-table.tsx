import type { RunRecord } from '../../../solver/results/run.ts';
import { absent } from '../charts/notation.ts';
import type { Trace } from '../charts/traces.ts';

export type Row = [label: string, value: (record: RunRecord) => string | undefined];

/** Rows that no run has are left out, and so is a table without rows. */
export function RunTable({ name, traces, rows }: { name: string; traces: Trace[]; rows: Row[] }) {
  const filled = rows.map(([label, value]) => ({ label, values: traces.map(({ record }) => value(record)) }));
  if (!filled.some(({ values }) => values.some(Boolean))) return null;
  return (
    <table className="result-table" aria-label={name}>
      <thead>
        <tr>
          <th scope="col">{name}</th>
          {traces.map(({ name, label, pen }) => (
            <th key={name} scope="col" style={{ color: pen.colour }}>
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {filled
          .filter(({ values }) => values.some(Boolean))
          .map(({ label, values }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {traces.map(({ name, isStale }, i) => (
                <td key={name} aria-label={`${label}, ${name}`} className={isStale ? 'muted' : undefined}>
                  {values[i] ?? absent}
                </td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}
