// Cut cells and averaged media, by the resonances of cavities that have closed forms.

import { expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { made, turned } from '../../../model/shapes/objects.fixture.ts';
import { solveDesign } from '../../solve.ts';
import { box, cylinder, design, simulationOf, sphere } from '../designs.fixture.ts';
import { EngineRuntime } from '../engine/engine-runtime.ts';
import { SimdEngine } from '../engine/simd-engine.ts';

const block = box('block', [-20, -20, -20], [20, 20, 20]);
const rod = (name, radius, material) => cylinder(name, [0.13, 0.31, -30], [0.13, 0.31, 30], radius, material);
const guide = {
  objects: [block, rod('bore', 10, 'vacuum')],
  domain: { min: [-12, -12, 0], max: [12, 12, 0], boundaries: { x: 'pec', y: 'pec' } },
};
const materials = { dense: { epsR: 4 } };

/**
 * The error is uneven from one mesh to the next, so it is held under that of a plain Yee mesh, (k·cell)²/24, over an
 * eightfold refinement. `k` is the resonance's, per mm in vacuum, and `index` the highest refractive index.
 */
async function expectSecondOrder(k, index, rest) {
  const wanted = (1000 * k * c0) / (2 * Math.PI);
  const frequencies = { from: 0.98 * wanted, to: 1.02 * wanted, count: 3 };
  for (const cell of [1.5, 0.5, 0.1875]) {
    const { resonances } = await solveDesign(
      design({ frequencies, outputs: [{ type: 'resonances' }], mesh: { cell }, ...rest }),
      'fdtd',
    );
    expect(resonances.length).toBeGreaterThan(0);
    for (const { frequency } of resonances)
      expect(Math.abs(frequency / wanted - 1)).toBeLessThan((index * k * cell) ** 2 / 24);
  }
}

/** The root in a bracket, by bisection. */
function rootOf(f, low, high) {
  const middle = (low + high) / 2;
  if (high - low < 1e-12 * high) return middle;
  return f(middle) * f(low) > 0 ? rootOf(f, middle, high) : rootOf(f, low, middle);
}

// The first zeros of J₁′ and J₀.
test.each([
  ['TE₁₁', 1.8411838],
  ['TM₀₁', 2.4048256],
])('conformal metal converges at second order: %s of a round guide', (_, zero) =>
  expectSecondOrder(zero / 10, 1, guide),
);

test('averaging converges at second order: a slab whose face is between mesh lines', () => {
  // E lies along the face, between metal walls: tan(2k·d)/2 + tan(k·rest) = 0.
  const [d, rest] = [7.37, 24 - 7.37];
  const k = rootOf(
    (x) => Math.sin(2 * x * d) * Math.cos(x * rest) + 2 * Math.cos(2 * x * d) * Math.sin(x * rest),
    0.06,
    0.13,
  );
  const domain = { min: [0, 0, 0], max: [24, 0, 0], boundaries: { x: 'pec' } };
  return expectSecondOrder(k, 2, { materials, objects: [box('slab', [0, -1, -1], [d, 1, 1], 'dense')], domain });
});

test('averaging converges at second order: TM₀₁ of a guide with a rod', () => {
  // With s = ln r, Ez obeys E″ = −ε·k²r²·E, and is zero on the wall. By the leapfrog rule.
  function atWall(k) {
    let [e, slope] = [1, 0];
    for (const [from, to, eps] of [
      [1e-3, 5, 4],
      [5, 10, 1],
    ]) {
      const step = Math.log(to / from) / 20_000;
      for (let i = 0; i < 20_000; i++) {
        e += (step * slope) / 2;
        slope -= step * eps * (k * from * Math.exp((i + 0.5) * step)) ** 2 * e;
        e += (step * slope) / 2;
      }
    }
    return e;
  }
  return expectSecondOrder(rootOf(atWall, 0.1, 0.18), 2, {
    ...guide,
    materials,
    objects: [...guide.objects, rod('rod', 5, 'dense')],
  });
});

test('a lossless conformal cavity keeps its energy for 100,000 steps', async () => {
  const { operator } = simulationOf(
    design({
      materials,
      objects: [
        block,
        turned(
          made('ellipsoid', 'cavity', { center: [0.1, 0.2, 0.3], radii: [5.6, 4.9, 4.3], material: 'vacuum' }),
          [1, 2, 3],
          40,
        ),
        turned(made('cone', 'spike', { from: [0, 0, -6], to: [0, 0, -1], radius: 3 }), [1, 0, 0], 20),
        sphere('bead', [3, 0.5, 0.4], 2.2, 'dense'),
      ],
      sources: [{ type: 'electric', name: 'kick', position: [-1.3, 0.7, 1.2], direction: [1, 1, 1] }],
      outputs: [{ type: 'probe', name: 'here', position: [0, 0, 2] }],
      domain: { min: [-6, -6, -6], max: [6, 6, 6], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
      frequencies: [2e10],
      mesh: { cell: 1 },
    }),
  );
  // Two steps of opposite sign leave no charge behind, and reach the highest modes, which are the first to grow.
  const drive = { signal: (_, time) => [1, -1][Math.floor(time / operator.timeStep - 2.25)] ?? 0 };
  const engine = new SimdEngine(operator, new EngineRuntime(1));
  const norms = Array.from({ length: 200 }, () => engine.advance(500, drive) && engine.fieldNorm());
  const [early, late] = [norms.slice(0, 50), norms.slice(-50)].map((some) => some.reduce((a, b) => a + b));
  expect(late / early).toBeCloseTo(1, 1);
});
