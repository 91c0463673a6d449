// What `--verify` adds to a command's output, and `check`'s advice.

import { solverIds } from '../../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { compareAll } from '../../../solver/study/agreement.ts';
import { summariseVerification, type TextTable } from '../../../solver/study/verification-summary.ts';
import { textTable } from './text-table.ts';

/** For each design that was verified, each solver's latest verified run. */
function verifiedGroups(records: RunRecord[]): RunRecord[][] {
  const verified = records.filter(({ run }) => run.verification);
  return [...Map.groupBy(verified, ({ design }) => designHash(design)).values()].map((group) =>
    solverIds.flatMap((id) => group.findLast(({ run }) => run.solver === id) ?? []),
  );
}

const asText = ({ title, headings, rows }: TextTable) =>
  textTable(title, [['', ...headings], ...rows.map(([label, ...cells]) => [`  ${label}`, ...cells])]);

/** Empty where no run is verified. */
export const verificationText = (records: RunRecord[]): string =>
  verifiedGroups(records)
    .flatMap((group) => {
      const summary = summariseVerification(group);
      if (!summary) return [];
      const { meshes, estimates, verdict, method } = summary;
      const name = shownConfiguration(group[0].design);
      const tables = [...meshes, estimates].map(asText);
      return [...(name ? [`Verification of ${name}`] : []), ...tables, [...verdict, method].join('\n')];
    })
    .join('\n\n');

/** The keys that go beside `runs` in the JSON document. */
export function agreementJson(records: RunRecord[]): object {
  const agreements = verifiedGroups(records)
    .flatMap(compareAll)
    .map(({ pair, agreement }) => ({
      configuration: shownConfiguration(pair[0].design),
      solvers: pair.map(({ run }) => run.solver),
      ...agreement,
    }));
  return agreements.length > 0 ? { agreements } : {};
}
