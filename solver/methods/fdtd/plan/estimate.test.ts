import { expect, test } from 'vitest';
import { parseDesign } from '../../../model/design/parse.ts';
import { assessDesign, solveDesign } from '../../solve.ts';

const resources = { threads: 1, memoryBytes: 2 ** 31 };
const flat = (boundary) => ({ min: [0, 0, 0], max: [1, 0.8, 0], boundaries: { x: boundary, y: boundary } });
const estimateOf = (design) => assessDesign(design, ['fdtd'], resources, false).plans[0].estimate;

const lit = (material) => ({
  materials: { body: material },
  objects: [{ type: 'box', name: 'rod', material: 'body', min: [0.4, 0.3, -1], max: [0.6, 0.5, 1] }],
  domain: flat('open'),
  planeWave: { direction: [1, 0, 0], polarization: [0, 1, 0] },
  frequencies: { from: 2e8, to: 4e8, count: 5 },
  outputs: [{ type: 'rcs' }],
});

test.for(
  Object.entries({
    'a dielectric': lit({ epsR: 3 }),
    'a Drude medium': lit({ poles: [{ type: 'drude', fp: 5e8, gamma: 2e7 }] }),
    'a search for resonances': {
      domain: flat('pec'),
      frequencies: { from: 2e8, to: 2.8e8, count: 2 },
      outputs: [{ type: 'resonances' }],
    },
  }),
)('the steps that are expected for %s are within a factor of 2 of those taken', async ([, given]) => {
  const design = parseDesign({ format: 1, ...given });
  const { stats } = await solveDesign(design, 'fdtd', resources);
  expect(Math.abs(Math.log2(estimateOf(design).steps / stats.steps))).toBeLessThan(1);
});

test('a given count of steps is the one expected, and each costs more in a dispersive medium', () => {
  const [plain, dispersive] = [{}, { poles: [{ type: 'debye', deltaEps: 1, tau: 1e-9 }] }].map((material) =>
    estimateOf(parseDesign({ format: 1, ...lit(material), mesh: { cell: 0.02 }, fdtd: { steps: 500 } })),
  );
  expect([plain.steps, dispersive.steps]).toEqual([500, 500]);
  expect(dispersive.seconds).toBeGreaterThan(plain.seconds);
});
