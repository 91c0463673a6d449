// The example of a handset beside a head, from the design to its SAR, and the averaging by itself. No peer does
// either in one go, so they are held to limits in seconds, and the stepping to our own rate in vacuum.
import { readFileSync } from 'node:fs';
import { readDesignJson } from '../../solver/formats/design-json.ts';
import { perAxis } from '../../solver/geometry/vector.ts';
import { expandConfigurations } from '../../solver/model/design/configurations.ts';
import { CubeAverager } from '../../solver/post/sar/cube-averaging.ts';
import { vacuumRate } from './dipole-cube.ts';
import { describeJob, rateUnit, runFdtd, steppingRate } from './product.ts';
import type { BenchRow, TimedRow } from './row.ts';

const example = new URL('../../resources/examples/handset-and-head.json', import.meta.url);
const threads = 2;

export const handsetHead: BenchRow = {
  name: 'handset-head',
  work: `a handset beside the layered head at 900 MHz, with SAR and far-field monitors, on ${threads} threads`,
  unit: rateUnit,
  peerName: 'vacuum',
  isOwnPeer: true,
  target: 0.5,
  ours() {
    const [design] = expandConfigurations(readDesignJson(readFileSync(example, 'utf8')));
    const job = runFdtd(design, threads);
    return {
      value: steppingRate(job),
      found: `${describeJob(job)}; ${job.run.sar?.[0].peak1g?.toPrecision(3)} W/kg over 1 g`,
      limits: [{ what: 'time from design to SAR', value: job.seconds, unit: 's', max: 60 }],
    };
  },
  peer: vacuumRate,
};

/** A ball of this many cells across has a million. */
const across = 124;

export const sarAveraging: TimedRow = {
  name: 'sar-averaging',
  work: 'the peaks over 1 g and 10 g of a ball of a million graded cells, in shells of three densities',
  maxSeconds: 5,
  prepare() {
    const faces = Array.from({ length: across + 1 }, (_, i) => 1e-3 * i * (1 + i / (2 * across)));
    const [filled, mass, power] = [0, 1, 2].map(() => new Float64Array(across ** 3));
    for (let cell = 0; cell < filled.length; cell++) {
      const index = perAxis((axis) => Math.floor(cell / across ** axis) % across);
      const depth = across / 2 - Math.hypot(...index.map((i) => i + 0.5 - across / 2));
      filled[cell] = index.reduce(
        (volume, i) => volume * (faces[i + 1] - faces[i]),
        Math.max(0, Math.min(1, depth + 0.5)),
      );
      mass[cell] = filled[cell] * (depth < 3 ? 1109 : depth < 8 ? 1908 : 1045);
      power[cell] = filled[cell] * Math.exp(-index[0] / 10);
    }
    return async () => {
      const averager = new CubeAverager({ lines: [faces, faces, faces], filled, mass }, power);
      return `cubes of ${[1e-3, 10e-3].map((kg) => (1e3 * (averager.peak(kg)?.side ?? 0)).toFixed(1)).join(' and ')} mm`;
    };
  },
};
