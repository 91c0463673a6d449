// Runs of circuits whose answers are known in closed form.

import { c0 } from '../base/constants.ts';
import { multiply } from '../linalg/complex.ts';
import { combineRows } from '../linalg/small-matrix.ts';
import { labelOf } from '../methods/descriptions.ts';
import { sceneOf } from '../model/resolve/resolve.ts';
import { solvedFrequencies } from '../model/scene/scene.ts';
import { assembleRun } from './assemble.ts';
import { halfWaveDipole } from './radiators.fixture.ts';

/** A design with a port for each entry of `ports`. */
export const designWith = (ports, rest = {}) => ({
  format: 1,
  objects: [
    {
      type: 'wire',
      name: 'arm',
      material: 'pec',
      points: [
        [0, 0, -0.25],
        [0, 0, 0.25],
      ],
      radius: 0.001,
    },
  ],
  ports: ports.map((port, i) => ({ type: 'wire', name: `p${i + 1}`, wire: 'arm', at: (i + 1) / 10, ...port })),
  frequencies: [c0],
  ...rest,
});

/** `respond` gives the voltages and currents at a frequency. The first port's current feeds a half-wave dipole. */
export function runOf(design, respond, { solver = 'mom', lossless = false, report = () => {} } = {}) {
  const scene = sceneOf(design);
  const feed = (frequency, weights) => combineRows(weights, respond(frequency).currents)[0];
  const solution = {
    responses: solvedFrequencies(scene).map((frequency) => ({ frequency, ...respond(frequency) })),
    radiator: (frequency, weights) => ({
      ...halfWaveDipole,
      field: (theta) => ({ theta: multiply(halfWaveDipole.field(theta).theta, feed(frequency, weights)), phi: [0, 0] }),
    }),
    currents: (frequency, weights) => [
      { wire: 'arm', frequency, points: [[0, 0, 0]], positions: [0.25], current: [feed(frequency, weights)] },
    ],
    lossless,
    stats: { unknowns: 1, setupSeconds: 0, solveSeconds: 0 },
    diagnostics: [],
  };
  return assembleRun(solver, scene, solution, report, labelOf(solver));
}

export const real = (matrix) => matrix.map((row) => row.map((value) => [value, 0]));

/** The response of an impedance matrix to 1 A into each port in turn. */
export const ofImpedances = (z) => ({
  voltages: z.map((_, e) => z.map((row) => row[e])),
  currents: real(z.map((_, e) => z.map((_, p) => (p === e ? 1 : 0)))),
});

/** R, L and C in series, with a reactance of `x0` in each of L and C at `f0`. */
export const seriesCircuit = (r, x0, f0) => (f) => ofImpedances([[[r, x0 * (f / f0 - f0 / f)]]]);
