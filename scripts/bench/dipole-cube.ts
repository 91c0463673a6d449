// A half-wave dipole in a cube of uniform cells, with eight absorbing cells outside each face: the same grid for every
// program. Only the stepping is timed, as each reports it.
import type { Design } from '../../solver/model/design/schema.ts';
import { box, lumpedPort, type OpenEmsModel, property, requireOpenEms, runOpenEms } from './openems.ts';
import { python, requireModule, runPeer } from './peer.ts';
import { describeJob, type Job, rateUnit, runFdtd, steppingRate } from './product.ts';
import type { BenchRow, Sample } from './row.ts';

interface Cube {
  /** Without the absorbing layers. */
  across: number;
  steps: number;
}

const small: Cube = { across: 100, steps: 600 };
const large: Cube = { across: 216, steps: 300 };
const huge: Cube = { across: 450, steps: 300 };

const threads = 2;
const layers = 8;
/** In millimetres. */
const cell = 10;
const arm = 240;
/** Meep is slow, and its rate is steady. */
const meepSteps = 100;

const sideOf = ({ across }: Cube) => across + 2 * layers;
const cellsOf = (cube: Cube) => sideOf(cube) ** 3;

function designOf({ across, steps }: Cube): Design {
  const half = (across * cell) / 2;
  return {
    format: 1,
    unit: 'mm',
    objects: [
      {
        type: 'wire',
        name: 'arm',
        material: 'pec',
        points: [
          [0, 0, -arm],
          [0, 0, arm],
        ],
        radius: 1,
      },
    ],
    ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5 }],
    domain: { min: [-half, -half, -half], max: [half, half, half] },
    frequencies: { from: 1e8, to: 5e8, count: 101 },
    mesh: { cell },
    fdtd: { steps },
  };
}

function runCube(cube: Cube, threadCount = threads): Job {
  const job = runFdtd(designOf(cube), threadCount);
  const { cells, steps } = job.run.stats;
  if (cells !== cellsOf(cube) || steps !== cube.steps)
    throw new Error(`Fieldwright took ${steps} steps of ${cells} cells, not ${cube.steps} of ${cellsOf(cube)}.`);
  return job;
}

const sampleOf = (job: Job): Sample => ({ value: steppingRate(job), found: describeJob(job) });

export const vacuumRate = (): Sample => sampleOf(runCube(small));

function openEmsRate(cube: Cube): Sample {
  const lines = Array.from({ length: sideOf(cube) + 1 }, (_, i) => (i - sideOf(cube) / 2) * cell);
  const rod = (from: number, to: number) => box([0, 0, from], [0, 0, to]);
  const model: OpenEmsModel = {
    lines: [lines, lines, lines],
    walls: `PML_${layers}`,
    pulse: [3e8, 2e8],
    steps: cube.steps,
    properties: [
      property('Metal', 'Name="arms"', rod(-arm, 0), rod(cell, arm)),
      ...lumpedPort([0, 0, 0], [0, 0, cell], 2),
    ],
  };
  const { stepping, seconds } = runOpenEms(model, threads);
  return {
    value: (cellsOf(cube) * stepping.steps) / stepping.seconds / 1e6,
    found: `${stepping.steps} steps; stepping ${stepping.seconds.toFixed(1)} s, in all ${seconds.toFixed(1)} s`,
  };
}

/** In units of a cell. The first step allocates the absorbing layers, so it is not timed. */
function meepRate(cube: Cube): Sample {
  const script = `import time
import meep as mp
mp.verbosity(0)
arms = [mp.Block(mp.Vector3(1, 1, to - start), center=mp.Vector3(z=(start + to) / 2), material=mp.metal)
        for start, to in [(${-arm / cell}, 0), (1, ${arm / cell})]]
source = mp.Source(mp.GaussianSource(0.01, fwidth=0.0133), mp.Ez, mp.Vector3(z=0.5))
simulation = mp.Simulation(mp.Vector3(1, 1, 1) * ${sideOf(cube)}, 1, geometry=arms, sources=[source],
                           boundary_layers=[mp.PML(${layers})], eps_averaging=False)
simulation.init_sim()
simulation.fields.step()
started = time.perf_counter()
for _ in range(${meepSteps}):
    simulation.fields.step()
print('Stepped in', time.perf_counter() - started)`;
  const printed = runPeer(python, ['dipole.py'], { 'dipole.py': script });
  const [, seconds] = /Stepped in ([\d.]+)/.exec(printed) ?? [];
  if (!seconds) throw new Error(`Meep printed no time:\n${printed}`);
  return {
    value: (cellsOf(cube) * meepSteps) / Number(seconds) / 1e6,
    found: `${meepSteps} steps, in double precision, on one thread: Debian's python3-meep has no MPI`,
  };
}

const workOf = ({ across, steps }: Cube) => `a dipole in ${across}³ cells inside absorbing walls, ${steps} steps`;

export const dipole100: BenchRow = {
  name: 'dipole-100',
  work: `${workOf(small)} on ${threads} threads`,
  unit: rateUnit,
  peerName: 'openEMS',
  target: 6,
  async prepare() {
    await requireOpenEms();
    // Meep imports the last two, though its package does not ask for them.
    await requireModule('meep', 'python3-meep', 'python3-matplotlib', 'python3-scipy');
  },
  ours: vacuumRate,
  peer: () => openEmsRate(small),
  others: { Meep: () => meepRate(small) },
};

export const dipole216: BenchRow = {
  name: 'dipole-216',
  work: `${workOf(large)} on ${threads} threads`,
  unit: rateUnit,
  peerName: 'openEMS',
  target: 5,
  peerRounds: 1,
  prepare: requireOpenEms,
  ours() {
    const job = runCube(large);
    const limits = [
      { what: 'peak memory', value: job.bytes / cellsOf(large), unit: 'bytes a cell', max: 48 },
      { what: 'set-up', value: job.seconds - job.run.stats.solveSeconds, unit: 's', max: 3 },
    ];
    return { ...sampleOf(job), limits };
  },
  peer: () => openEmsRate(large),
};

export const hundredMillion: BenchRow = {
  name: 'hundred-million',
  work: `${workOf(huge)} on ${threads} threads`,
  unit: rateUnit,
  peerName: `${large.across}³ cells`,
  isOwnPeer: true,
  target: 0.7,
  rounds: 1,
  ours: () => sampleOf(runCube(huge)),
  peer: () => sampleOf(runCube(large)),
};

export const twoThreads: BenchRow = {
  name: 'two-threads',
  work: `${workOf(small)} on ${threads} threads and on one`,
  unit: rateUnit,
  peerName: 'one thread',
  isOwnPeer: true,
  target: 1.7,
  ours: vacuumRate,
  peer: () => sampleOf(runCube(small, 1)),
};
