import type { Trace } from '../charts/traces.ts';

/** `trace` is the run that the whole table is of. */
export function TableHead({ headings, trace }: { headings: readonly string[]; trace?: Trace }) {
  return (
    <thead>
      {trace && (
        <tr>
          <th scope="colgroup" colSpan={headings.length} style={{ color: trace.pen.colour }}>
            {trace.isStale ? `${trace.label}: of an earlier design` : trace.label}
          </th>
        </tr>
      )}
      <tr>
        {headings.map((heading) => (
          <th key={heading} scope="col">
            {heading}
          </th>
        ))}
      </tr>
    </thead>
  );
}
