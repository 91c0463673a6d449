import { describe, expect, it } from 'vitest';
import { Refusal } from '../../base/diagnostic.ts';
import { currentFrequencies, solvedFrequencies } from '../scene/scene.ts';
import { resolveDesign, sceneOf } from './resolve.ts';

const [origin, corner] = [
  [0, 0, 0],
  [1, 1, 1],
];
const wire = { type: 'wire', name: 'arm', material: 'pec', points: [origin, [0, 0, 'L']], radius: 1 };
const port = { type: 'wire', name: 'feed', wire: 'arm', at: 0.5 };
const design = (changes) => ({
  format: 1,
  unit: 'mm',
  parameters: { L: 500 },
  objects: [wire],
  ports: [port],
  frequencies: { from: '100 MHz', to: '300 MHz', count: 3 },
  ...changes,
});
const alone = (object) => ({ objects: [{ name: 'a', material: 'pec', ...object }], ports: [] });
const lumped = (max) => ({ ports: [{ type: 'lumped', name: 'a', min: origin, max, direction: '+z' }] });

describe('resolving a design', () => {
  it('gives SI values and defaults', () => {
    const scene = sceneOf(design({ ports: [{ ...port, voltage: 2, phase: 90 }] }));
    expect(scene.objects[0]).toMatchObject({ points: [origin, [0, 0, 0.5]], radius: 0.001, path: 'objects[0]' });
    expect(scene.ports[0]).toMatchObject({ impedance: 50, voltage: [expect.closeTo(0, 12), 2] });
    expect(scene).toMatchObject({ frequencies: [1e8, 2e8, 3e8], drive: 'separately', mesh: { accuracy: 'normal' } });
    expect(currentFrequencies(scene)).toEqual([2e8]);
  });

  it("solves at far fields' frequencies too, each once", () => {
    const outputs = ['0.2 GHz', 1.5e8, '150 MHz'].map((frequency) => ({ type: 'farField', frequency }));
    expect(solvedFrequencies(sceneOf(design({ outputs })))).toEqual([1e8, 1.5e8, 2e8, 3e8]);
  });

  it("lets a design's material replace the library's", () => {
    const scene = sceneOf(
      design({ materials: { gold: { epsR: [2, 3, 4] } }, objects: [{ ...wire, material: 'gold' }] }),
    );
    expect(scene.objects[0].material).toMatchObject({ epsR: [2, 3, 4], sigma: [0, 0, 0] });
  });

  it('makes a sheet exactly flat despite rounding', () => {
    const [sheet] = sceneOf(design(alone({ type: 'box', min: [0, 0, '0.1 + 0.2'], max: [1, 1, 0.3] }))).objects;
    expect(sheet.max[2]).toBe(sheet.min[2]);
  });

  it.each([
    ['objects[0].radius', /is -1 mm. Make it greater/, { objects: [{ ...wire, radius: -1 }] }],
    ['objects[0].material', /Did you mean 'copper'/, { objects: [{ ...wire, material: 'coper' }] }],
    ['objects[0].points[1]', /same point twice/, { parameters: { L: 0 } }],
    ['objects[0].points', /two points/, { objects: [{ ...wire, points: [origin] }] }],
    ['objects[1].name', /already names/, { objects: [wire, wire] }],
    ['objects[0].max[2]', /Swap/, alone({ type: 'box', min: origin, max: [1, 1, -1] })],
    ['objects[0].max', /no area/, alone({ type: 'box', min: origin, max: [1, 0, 0] })],
    ['objects[0].to', /no length/, alone({ type: 'cylinder', from: corner, to: corner, radius: 1 })],
    ['parameters.L', /no parameter 'M'/, { parameters: { L: 'M' } }],
    ['materials.pec', /built in/, { materials: { pec: {} } }],
    ['materials.a.sigma[1]', /zero or more/, { materials: { a: { sigma: [0, -1, 0] } } }],
    ['ports[0].wire', /no such wire/, { objects: [] }],
    ['ports[0].at', /from 0 to 1/, { ports: [{ ...port, at: 50 }] }],
    ['ports[0].direction', /no length along z/, lumped([1, 0, 0])],
    ['ports[0].max', /volume/, lumped(corner)],
    ['loads[0]', /no parts/, { loads: [port] }],
    ['loads[0].c', /breaks the circuit/, { loads: [{ ...port, r: 1, c: 0 }] }],
    ['frequencies', /no frequencies/, { frequencies: undefined }],
    ['frequencies.to', /below its start/, { frequencies: { from: 2, to: 1, count: 2 } }],
    ['frequencies.count', /whole number/, { frequencies: { from: 1, to: 2, count: 1e12 } }],
    ['planeWave.polarization', /right angles/, { planeWave: { direction: [0, 0, 1], polarization: corner } }],
    ['domain.boundaries.x', /both/, { domain: { min: origin, max: corner, boundaries: { x: ['periodic', 'pec'] } } }],
  ])('reports one error at %s', (path, message, changes) => {
    const { diagnostics } = resolveDesign(design(changes));
    expect(diagnostics).toEqual([{ severity: 'error', path, message: expect.stringMatching(message) }]);
    expect(() => sceneOf(design(changes))).toThrow(Refusal);
  });

  it('keeps the sound parts of a design with errors', () => {
    const { scene } = resolveDesign(design({ objects: [{ ...wire, name: 'bad', radius: '?' }, wire] }));
    expect(scene.objects.map(({ path }) => path)).toEqual(['objects[1]']);
    expect(scene.ports).toHaveLength(1);
  });
});
