// Runs the trials, and lists what a user would not have been warned of. It exits with 1 if there is any such thing.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatNumber } from '../../solver/base/format.ts';
import { writeDesignJson } from '../../solver/formats/design-json.ts';
import { machineResources } from '../../solver/methods/solve.ts';
import { type Disagreement, isSilent } from './comparison.ts';
import { families } from './families.ts';
import { type Bar, maxTwinCost, runTrial, type Trial, type TwinOutcome } from './trial.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string' },
    threads: { type: 'string', default: String(machineResources().threads) },
    seconds: { type: 'string', default: '30' },
    'no-verify': { type: 'boolean', default: false },
    'no-twins': { type: 'boolean', default: false },
    'plan-only': { type: 'boolean', default: false },
    output: { type: 'string', default: join('out', 'trials') },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const names = positionals.length > 0 ? positionals : Object.keys(families);
const unknown = names.find((name) => !Object.hasOwn(families, name));
if (unknown) refuse(`There is no family '${unknown}'. Choose from ${Object.keys(families).join(', ')}.`);
const [seed, count, threads, maxSeconds] = [
  values.seed,
  values.count ?? names.length,
  values.threads,
  values.seconds,
].map(Number);
if (![seed, count, threads, maxSeconds].every((value) => Number.isInteger(value) && value > 0))
  refuse('--seed, --count, --threads and --seconds each take a whole number above zero.');
const options = {
  ...machineResources(),
  threads,
  maxSeconds,
  verifies: !values['no-verify'],
  hasTwins: !values['no-twins'],
  solves: !values['plan-only'],
};

const shown = (value?: number) => (value === undefined ? 'none' : formatNumber(value, 4));

const describeDisagreement = ({ figure, between }: Disagreement) =>
  `${figure}: ${between.map(({ label, figures }) => `${shown(figures[figure])} by ${label}`).join(' against ')}`;

const describeMiss = ({ label, figure, value, error, answer }: Bar) =>
  `${figure}: Verify's ${shown(value)} ± ${shown(error)} by ${label} misses ${shown(answer)}`;

const twinFindings = ({ label, refusal, cost = 0, disagreements }: TwinOutcome) => [
  ...(refusal ? [`REFUSED ${label}: ${refusal}`] : []),
  ...(cost > maxTwinCost ? [`COSTLY ${label}: ${formatNumber(cost, 3)} times the clean design's cost`] : []),
  ...disagreements.map((each) => `UNLIKE ${describeDisagreement(each)}`),
];

const trials: Trial[] = [];
for (let index = 0; index < count; index++) {
  const family = names[index % names.length];
  const started = performance.now();
  const trial = await runTrial(family, seed, index, options);
  trials.push(trial);
  const findings = [
    ...trial.disagreements.filter(isSilent).map((each) => `SILENT ${describeDisagreement(each)}`),
    ...trial.bars.filter(({ covers }) => !covers).map((bar) => `MISSED ${describeMiss(bar)}`),
    ...trial.failures.map((failure) => `FAILED ${failure}`),
    ...trial.twins.flatMap(twinFindings),
  ];
  const remarks = [
    ...trial.disagreements.filter((each) => !isSilent(each)).map((each) => `warned ${describeDisagreement(each)}`),
    ...trial.omissions.map((omission) => `left out ${omission}`),
  ];
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(
    [
      `${index} ${family}: ${trial.results.length} runs and ${trial.twins.length} twins in ${seconds} s`,
      ...findings,
      ...remarks,
    ].join('\n  '),
  );
  if (findings.length === 0) continue;
  process.exitCode = 1;
  mkdirSync(values.output, { recursive: true });
  for (const [placement, design] of Object.entries(trial.designs))
    writeFileSync(join(values.output, `${seed}-${index}-${family}-${placement}.json`), writeDesignJson(design));
}

const having = (holds: (trial: Trial) => boolean) => trials.filter(holds).length;
const bars = trials.flatMap((trial) => trial.bars);
const twins = trials.flatMap((trial) => trial.twins);
console.log(`
${count} trials of seed ${seed}, with ${trials.flatMap(({ results }) => results).length} runs.
${having(({ disagreements }) => disagreements.some(isSilent))} had a silent disagreement.
${having(({ disagreements }) => !disagreements.every(isSilent))} had one with a warning.
${having(({ failures }) => failures.length > 0)} had a run that failed.
${having(({ results }) => results.length === 0)} had no run at all.
${bars.filter(({ covers }) => covers).length} of Verify's ${bars.length} bars covered their closed form.
${twins.filter((twin) => twinFindings(twin).length > 0).length} of ${twins.length} twins were refused, cost too much or disagreed.`);
if (process.exitCode) console.log(`The designs with findings are in ${values.output}.`);
