// `[ROW...] [--rounds N] [--ours]`: runs each row beside its peer, and prints the medians, their ratio and a closing table.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { closingTable, type Verdict } from './report.ts';
import { runRow } from './rounds.ts';
import { rows } from './rows.ts';
import { benchSphere } from './sphere.ts';

const names = [...rows.map(({ name }) => name), 'sphere'];

function refuse(problem: string): never {
  console.error(`${problem}\nThe rows are: ${names.join(', ')} [UNKNOWNS...]. The options are --rounds N and --ours.`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { rounds: { type: 'string' }, ours: { type: 'boolean' } } });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const isCount = (text: string) => /^[1-9]\d*$/.test(text);
const { values, positionals } = readArguments();
const sizes = positionals.includes('sphere') ? positionals.filter(isCount) : [];
const unknown = positionals.find((name) => !names.includes(name) && !sizes.includes(name));
if (unknown !== undefined) refuse(`There is no row '${unknown}'.`);
if (values.rounds !== undefined && !isCount(values.rounds)) refuse(`'${values.rounds}' is no number of rounds.`);
const settings = { rounds: values.rounds ? Number(values.rounds) : undefined, oursOnly: values.ours };
const isWanted = (name: string, isExtra = false) => (positionals.length === 0 ? !isExtra : positionals.includes(name));

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}.`);
console.log('Each figure is the median of the rounds in brackets.');
const verdicts: Verdict[] = [];
for (const row of rows.filter((each) => isWanted(each.name, 'isExtra' in each && each.isExtra))) {
  console.log(`\n${row.name}: ${row.work}`);
  try {
    const report = await runRow(row, settings);
    console.log(report.lines.join('\n'));
    verdicts.push(...report.verdicts);
  } catch (error) {
    // The other rows are still worth their minutes.
    console.error(`  ${(error as Error).message}`);
    verdicts.push({ row: row.name, what: 'Run', figure: 'failed', target: '', isMet: false });
    process.exitCode = 1;
  }
}
if (isWanted('sphere')) verdicts.push(...benchSphere(sizes.map(Number)));
if (verdicts.length > 0) console.log(`\n${closingTable(verdicts).join('\n')}`);
