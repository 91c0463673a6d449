import { expect, test } from 'vitest';
import { c0, eps0, mu0 } from '../../../../base/constants.ts';
import { seededRandom } from '../../../../base/seeded-random.ts';
import { abs, add, divide, subtract } from '../../../../linalg/complex.ts';
import { cylinder, decibels, design, fdtd, simulationOf, sphere } from '../../designs.fixture.ts';
import { EngineRuntime } from '../../engine/engine-runtime.ts';
import { SimdEngine } from '../../engine/simd-engine.ts';

const [frequency, radius] = [3e8, 5];
const omega = 2 * Math.PI * frequency;

/** Rayleigh's limit for a rod that the field crosses: 4π²·(ka)⁴/(4k)·|(ε − 1)/(ε + 1)|², and likewise for μ. */
function widthOfRod(value) {
  const k = omega / c0;
  return (
    ((Math.PI ** 2 * (k * radius * 1e-3) ** 4) / k) * abs(divide(subtract(value, [1, 0]), add(value, [1, 0]))) ** 2
  );
}

test.each([
  ['μ', { muR: 8 }, [8, 0], [0, 0, 1]],
  ['a very high μ', { muR: 60 }, [60, 0], [0, 0, 1]],
  ['magnetic loss', { muR: 4, sigmaM: 20 * omega * mu0 }, [4, -20], [0, 0, 1]],
  ['conduction', { epsR: 4, sigma: 30 * omega * eps0 }, [4, -30], [0, 1, 0]],
  ['anisotropy', { epsR: [2, 9, 5] }, [9, 0], [0, 1, 0]],
])(
  'a thin rod with %s scatters as Rayleigh found, on four cells to its radius',
  async (_, stuff, value, polarization) => {
    const { rcs } = await fdtd(
      design({
        materials: { stuff },
        objects: [cylinder('rod', [0, 0, -9], [0, 0, 9], radius, 'stuff')],
        domain: { min: [-30, -30, 0], max: [30, 30, 0] },
        planeWave: { direction: [1, 0, 0], polarization },
        frequencies: [frequency],
        outputs: [{ type: 'rcs' }],
        mesh: { cell: 1.2 },
      }),
    );
    expect(Math.abs(decibels(rcs[0] / widthOfRod(value)))).toBeLessThan(0.25);
  },
);

test.each([{ muR: 40 }, { epsR: 40 }, { epsR: 40, muR: 40 }, { epsR: [40, 1, 6], muR: [1, 40, 6] }])(
  'noise in a closed box around bodies of %j does not grow',
  (stuff) => {
    const { operator } = simulationOf(
      design({
        materials: { stuff },
        objects: [
          sphere('ball', [-2.3, 1.1, 0.4], 5.2, 'stuff'),
          cylinder('rod', [5, -12, -7], [6, 12, -4], 2.4, 'stuff'),
        ],
        domain: { min: [-9, -9, -9], max: [9, 9, 9], boundaries: { x: 'pec', y: 'pec', z: 'pmc' } },
        frequencies: [1e9, 2e9],
        outputs: [{ type: 'resonances' }],
        mesh: { cell: 1 },
      }),
    );
    const engine = new SimdEngine(operator, new EngineRuntime(1));
    const random = seededRandom();
    engine.fillWithNoise(() => random() - 0.5);
    const normAfter = (steps) => {
      engine.advance(steps, { signal: () => 0 });
      return engine.fieldNorm();
    };
    const early = normAfter(200);
    expect(normAfter(1500)).toBeLessThan(2 * early);
  },
);
