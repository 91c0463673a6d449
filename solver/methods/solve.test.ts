import { describe, expect, test } from 'vitest';
import { Refusal } from '../base/diagnostic.ts';
import { overrideDesign } from '../model/design/override.ts';
import { Stopped } from '../results/solver.ts';
import { antenna, box, design, dipole, resources, sphere, wire } from './fdtd/designs.fixture.ts';
import { assessDesign, chooseSolver, solveDesign } from './solve.ts';

function errorsOf(given, limits = resources) {
  const { diagnostics, plans } = assessDesign(given, ['fdtd'], limits);
  return [...diagnostics, ...plans.flatMap((plan) => plan.diagnostics)].filter(({ severity }) => severity === 'error');
}

const plates = (top, port = {}) =>
  design({
    objects: [box('ground', [-20, -20, 0], [20, 20, 0]), box('patch', [-10, -10, top], [10, 10, top])],
    ports: [{ type: 'lumped', name: 'feed', min: [5, 0, 0], max: [5, 0, 1], direction: '+z', ...port }],
    frequencies: [3e9],
  });
const fed = (rest) => antenna([dipole()], 0.5, rest);

describe('FDTD refuses before any work', () => {
  test.each([
    ['no port', fed({ ports: [] }), 'ports', /Add a port/],
    ['a port at a free end', antenna([dipole()], 1), 'ports[0].at', /free end of 'arm'/],
    ['a port short of the metal', plates(1.2), 'ports[0]', /upper end: 'patch' is 0.2 mm away/],
    [
      'a port within metal',
      plates(1, { min: [5, 0, 1], max: [8, 0, 1], direction: '+x' }),
      'ports[0]',
      /'patch', which shorts/,
    ],
    ['a mesh beyond memory', fed({ mesh: { cell: 0.1 } }), 'mesh.cell', /needs .* of memory/],
    ['a size in the wrong unit', antenna([dipole(4.75e8)], 0.5), 'objects[0]', /Check the units/],
    ['a cell near the wavelength', fed({ mesh: { cell: 400 }, outputs: [] }), 'mesh.cell', /spans 2.3 cells/],
    [
      'a wire through an open face',
      fed({ domain: { min: [-99, -99, -99], max: [99, 99, 99] } }),
      'objects[0]',
      /Enlarge the domain/,
    ],
    [
      'a far field from a closed box',
      fed({ domain: { min: [-99, -99, -300], max: [99, 99, 300], boundaries: { x: 'pec' } } }),
      'outputs[0]',
      /open boundaries/,
    ],
    ['a plastic wire', antenna([dipole(475, 1, 'ptfe')], 0.5), 'objects[0].material', /must be metal/],
    [
      'a plastic sheet',
      antenna([dipole(), box('film', [9, 0, 0], [9, 9, 9], 'ptfe')], 0.5),
      'objects[1].material',
      /thickness/,
    ],
  ])('%s', (_, given, path, message) => {
    expect(errorsOf(given)[0]).toMatchObject({ path, message: expect.stringMatching(message) });
  });

  test("a mesh beyond this machine's memory", () => {
    expect(errorsOf(fed())).toEqual([]);
    expect(errorsOf(fed(), { threads: 1, memoryBytes: 1e6 })[0].message).toMatch(/a run can have 1 MB/);
  });
});

test('a port buried in a solid is refused', async () => {
  const given = antenna(
    [
      wire('whip', [
        [0, 0, 0],
        [0, 0, 300],
      ]),
      sphere('ball', [0, 0, 0], 80),
    ],
    0.1,
  );
  await expect(solveDesign(given, 'fdtd')).rejects.toThrow(/lies in other metal/);
});

test('too few steps are said to be too few', async () => {
  const { stats, diagnostics } = await solveDesign(fed({ fdtd: { steps: 900 }, outputs: [] }), 'fdtd');
  expect(stats.steps).toBe(900);
  expect(diagnostics[0]).toMatchObject({ severity: 'warning', path: 'fdtd.steps' });
});

test('progress only rises, and a run stops when asked', async () => {
  const fractions = [];
  const report = ({ fraction }) => {
    if (fractions.push(fraction) && fraction > 0.5) throw new Stopped();
  };
  await expect(solveDesign(fed(), 'fdtd', { report })).rejects.toThrow(Stopped);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('wires go to MoM, surfaces to the quicker solver, and what only FDTD can model to FDTD', () => {
  const board = { ...plates(1), objects: [box('board', [-20, -20, 0], [20, 20, 1], 'fr4'), ...plates(1).objects] };
  // So far below resonance FDTD needs a hundred times the steps, and MoM no more unknowns.
  const small = { ...plates(1), frequencies: [3e7] };
  const designs = [fed(), small, board, { ...plates(1), outputs: [{ type: 'resonances' }] }];
  expect(designs.map((given) => chooseSolver(given, resources))).toEqual(['mom', 'mom', 'fdtd', 'fdtd']);
});

test('overrides move every output, and refuse an unknown parameter', () => {
  const outputs = [1e8, 2e8].map((frequency) => ({ type: 'farField', frequency }));
  const given = fed({ parameters: { L: 475 }, outputs });
  expect(overrideDesign(given, { frequency: '1 GHz', set: { L: 150 } })).toMatchObject({
    parameters: { L: 150 },
    frequencies: ['1 GHz'],
    outputs: [{ type: 'farField', frequency: '1 GHz' }],
  });
  expect(() => overrideDesign(given, { set: { l: 1 } })).toThrow(Refusal);
});

test.each(['fdtd', 'mom'])('%s says once that an import is open', (id) => {
  const obj = 'v 0 0 0\nv 20 0 0\nv 0 20 0\nv 0 0 20\nf 1 3 2\nf 1 2 4\nf 1 4 3\n';
  const given = design({
    objects: [{ type: 'mesh', name: 'cup', material: 'pec', file: 'cup.obj' }],
    files: { 'cup.obj': btoa(obj) },
    frequencies: [1e9],
    planeWave: { direction: [-1, 0, 0], polarization: [0, 0, 1] },
    outputs: [{ type: 'rcs' }],
  });
  const { diagnostics, plans } = assessDesign(given, [id], resources, false);
  expect([...diagnostics, ...plans[0].diagnostics].filter(({ message }) => /is open/.test(message))).toHaveLength(1);
});
