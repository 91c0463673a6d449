// `[NAME...] [--seed N] [--seconds S]`: holds the time that each plan expects against the time that its run takes, over
// the examples and one design of each of the trials' families.
//
// Each run has a fresh process and one thread. Its time is that thread's processor time from design to results, which
// other work on the machine hardly changes.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readDesign } from '../../solver/formats/read-design.ts';
import { candidateSolvers, labelOf, type SolverId } from '../../solver/methods/descriptions.ts';
import { canRun } from '../../solver/methods/recommend.ts';
import { assessDesign, machineResources, solveDesign } from '../../solver/methods/solve.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { Stopped } from '../../solver/results/solver.ts';
import { root } from '../run-script.ts';
import { Random } from './families/random.ts';
import { families } from './families.ts';
import { displaced, placed, upright } from './placement.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '2' },
    seconds: { type: 'string', default: '30' },
    child: { type: 'boolean' },
  },
});
const resources = { ...machineResources(), threads: 1 };
/** A run is stopped at so many times its estimate. */
const maxOverrun = 4;

interface Request {
  design: Design;
  solver: SolverId;
  limit: number;
}

async function timeRun({ design, solver, limit }: Request): Promise<number> {
  const before = process.threadCpuUsage();
  function seconds(): number {
    const { user, system } = process.threadCpuUsage(before);
    return (user + system) / 1e6;
  }
  function report(): void {
    if (seconds() > limit) throw new Stopped();
  }
  await solveDesign(design, solver, { ...resources, report }).catch((error) => {
    if (!(error instanceof Stopped)) throw error;
  });
  return seconds();
}

async function* designs(): AsyncGenerator<[name: string, Design]> {
  const folder = join(root, 'resources', 'examples');
  for (const file of readdirSync(folder))
    yield [file, (await readDesign(file, readFileSync(join(folder, file)))).design];
  for (const [index, [name, family]] of Object.entries(families).entries()) {
    const random = new Random(Number(values.seed), index);
    const { design } = family(random);
    yield [name, parseDesign(placed(design, random.oneOf(upright(random), displaced(design, random))))];
  }
}

function summarise(label: string, ratios: number[]): void {
  if (ratios.length === 0) return;
  const sorted = ratios.toSorted((a, b) => a - b).map((ratio) => ratio.toFixed(2));
  const within = ratios.filter((ratio) => ratio >= 0.5 && ratio <= 2).length;
  const spread = `from ${sorted[0]} to ${sorted.at(-1)}, with a median of ${sorted[sorted.length >> 1]}`;
  console.log(`${label}: ${within} of ${ratios.length} are within a factor of 2. Expected over taken goes ${spread}.`);
}

async function compare(): Promise<void> {
  const ratios = new Map<string, number[]>();
  let tooLong = 0;
  for await (const [name, design] of designs()) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    for (const { solver, estimate } of assessDesign(design, candidateSolvers, resources, false).plans.filter(canRun)) {
      if (estimate.seconds > Number(values.seconds)) {
        tooLong++;
        continue;
      }
      const input = JSON.stringify({ design, solver, limit: maxOverrun * estimate.seconds } satisfies Request);
      const taken = Number(execFileSync(process.execPath, [import.meta.filename, '--child'], { input }));
      const [label, ratio] = [
        `${labelOf(solver)}${estimate.triangles ? ' with surfaces' : ''}`,
        estimate.seconds / taken,
      ];
      ratios.set(label, [...(ratios.get(label) ?? []), ratio]);
      console.log(
        `${name}, ${label}: expected ${estimate.seconds.toFixed(2)} s, took ${taken.toFixed(2)} s, ${ratio.toFixed(2)}`,
      );
    }
  }
  console.log(`\n${tooLong} runs were left out for their time.`);
  for (const [label, own] of ratios) summarise(label, own);
  summarise('All', [...ratios.values()].flat());
}

if (values.child) console.log(String(await timeRun(JSON.parse(readFileSync(0, 'utf8')))));
else await compare();
