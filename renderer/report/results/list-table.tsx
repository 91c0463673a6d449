import { TableHead } from './table-head.tsx';

/** Each row is named by its first cell. */
export function ListTable(props: { name: string; headings: string[]; rows: string[][]; note?: string }) {
  const { name, headings, rows, note } = props;
  return (
    <table className="result-table list" aria-label={name}>
      {note && <caption>{note}</caption>}
      <TableHead headings={headings} />
      <tbody>
        {rows.map(([first, ...cells]) => (
          <tr key={`${first} ${cells[0]}`}>
            <th scope="row">{first}</th>
            {headings.slice(1).map((heading, i) => (
              <td key={heading} aria-label={`${heading}, ${first}`}>
                {cells[i]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
