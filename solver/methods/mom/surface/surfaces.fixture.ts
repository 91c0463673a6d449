import { sceneOf } from '../../../model/resolve/resolve.ts';
import { assembleRun } from '../../../post/assemble.ts';
import { withThinMetalAsSheets } from '../thin-walls/thin-walls.ts';
import { context } from '../wires.fixture.ts';
import { surfaceSolver } from './solver.ts';

export const numbers = (text) => text.split(' ').map(Number);

/** Corners are `x y z` in millimetres. */
export const box = (name, min, max, material = 'pec') => ({
  type: 'box',
  name,
  material,
  min: numbers(min),
  max: numbers(max),
});
export const sphere = (radius, material = 'pec') => ({
  type: 'sphere',
  name: `r${radius}`,
  material,
  radius,
  center: [0, 0, 0],
});
export const lumped = (name, min, max, more = {}) => ({
  type: 'lumped',
  name,
  min: numbers(min),
  max: numbers(max),
  direction: '+z',
  ...more,
});

export const planeWave = { direction: [0, 0, 1], polarization: [1, 0, 0] };
export const decibels = (ratio) => 10 * Math.log10(ratio);
/** The frequency at which a sphere of 100 mm radius has this ka. */
export const frequencyOf = (size) => (size * 299792458) / (0.2 * Math.PI);

export const sceneWith = (objects, more) => sceneOf({ format: 1, unit: 'mm', objects, frequencies: [300e6], ...more });

export async function solve(objects, more, { method, threads = 1 } = {}) {
  const scene = withThinMetalAsSheets(sceneWith(objects, more));
  const run = assembleRun('mom', scene, await surfaceSolver(method).solve(scene, { ...context, threads }));
  return { ...run, z: run.ports[0]?.impedance[0], ...run.farField[0] };
}
export const draft = { mesh: { accuracy: 'draft' } };
