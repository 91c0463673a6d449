// A verification as a table and sentences, which the command line, the window and the report each lay out.

import { formatDuration } from '../base/format.ts';
import { labelOf, labelsOf, refinementOf } from '../methods/descriptions.ts';
import { isActive } from '../post/active.ts';
import type { Trend, VerifiedFigure } from '../results/verification.ts';
import { type Agreement, compareAll, isDoubtful, listOf, type Solved } from './agreement.ts';
import { bearsOn, brokenAssumptions } from './assumptions.ts';
import { errorText, estimateText, figureLabel, figureText } from './figure-text.ts';
import { accuracyOf } from './refinement.ts';

export interface TextTable {
  title: string;
  headings: string[];
  rows: string[][];
}

export interface VerificationSummary {
  /** The finding, then any causes. */
  verdict: string[];
  isTroubled: boolean;
  estimates: TextTable;
  /** One for each solver: the values that the estimates rest on. */
  meshes: TextTable[];
  method: string;
}

const absent = '–';

const trends: Readonly<Record<Trend, string>> = {
  regular: 'regular',
  settled: 'settled',
  irregular: 'irregular',
  unsettled: 'not settled',
  incomplete: 'too few meshes',
};

const figuresOf = ({ run }: Solved) => run.verification?.figures ?? [];

function trendText({ trend, order, breaksAssumption, shiftError }: VerifiedFigure): string {
  if (breaksAssumption) return 'model in doubt';
  return (order ? `order ${order.toFixed(1)}` : trends[trend]) + (shiftError === undefined ? '' : ' †');
}

const barText = ({ name, value, error, upperBound }: VerifiedFigure) =>
  upperBound === undefined ? estimateText(name, value, error) : `below ${figureText(name, upperBound)}`;

/** Each warning that has widened a run's errors. */
function doubtsOf(solved: Solved): string[] {
  const doubted = figuresOf(solved).filter(({ breaksAssumption }) => breaksAssumption);
  const messages = brokenAssumptions(solved.run.diagnostics)
    .filter((warning) => doubted.some(({ name }) => bearsOn(warning, name)))
    .map(({ message }) => message);
  const effect = `${labelOf(solved.run.solver)} warned of what the meshes cannot measure, so the errors marked * are widened, and only a guide.`;
  return doubted.length > 0 ? [[effect, ...new Set(messages)].join(' ')] : [];
}

function meshTable(solved: Solved): TextTable {
  const { solver, verification } = solved.run;
  const meshes = verification?.meshes ?? [];
  const footer = (label: string, cells: string[]) => [label, ...cells, '', ''];
  return {
    title: `${labelOf(solver)} on each mesh`,
    headings: [...meshes.map(({ accuracy }) => accuracy), 'Trend', `Error at ${accuracyOf(solved.design)}`],
    rows: [
      ...figuresOf(solved).map((figure) => {
        const { name, value, values, runError } = figure;
        return [
          figureLabel(figure),
          ...values.map((each) => (each === null ? absent : figureText(name, each))),
          trendText(figure),
          runError === undefined ? absent : errorText(name, value, runError),
        ];
      }),
      footer(
        refinementOf(solver)?.counts ?? 'Size',
        meshes.map(({ size }) => size.toLocaleString('en')),
      ),
      footer(
        'Time',
        meshes.map(({ seconds }) => formatDuration(seconds)),
      ),
    ],
  };
}

function estimateTable(verified: Solved[], agreements: Agreement[]): TextTable {
  const all = new Map(verified.flatMap(figuresOf).map((figure) => [figure.name, figure]));
  const cellOf = (figure?: VerifiedFigure) => (figure ? barText(figure) + (isDoubtful(figure) ? ' *' : '') : absent);
  return {
    title: 'With an infinitely fine mesh',
    headings: [...verified.map(({ run }) => labelOf(run.solver)), ...(agreements.length > 0 ? ['Agree'] : [])],
    rows: [...all].map(([name, figure]) => {
      const compared = agreements.flatMap(({ figures }) => figures.filter((each) => each.name === name));
      const answer = compared.every(({ agrees }) => agrees) ? 'yes' : 'no';
      return [
        figureLabel(figure),
        ...verified.map((solved) => cellOf(figuresOf(solved).find((each) => each.name === name))),
        ...(agreements.length > 0 ? [compared.length > 0 ? answer : absent] : []),
      ];
    }),
  };
}

function findingOf(verified: Solved[], agreement?: Agreement): string {
  const names = labelsOf(
    verified.map(({ run }) => run.solver),
    'conjunction',
  );
  if (verified.every((solved) => figuresOf(solved).length === 0)) {
    return 'The design gives no headline figure to verify. Add a port, or an output such as a far field or resonances.';
  }
  if (!agreement) return `Only ${names} was verified, so no second method checks its model.`;
  const differing = agreement.figures.filter(({ agrees }) => !agrees);
  return agreement.agrees
    ? `${names} agree within their errors on all ${agreement.figures.length} figures.`
    : `${names} differ by more than their errors on ${differing.length} of ${agreement.figures.length} figures: ${listOf(differing)}.`;
}

/** Of runs of one design, each by another solver. Undefined unless one of them is verified. */
export function summariseVerification(runs: readonly Solved[]): VerificationSummary | undefined {
  const verified = runs.filter(({ run }) => run.verification);
  if (verified.length === 0) return undefined;
  // A disagreement heads the verdict.
  const compared = compareAll(verified).sort((a, b) => Number(a.agreement.agrees) - Number(b.agreement.agrees));
  const agreements = compared.map(({ agreement }) => agreement);
  const findings = compared.map(({ pair, agreement }) => findingOf(pair, agreement));
  const isDoubted = verified.flatMap(figuresOf).some(isDoubtful);
  const isShifted = verified
    .flatMap(figuresOf)
    .some(({ shiftError, breaksAssumption }) => shiftError !== undefined && !breaksAssumption);
  const caveats = [
    ...verified.flatMap(({ design, run }) => refinementOf(run.solver)?.caveat?.(design) ?? []),
    ...verified.flatMap(doubtsOf),
  ];
  const causes = new Set(agreements.flatMap((agreement) => agreement.causes));
  return {
    verdict: [
      ...(findings.length > 0 ? findings : [findingOf(verified)]),
      ...caveats,
      ...(verified.some(isActive)
        ? ['All ports are driven, so their impedances and reflections are active ones.']
        : []),
      ...[...causes].map((cause) => `Likely cause. ${cause}`),
    ],
    isTroubled: caveats.length > 0 || agreements.some(({ agrees }) => !agrees),
    estimates: estimateTable(verified, agreements),
    meshes: verified.map(meshTable),
    method:
      (isDoubted
        ? '* Not settled, in doubt after a warning, or found on too few meshes: the error is only a guide. '
        : '') +
      (isShifted ? '† Most of the error comes of where the resonance lies, and goes once the antenna is tuned. ' : '') +
      'Errors are those of the mesh and the frequency step, from Richardson extrapolation over three meshes. ' +
      'They leave out how the model differs from what is built, such as material data and the feed.',
  };
}
