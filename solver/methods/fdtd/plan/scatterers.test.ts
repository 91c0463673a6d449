import { expect, test } from 'vitest';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { box, cylinder, design, resources, sphere } from '../designs.fixture.ts';
import { planFdtd } from './plan.ts';

const lit = (objects, rest) =>
  planFdtd(
    sceneOf(
      design({
        materials: { plasma: { poles: [{ type: 'drude', fp: 1.4e9, gamma: 3e7 }] } },
        objects,
        planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
        frequencies: [8e8],
        outputs: [{ type: 'rcs' }],
        ...rest,
      }),
    ),
    resources,
  );

test('a curved body warns where its permittivity is negative and E crosses its surface', () => {
  const ball = [sphere('ball', [0, 0, 0], 30, 'plasma')];
  const rod = [cylinder('rod', [0, 0, -50], [0, 0, 50], 30, 'plasma')];
  const flat = { domain: { min: [-150, -150, 0], max: [150, 150, 0] } };
  const across = { ...flat, planeWave: { direction: [1, 0, 0], polarization: [0, 1, 0] } };
  for (const { diagnostics } of [lit(ball), lit(rod, across)])
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/negative permittivity/) },
    ]);
  for (const { diagnostics } of [lit(ball, { frequencies: [3e9] }), lit(rod, flat)]) expect(diagnostics).toEqual([]);
});

test('the mesh under a plane wave is the same whichever cross-section is asked for', () => {
  const [first, ...others] = [
    { type: 'rcs' },
    { type: 'bistaticRcs', frequency: 8e8 },
    { type: 'farField', frequency: 8e8 },
    { type: 'surfaceCurrent', frequency: 8e8 },
  ].map((output) => lit([box('cube', [0, 0, 0], [200, 200, 200])], { outputs: [output] }).meshed.mesh.axes);
  for (const axes of others) expect(axes).toEqual(first);
});
