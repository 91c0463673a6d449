import { readFileSync } from 'node:fs';
import { readDesignJson } from '../../formats/design-json.ts';
import { abs, add, divide, multiply, polar, subtract } from '../../linalg/complex.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { solveDesign } from '../solve.ts';
import { planFdtd } from './plan/plan.ts';
import { buildSimulation } from './simulation/simulation.ts';

export const resources = { threads: 2, memoryBytes: 2 ** 32 };

export const wire = (name, points, radius = 1, material = 'pec') => ({ type: 'wire', name, points, radius, material });
export const box = (name, min, max, material = 'pec') => ({ type: 'box', name, min, max, material });
export const sphere = (name, center, radius, material = 'pec') => ({ type: 'sphere', name, center, radius, material });
export const cylinder = (name, from, to, radius, material = 'pec') => ({
  type: 'cylinder',
  name,
  from,
  to,
  radius,
  material,
});

export const design = (rest) => ({ format: 1, unit: 'mm', ...rest });

/** Fed on its first wire, around 300 MHz. */
export const antenna = (objects, at, rest = {}) =>
  design({
    objects,
    ports: [{ type: 'wire', name: 'feed', wire: objects[0].name, at }],
    frequencies: [280e6, 300e6, 320e6],
    outputs: [{ type: 'farField', frequency: 300e6 }],
    ...rest,
  });

export const dipole = (length = 475, radius = 1, material = 'pec') =>
  wire(
    'arm',
    [
      [0, 0, -length / 2],
      [0, 0, length / 2],
    ],
    radius,
    material,
  );

export function simulationOf(given) {
  const { meshed, diagnostics } = planFdtd(sceneOf(given), resources);
  if (!meshed) throw new Error(diagnostics[0].message);
  return buildSimulation(meshed, () => {});
}

/** |a − b| / (|a| + |b|), for the worst of some complex pairs. */
export const mismatch = (got, wanted) =>
  Math.max(
    ...wanted.map(
      (b, i) => Math.hypot(got[i][0] - b[0], got[i][1] - b[1]) / (Math.hypot(...got[i]) + Math.hypot(...b)),
    ),
  );

export const example = (id) =>
  readDesignJson(readFileSync(new URL(`../../../resources/examples/${id}.json`, import.meta.url), 'utf8'));

export const fdtd = (given) => solveDesign(given, 'fdtd');

export const root = (z) => polar(Math.sqrt(abs(z)), Math.atan2(z[1], z[0]) / 2);
export const decibels = (power) => 10 * Math.log10(power);
export const worst = (got, wanted) => Math.max(...wanted.map((value, i) => Math.abs(got[i] - value)));
export const apart = (a, b) => abs(subtract(a, b));

/** The amplitudes that a layer reflects and passes, from its impedance over its surroundings' and its complex βd. */
export function layer(impedance, [phase, loss]) {
  const face = divide(subtract(impedance, [1, 0]), add(impedance, [1, 0]));
  const once = polar(Math.exp(loss), -phase);
  const multipleReflections = subtract([1, 0], multiply(multiply(face, face), multiply(once, once)));
  return {
    reflected: divide(multiply(face, subtract([1, 0], multiply(once, once))), multipleReflections),
    passed: divide(multiply(subtract([1, 0], multiply(face, face)), once), multipleReflections),
  };
}
