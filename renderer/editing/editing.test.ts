import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { c0 } from '../../solver/base/constants.ts';
import { formatPath } from '../../solver/base/diagnostic.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import { resolveDesign, sceneOf } from '../../solver/model/resolve/resolve.ts';
import { convertedToUnit } from './change-unit.ts';
import { applyFirstSweep, likelyResonance } from './first-sweep.ts';
import { itemPathOf } from './item-paths.ts';
import { addItem, removeItems, setAt } from './items.ts';
import { quantityFrom, readQuantity, roundUp125 } from './quantity.ts';
import { objectionToName, rename, renameInExpression } from './rename.ts';
import { designField, fieldAt, listQuantities, tagOf } from './schema-fields.ts';
import { startingValue } from './starting-values.ts';

const wire = (name, ...points) => ({ type: 'wire', name, material: 'pec', points, radius: 1 });
const feed = (at) => [{ type: 'wire', name: 'feed', wire: 'arm', at }];
const design = {
  format: 1,
  unit: 'mm',
  parameters: { L: 500, half: 'L/2' },
  materials: { 'FR4 v1.2': { epsR: 4.4 } },
  objects: [
    wire('arm', [0, 0, '-half'], [0, 0, 'L/2']),
    { type: 'sphere', name: 'ball', material: 'FR4 v1.2', center: [100, 0, 0], radius: '2 cm' },
  ],
  ports: feed(0.5),
  loads: [{ type: 'wire', name: 'trap', wire: 'arm', at: 0.2, r: 50 }],
  frequencies: ['300 MHz'],
};

describe('renaming', () => {
  it.each([
    ['L/2 + L2 + xL', 'L', 'q/2 + L2 + xL'],
    ['m * 2 m + (m) m', 'm', 'q * 2 m + (q) m'],
    ['m * 3 S/m', 'm', 'q * 3 S/m'],
    ['2e3 + e3', 'e3', '2e3 + q'],
    ['max(max, 1)', 'max', 'max(q, 1)'],
    ['2 mm/s', 's', '2 mm/q'],
  ])('changes only the parameter in %s', (expression, from, expected) => {
    expect(renameInExpression(expression, from, 'q')).toBe(expected);
  });

  it('keeps the references to a parameter, a material and a wire', () => {
    const renamed = produce(design, (draft) => {
      rename(draft, ['parameters', 'L'], 'span');
      rename(draft, ['materials', 'FR4 v1.2'], 'board');
      rename(draft, ['objects', 0], 'rod');
    });
    const scene = sceneOf(renamed);
    expect(Object.keys(renamed.parameters)).toEqual(['span', 'half']);
    expect(scene.objects[0].points).toEqual(sceneOf(design).objects[0].points);
    expect([scene.objects[1].material.name, scene.ports[0].wire.name, scene.loads[0].wire.name]).toEqual([
      'board',
      'rod',
      'rod',
    ]);
  });

  it('reaches into the other configurations', () => {
    const changes = { parameters: { L: 400, half: 'L/2' }, ports: feed(0.3) };
    const renamed = produce({ ...design, configurations: [{ name: 'short', changes }] }, (draft) => {
      rename(draft, ['parameters', 'L'], 'span');
      rename(draft, ['objects', 0], 'rod');
    });
    expect(renamed.configurations[0].changes).toMatchObject({
      parameters: { span: 400, half: 'span/2' },
      ports: [{ wire: 'rod' }],
    });
  });

  it('refuses a name that would capture the references to something else', () => {
    expect(objectionToName(design, ['objects', 0], 'ball')).toMatch(/taken/);
    expect(objectionToName(design, ['materials', 'FR4 v1.2'], 'copper')).toMatch(/taken/);
    expect(objectionToName(design, ['parameters', 'L'], 'pi')).toMatch(/taken/);
    expect(objectionToName(design, ['parameters', 'L'], '2x')).toMatch(/letter first/);
    expect(objectionToName(design, ['ports', 0], 'ball')).toBeUndefined();
  });
});

describe('items', () => {
  it('finds the item that a diagnostic is about', () => {
    const paths = ['objects[1].center[2]', 'materials.FR4 v1.2.epsR', 'frequencies[0]', 'unit', 'ports[7]', 'line 3'];
    expect(paths.map((path) => itemPathOf(design, path))).toEqual([
      'objects[1]',
      'materials.FR4 v1.2',
      'frequencies',
      '',
      'ports',
      '',
    ]);
  });

  it('removes a wire with what sits on it, and never a whole list', () => {
    const after = produce(design, (draft) => removeItems(draft, ['objects[0]', 'objects', 'parameters', '']));
    expect(after).toEqual({ ...design, objects: [design.objects[1]], ports: [], loads: [] });
    expect(produce(design, (draft) => removeItems(draft, ['objects[0]', 'objects[1]'])).objects).toEqual([]);
  });

  it('leaves no trace of a field that is set and then cleared', () => {
    const after = produce(design, (draft) => {
      for (const steps of [100, undefined]) setAt(draft, ['fdtd', 'steps'], steps);
    });
    expect(after).toEqual(design);
  });

  it('names a new item apart from the others', () => {
    const draft = { format: 1, ports: [{ name: 'port1' }] };
    expect(addItem(draft, 'ports', 'port', { type: 'wire' })).toBe('ports[1]');
    expect(draft.ports[1]).toEqual({ type: 'wire', name: 'port2' });
  });
});

describe('fields from the schema', () => {
  it('finds every quantity with its dimension', () => {
    const found = Object.fromEntries(
      listQuantities(design).map(({ keys, dimension }) => [formatPath(keys), dimension]),
    );
    expect(found).toMatchObject({
      'objects[0].points[1][2]': 'length',
      'loads[0].r': 'resistance',
      'frequencies[0]': 'frequency',
    });
    // Parameters, material, wire, sphere, port, load and frequency.
    expect(Object.keys(found)).toHaveLength(2 + 1 + 7 + 4 + 1 + 2 + 1);
  });

  it('starts every form of every section with a valid structure', () => {
    for (const [key, section] of Object.entries(designField.fields)) {
      const keys = section.kind === 'list' ? [key, 0] : [key];
      const field = fieldAt(design, keys);
      for (const form of field.options?.filter((option) => option.kind) ?? [field]) {
        const changed = produce(design, (draft) => setAt(draft, keys, startingValue(design, keys, form)));
        expect(() => parseDesign(changed), key).not.toThrow();
      }
    }
  });

  it('starts every kind of port, load, network, source, device and output without an error', () => {
    const pair = { ...design, objects: [design.objects[0], wire('other', [50, 0, -200], [50, 0, 200])] };
    for (const key of ['ports', 'loads', 'networks', 'sources', 'devices', 'outputs']) {
      // A node needs a network to reach it, and a waveguide port is drawn.
      for (const form of designField.fields[key].item.options.filter((f) => !/node|waveguide/.test(tagOf(f)))) {
        const added = { ...pair, [key]: [startingValue(pair, [key, 0], form)] };
        expect(resolveDesign(added).diagnostics, `${key} ${tagOf(form)}`).toEqual([]);
      }
    }
  });

  it('stores numbers as numbers, and reads expressions', () => {
    expect([' 1e3 ', '-.5', '0x10', '3 mm'].map(quantityFrom)).toEqual([1000, -0.5, '0x10', '3 mm']);
    expect(readQuantity('L/2 + 1 cm', 'length', sceneOf(design)).shown).toBe('260 mm');
    expect(readQuantity('3 GHz', 'length', sceneOf(design)).error).toMatch(/a length is needed/);
    expect([0.011, 0.2, 2.1, 70].map(roundUp125)).toEqual([0.02, 0.2, 5, 100]);
  });
});

describe('changing the unit', () => {
  it('keeps sizes and parameters', () => {
    const { objects } = convertedToUnit(design, 'cm');
    expect(objects[0]).toMatchObject({
      radius: 0.1,
      points: [
        [0, 0, '(-half) mm'],
        [0, 0, '(L/2) mm'],
      ],
    });
    expect(objects[1]).toMatchObject({ center: [10, 0, 0], radius: '2 cm' });
  });

  it('declines where a size would change', () => {
    expect(convertedToUnit({ ...design, parameters: { L: 500, half: 'L/2 + 1 mm' } }, 'cm')).toBeUndefined();
  });
});

describe('the first sweep', () => {
  const sceneWith = (at, ...objects) => resolveDesign({ format: 1, unit: 'mm', objects, ports: feed(at) }).scene;
  const [low, middle, high] = [-250, 0, 250].map((z) => [0, 0, z]);

  it.each([
    ['a dipole', sceneWith(0.5, wire('arm', low, high))],
    ['a dipole of two arms', sceneWith(0, wire('arm', middle, high), wire('other', low, middle))],
    ['a monopole', sceneWith(0, wire('arm', middle, high))],
    ['a loop', sceneWith(0.1, wire('arm', middle, high, [250, 0, 250], [250, 0, 0], middle))],
  ])('lies near a wavelength of 1 m for %s', (_, scene) => {
    expect(Math.abs(likelyResonance(scene) / c0 - 1)).toBeLessThan(0.1);
  });

  it('leaves frequencies that the user has set', () => {
    const copy = structuredClone(design);
    expect(applyFirstSweep(copy, sceneOf(design))).toBeUndefined();
    expect(copy).toEqual(design);
  });
});
