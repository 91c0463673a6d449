import { expect, test } from 'vitest';
import { planScene } from '../../solve.ts';
import { momSolver } from '../solver.ts';
import { context, dipole, ground, loop, sceneWith, site, soil, wire } from '../wires.fixture.ts';

const planOf = (objects, more) => planScene('mom', sceneWith(objects, more), context);
const region = { name: 'part', min: [10, 0, 0], max: [10, 10, 10] };
const domain = { min: [-500, -500, -500], max: [500, 500, 500] };

test('the plan has the unknowns that are solved', async () => {
  const { diagnostics, estimate } = planOf([dipole()], { domain });
  expect(diagnostics).toEqual([]);
  expect(estimate.unknowns).toBe((await momSolver.solve(sceneWith([dipole()]), context)).stats.unknowns);
});

test.each([
  ['objects[0].material', /metal wires only/, { objects: [dipole(1, 'ptfe')] }],
  ['ports[0]', /lumped.*FDTD/, { ports: [{ type: 'lumped', direction: '+z', ...region }] }],
  ['ports[0]', /waveguide.*FDTD/, { ports: [{ type: 'waveguide', direction: '+x', ...region }] }],
  ['loads[0]', /lumped/, { loads: [{ type: 'lumped', direction: '+z', r: 1, ...region }] }],
  ['planeWave.direction', /under the ground/, { ground, planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] } }],
  ['outputs[0]', /in the soil/, { ground: soil(), outputs: [{ type: 'probe', name: 'p', position: [0, 0, -1] }] }],
  ['outputs[0]', /resonances.*FDTD/, { outputs: [{ type: 'resonances' }] }],
  [
    'networks[0]',
    /connected to nothing/,
    { networks: [{ type: 'circuit', name: 'n', from: { type: 'open' }, to: { type: 'short' }, r: 1 }] },
  ],
  ['outputs[0]', /rcs/, { outputs: [{ type: 'rcs' }] }],
  ['domain.boundaries', /pmc.*FDTD/, { domain: { ...domain, boundaries: { x: 'pmc' } } }],
  ['objects[0]', /wall/, { domain: { ...domain, max: [500, 500, 100] } }],
  ['ports', /Add a port/, { ports: [], outputs: [] }],
  ['ports[0].at', /free end/, { ports: [site('a', 1)] }],
  ['ports[0].gap', /longer than/, { ports: [site('a', 0.5, { gap: 500 })], frequencies: [1e6] }],
  ['ports[1]', /same place/, { ports: [site('a', 0.5), site('a', 0.5, { name: 'twin' })] }],
  ['objects[0]', /below the ground/, { ground }],
  ['objects[0]', /lies in the ground/, { ground, objects: [wire('a', '0 0 0.5, 100 0 0.5')] }],
  ['objects[1]', /inside/, { objects: [dipole(), wire('b', '0 0 0, 0 0 100')] }],
])('refuses %s: %s', (path, message, more) => {
  expect(planOf([dipole()], more).diagnostics).toMatchObject([
    { severity: 'error', path, message: expect.stringMatching(message) },
  ]);
});

test.each([
  [/wavelengths around/, [dipole(30)], {}],
  [/diameters long/, [wire('a', '0 0 0, 0 0 6')], {}],
  [/diameters of 'a'/, [dipole(), wire('b', '2.8 0 -100, 2.8 0 100')], {}],
  [
    /insulation of 'a' all but touches the ground/,
    [{ ...wire('a', '0 0 3.1, 400 0 3.1'), insulation: { epsR: 4, thickness: 2 } }],
    { ground },
  ],
  [/radius of the ground/, [wire('a', '0 0 1.4, 400 0 1.4')], { ground }],
  [/junction inside/, [dipole(), wire('b', '0 0 0, 100 0 0')], {}],
  [/wavelengths wide/, [dipole()], { ports: [site('a', 0.5, { gap: 160 })] }],
  [/radiation resistance/, [loop()], { frequencies: [1] }],
  [/insulation/, [{ ...dipole(), insulation: { epsR: 4, thickness: 20 } }], {}],
  [/ends on soil/, [wire('a', '0 0 0, 0 0 240')], { ground: soil(), ports: [site('a', 0)] }],
  [/are rough/, [wire('a', '0 0 50, 480 0 50')], { ground: soil({ method: 'reflection' }) }],
  [/overstates the gain/, [wire('a', '0 0 50, 480 0 50')], { ground: soil({ method: 'mininec' }) }],
])('warns: %s', (message, objects, more) => {
  expect(planOf(objects, more).diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(message) },
  ]);
});

test('refuses a mesh beyond memory, and asks about the unit', () => {
  expect(planOf([dipole()], { frequencies: [300e12] }).diagnostics).toMatchObject([
    { severity: 'error', path: 'mesh', message: expect.stringMatching(/memory.*300 THz/) },
    { severity: 'warning', path: 'unit' },
  ]);
});
