// A verification, alike in the window and in the report.

import { solverIds } from '../../../solver/methods/descriptions.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import {
  summariseVerification,
  type TextTable,
  type VerificationSummary,
} from '../../../solver/study/verification-summary.ts';
import { TableHead } from './table-head.tsx';

/** From each solver's latest verified run of this design. A plain run since then does not undo it. */
export function verificationOf(design: Design, runs: readonly RunRecord[]): VerificationSummary | undefined {
  const verified = runs.filter((record) => record.run.verification && designHash(record.design) === designHash(design));
  return summariseVerification(solverIds.flatMap((id) => verified.findLast(({ run }) => run.solver === id) ?? []));
}

export function FigureTable({ table: { title, headings, rows } }: { table: TextTable }) {
  return (
    <table className="result-table list" aria-label={title}>
      <TableHead headings={[title, ...headings]} />
      <tbody>
        {rows.map(([label, ...cells]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {headings.map((heading, i) => (
              <td key={heading}>{cells[i]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Verdict({ summary: { verdict, isTroubled } }: { summary: VerificationSummary }) {
  const [finding, ...causes] = verdict;
  return (
    <>
      <p className={isTroubled ? 'notice' : undefined}>
        <b>{finding}</b>
      </p>
      {causes.map((cause) => (
        <p key={cause}>{cause}</p>
      ))}
    </>
  );
}

/** Left out of a report whose design has not been verified. */
export function VerificationSection({ design, runs }: { design: Design; runs: readonly RunRecord[] }) {
  const summary = verificationOf(design, runs);
  if (!summary) return null;
  return (
    <section>
      <h2>Verification</h2>
      <Verdict summary={summary} />
      {[summary.estimates, ...summary.meshes].map((table) => (
        <FigureTable key={table.title} table={table} />
      ))}
      <p className="muted">{summary.method}</p>
    </section>
  );
}
