import { sceneOf } from '../../model/resolve/resolve.ts';
import { assembleRun } from '../../post/assemble.ts';
import { momSolver } from './solver.ts';

export const context = { threads: 1, memoryBytes: 2e9, report() {} };

/** `points` are `x y z` in millimetres, with commas between. */
export const wire = (name, points, radius = 1, material = 'pec') => ({
  type: 'wire',
  name,
  material,
  radius,
  points: points.split(',').map((point) => point.trim().split(' ').map(Number)),
});

/** A port or a load. */
export const site = (wireName, at, more = {}) => ({
  type: 'wire',
  name: `${wireName}@${at}`,
  wire: wireName,
  at,
  ...more,
});

/** At 300 MHz, with a port in the middle of wire `a`, unless `more` says otherwise. */
export function sceneWith(objects, more = {}) {
  const frequencies = more.frequencies ?? [300e6];
  const outputs = [{ type: 'farField', frequency: frequencies[0] }];
  return sceneOf({ format: 1, unit: 'mm', objects, ports: [site('a', 0.5)], frequencies, outputs, ...more });
}

export async function solve(objects, more) {
  const scene = sceneWith(objects, more);
  const run = assembleRun('mom', scene, await momSolver.solve(scene, context));
  return { ...run, z: run.ports[0]?.impedance[0], ...run.farField[0] };
}

export const mismatch = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) / (Math.hypot(...a) + Math.hypot(...b));

export const dipole = (radius = 1, material = 'pec') => wire('a', '0 0 -237.5, 0 0 237.5', radius, material);
export const loop = (radius = 1, material = 'pec') =>
  wire('a', '-135 0 0, 135 0 0, 135 0 270, -135 0 270, -135 0 0', radius, material);
export const ground = { type: 'perfect' };
export const soil = (more = {}) => ({ type: 'real', epsR: 13, sigma: 0.005, ...more });

/** For designs in metres, on the 40 m band. */
export const shortWave = { unit: 'm', frequencies: [7.1e6] };
