import { produce } from 'immer';
import { expect, it } from 'vitest';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { renderReport } from '../report/html/html.tsx';
import { makeBoolean, unwrapObjects } from './arrange.ts';
import { convertedToUnit } from './change-unit.ts';

const sheet = (name, surface) => ({ type: 'box', name, material: 'copper', min: [0, 0, 0], max: [9, 9, 0], surface });
const hole = { type: 'sphere', name: 'hole', material: 'pec', center: [4, 4, 0], radius: 1 };
const objects = [sheet('foil', { thickness: 0.035, roughness: '0.4 um' }), hole, sheet('film', { resistance: 377 })];
const design = { format: 1, unit: 'mm', frequencies: [1e9], objects };

it('keeps a surface through a Boolean and back', () => {
  const cut = produce(design, (draft) => void makeBoolean(draft, ['objects[0]', 'objects[1]'], 'subtract'));
  expect(sceneOf(cut).objects[0].material.thickness).toBeCloseTo(35e-6, 12);
  expect(produce(cut, (draft) => void unwrapObjects(draft, ['objects[0]']))).toEqual(design);
});

it('keeps a surface through a change of unit, and reports it', () => {
  const converted = convertedToUnit(design, 'um');
  expect(converted.objects.map(({ surface }) => surface?.thickness ?? surface?.resistance)).toEqual([
    35,
    undefined,
    377,
  ]);
  const html = renderReport({ design: converted, runs: [], version: '1' });
  expect(html).toMatch(/copper; 35 .m thick; roughness 400 nm.*copper; 377 Ω per square.*58 MS\/m/s);
});
