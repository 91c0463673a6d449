import type { Trace } from '../charts/traces.ts';
import { TableHead } from './table-head.tsx';

interface ListTableProps {
  name: string;
  headings: string[];
  rows: string[][];
  note?: string;
  /** The run that all its figures are of. */
  trace?: Trace;
}

/** Each row is named by its first cell. */
export function ListTable({ name, headings, rows, note, trace }: ListTableProps) {
  return (
    <table className="result-table list" aria-label={name}>
      {note && <caption>{note}</caption>}
      <TableHead headings={headings} trace={trace} />
      <tbody>
        {rows.map(([first, ...cells]) => (
          <tr key={`${first} ${cells[0]}`}>
            <th scope="row">{first}</th>
            {headings.slice(1).map((heading, i) => (
              <td key={heading} aria-label={`${heading}, ${first}`} className={trace?.isStale ? 'muted' : undefined}>
                {cells[i]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
