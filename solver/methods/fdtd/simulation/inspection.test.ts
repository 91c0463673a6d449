import { expect, test } from 'vitest';
import { assessDesign, chooseSolver, solveDesign } from '../../solve.ts';
import { antenna, box, design, dipole, resources, sphere, wire } from '../designs.fixture.ts';

const told = (given, inspects = true) => assessDesign(given, ['fdtd'], resources, inspects).plans[0].diagnostics;
const solve = (given) => solveDesign({ ...given, fdtd: { steps: 16 } }, 'fdtd', { threads: 1 });
const gap = (name, y = 0) => ({ type: 'lumped', name, min: [-1, y, 0], max: [1, y, 0], direction: '+x' });
const pads = [box('left', [-8, -3, 0], [-1, 3, 0]), box('right', [1, -3, 0], [8, 3, 0])];
const fed = (rest) => design({ objects: pads, ports: [gap('p')], frequencies: [3e9], mesh: { cell: 1 }, ...rest });
const bead = sphere('bead', [0.5, 6.3, 0.3], 0.1);
const guide = (mode) =>
  design({
    domain: { min: [0, 0, 0], max: [20, 10, 30], boundaries: { x: 'pec', y: 'pec' } },
    objects: [box('plug', [0, 0, 5], [20, 10, 15])],
    ports: [{ type: 'waveguide', name: 'p', min: [0, 0, 10], max: [20, 10, 10], direction: '+z', mode }],
    frequencies: [10e9],
    mesh: { cell: 2.5 },
  });

test.each([
  ['metal that vanishes', fed({ objects: [...pads, bead] }), /vanishes/],
  ['ports on one edge', fed({ ports: [gap('p'), gap('q', 0.2)] }), /shares mesh edges/],
  [
    'a source in metal',
    fed({ sources: [{ type: 'electric', name: 's', position: [5, 0, 0], direction: [1, 0, 0] }] }),
    /shorts it/,
  ],
  ['a guide with no room for its mode', guide(2), /no room/],
])('a plan has the refusal of the run: %s', async (_, given, message) => {
  expect(told(given, false)).toEqual([]);
  const diagnostics = told(given);
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
  await expect(solve(given)).rejects.toMatchObject({ diagnostics });
});

test('a plan has the warning of the run, which gives it once', async () => {
  const line = [-40, 40].map((z) => [0, 3, z]);
  const given = antenna([wire('arm', line), box('plate', [-50, 0, -50], [50, 0, 50])], 0.5, {
    mesh: { cell: 10 },
    outputs: [],
  });
  const diagnostics = told(given);
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/too close/) }]);
  expect((await solve(given)).diagnostics.filter(({ path }) => path === 'objects[0]')).toEqual(diagnostics);
});

test('the choice of solver weighs it', () => {
  const frequencies = { from: 2e9, to: 8e9, count: 2001 };
  expect(chooseSolver(fed({ frequencies }), resources)).toBe('fdtd');
  expect(chooseSolver(fed({ frequencies, objects: [...pads, bead] }), resources)).toBe('mom');
});

test('a run gives the same after an inspection as without', async () => {
  const given = { ...fed({}), fdtd: { steps: 300 } };
  const plain = await solveDesign(given, 'fdtd', { threads: 1 });
  told(given);
  expect((await solveDesign(given, 'fdtd', { threads: 1 })).ports).toEqual(plain.ports);
});

test('a mesh that would take long to inspect is left to the run, and the plan says so', () => {
  const given = antenna([dipole(), sphere('ball', [1500, 0, 0], 1200)], 0.5, { mesh: { cell: 10 } });
  expect(told(given)).toContainEqual(expect.objectContaining({ severity: 'info', path: 'mesh' }));
});
