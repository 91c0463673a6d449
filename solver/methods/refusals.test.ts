import { expect, test } from 'vitest';
import { parseDesign } from '../model/design/parse.ts';
import { toBase64 } from '../model/readers/base64.ts';
import { sceneOf } from '../model/resolve/resolve.ts';
import { chooseAmong } from './choice.ts';
import { refusalsOf } from './refusals.ts';
import { assessDesign, solveDesign } from './solve.ts';

const wire = {
  type: 'wire',
  name: 'w',
  material: 'pec',
  points: [
    [0, 0, 1],
    [0, 0, 1.5],
  ],
  radius: 1e-3,
};
const block = { type: 'box', name: 'block', min: [1, 1, 1], max: [2, 2, 2] };
const designWith = (more) =>
  parseDesign({
    format: 1,
    materials: { crystal: { epsR: [2, 3, 4] }, glass: { epsR: 4 } },
    objects: [wire],
    ports: [{ type: 'wire', name: 'feed', wire: 'w', at: 0.5 }],
    frequencies: [3e8],
    ...more,
  });
const sceneWith = (more) => sceneOf(designWith(more));

const head = { type: 'voxels', name: 'head', material: 'glass', file: 'head.raw', size: [2, 2, 2], spacing: 5 };
const insulated = { ...wire, insulation: { epsR: 3, thickness: 1e-3 } };

test.for([
  [
    'mom',
    { objects: [wire, head], files: { 'head.raw': toBase64(new Uint8Array(8).fill(1)) } },
    'objects[1]',
    /voxel body 'head.* Solve with FDTD,/,
  ],
  [
    'mom',
    { objects: [wire, { ...block, material: 'crystal' }] },
    'objects[1].material',
    /'block'.* anisotropic. Solve with FDTD,/,
  ],
  ['mom', { outputs: [{ type: 'resonances' }] }, 'outputs[0]', /^MoM cannot give the output 'resonances'/],
  ['fdtd', { objects: [insulated] }, 'objects[0].insulation', /^FDTD cannot model the insulation .* Solve with MoM,/],
  ['fdtd', { outputs: [{ type: 'rcs' }] }, 'outputs[0]', /needs a plane wave/],
  [
    'hallen',
    { objects: [wire, { ...block, material: 'crystal' }] },
    'objects[1]',
    /only one straight.* Solve with FDTD,/,
  ],
  [
    'hallen',
    { loads: [{ type: 'wire', name: 't', wire: 'w', at: 0.2, topology: 'trap', l: 1e-6, c: 1e-12 }] },
    'loads[0]',
    /Solve with MoM,/,
  ],
])('%s refuses by name, and says what would serve (%#)', ([id, more, path, message]) => {
  expect(refusalsOf(id, sceneWith(more))).toEqual([
    { severity: 'error', path, message: expect.stringMatching(message) },
  ]);
});

const sar = [{ type: 'sar', frequency: 3e8 }];

test.for([
  ['mom', { objects: [{ ...wire, material: 'glass' }], outputs: sar }, ['outputs[0]', 'objects[0].material']],
  ['fdtd', { objects: [insulated], mesh: { cell: 0.4 } }, ['objects[0].insulation', 'mesh.cell']],
  ['fdtd', { objects: [insulated] }, ['objects[0].insulation']],
  ['mom', { ports: [], outputs: [{ type: 'resonances' }] }, ['outputs[0]']],
  ['mom', { objects: [wire, { ...block, material: 'crystal' }] }, ['objects[1].material']],
])(
  "%s gives its solver's refusals with its description's, and none that only follows from those (%#)",
  async ([id, more, paths]) => {
    const diagnostics = paths.map((path) => ({ severity: 'error', path }));
    expect(assessDesign(designWith(more), [id]).plans).toMatchObject([{ diagnostics }]);
    const refusal = await solveDesign(designWith(more), id).catch((error) => error);
    expect(refusal.diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject(diagnostics);
  },
);

test('of any number of plans, one that can run is taken, then one without a warning, then the quickest', () => {
  const scene = sceneWith({ objects: [wire, { ...block, material: 'glass' }] });
  const ids = ['fdtd', 'mom', 'hallen'];
  const chosen = (...plans) =>
    chooseAmong(ids, scene, (solver) => {
      const [seconds, ...severities] = plans[ids.indexOf(solver)];
      return { solver, estimate: { seconds }, diagnostics: severities.map((severity) => ({ severity })) };
    }).solver;
  expect(chosen([3], [2], [1])).toBe('hallen');
  expect(chosen([3], [2, 'warning'], [1, 'warning'])).toBe('fdtd');
  expect(chosen([3, 'warning'], [2, 'warning'], [1, 'error'])).toBe('mom');
  expect(chosen([3, 'error'], [2, 'error', 'error'], [1, 'error', 'error'])).toBe('fdtd');
});
