// How the compressed operator scales: a metal sphere of ever more wavelengths, against the Mie series. Each size is
// solved in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { c0 } from '../../solver/base/constants.ts';
import { abs, add, type Complex, divide, polar, scale, subtract } from '../../solver/linalg/complex.ts';
import { surfaceSolver } from '../../solver/methods/mom/surface/solver.ts';
import { machineResources } from '../../solver/methods/solve.ts';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { assembleRun } from '../../solver/post/assemble.ts';
import { judgeLimit, type Verdict, verdictLine } from './report.ts';
import type { Limit } from './row.ts';

interface Measured {
  unknowns: number;
  seconds: number;
  bytes: number;
  /** In dB. */
  error: number;
}

const usualSizes = [5000, 10_000, 20_000, 50_000];
const targets = { error: 0.3, seconds: 600, bytes: 6e9, exponent: 1.6 };
/** On the default mesh, over (ka)². */
const unknownsPerSize = 116;

/** The backscatter of a perfectly conducting sphere over πa²: |Σ (−1)ⁿ (2n + 1)/(Ĥₙ Ĥₙ′)|²/(ka)² (Harrington, 1961). */
function mieBackscatter(size: number): number {
  let [before, hankel, sum]: Complex[] = [polar(1, -size), [Math.sin(size), Math.cos(size)], [0, 0]];
  for (let n = 1; n < size + 4 * Math.cbrt(size) + 8; n++) {
    [before, hankel] = [hankel, subtract(scale(hankel, (2 * n - 1) / size), before)];
    sum = add(sum, divide(divide([(-1) ** n * (2 * n + 1), 0], hankel), subtract(before, scale(hankel, n / size))));
  }
  return (abs(sum) / size) ** 2;
}

async function measure(wanted: number): Promise<Measured> {
  const started = performance.now();
  const size = Math.sqrt(wanted / unknownsPerSize);
  const scene = sceneOf({
    format: 1,
    objects: [{ type: 'sphere', name: 'sphere', material: 'pec', center: [0, 0, 0], radius: 1 }],
    planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
    frequencies: [(size * c0) / (2 * Math.PI)],
    outputs: [{ type: 'rcs' }],
  });
  const solution = await surfaceSolver('compressed').solve(scene, { ...machineResources(), report() {} });
  const { stats, rcs = [] } = assembleRun('mom', scene, solution);
  return {
    unknowns: stats.unknowns ?? 0,
    seconds: (performance.now() - started) / 1000,
    bytes: 1024 * process.resourceUsage().maxRSS,
    error: 10 * Math.log10(rcs[0] / (Math.PI * mieBackscatter(size))),
  };
}

export function benchSphere(sizes: readonly number[]): Verdict[] {
  console.log('\nsphere: backscatter of a metal sphere by the compressed operator, meshing included');
  const rows = (sizes.length > 0 ? sizes : usualSizes).map((wanted) => {
    const output = execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(wanted)], {
      encoding: 'utf8',
    });
    const row: Measured = JSON.parse(output);
    const figures = `${row.seconds.toFixed(1)} s, ${(row.bytes / 1e9).toFixed(2)} GB, ${row.error.toFixed(3)} dB from Mie`;
    console.log(`  ${String(row.unknowns).padStart(6)} unknowns: ${figures}`);
    return row;
  });
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const largest = (key: keyof Measured) => Math.max(...rows.map((row) => Math.abs(row[key])));
  const growth = (what: string, key: keyof Measured): Limit => ({
    what: `${what}'s power of N`,
    value: Math.log(last[key] / first[key]) / Math.log(last.unknowns / first.unknowns),
    unit: '',
    max: targets.exponent,
  });
  const verdicts = [
    { what: 'Largest error', value: largest('error'), unit: 'dB', max: targets.error },
    { what: 'Longest time', value: largest('seconds'), unit: 's', max: targets.seconds },
    { what: 'Most memory', value: largest('bytes') / 1e9, unit: 'GB', max: targets.bytes / 1e9 },
    ...(first === last ? [] : [growth('Time', 'seconds'), growth('Memory', 'bytes')]),
  ].map((limit) => judgeLimit('sphere', limit));
  console.log(verdicts.map(verdictLine).join('\n'));
  return verdicts;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(JSON.stringify(await measure(Number(process.argv[2]))));
