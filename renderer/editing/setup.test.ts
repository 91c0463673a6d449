import { describe, expect, it } from 'vitest';
import { resolveDesign, sceneOf } from '../../solver/model/resolve/resolve.ts';
import { domainFlatAlong, flatAxesOf } from './domain.ts';
import { applyFirstSweep } from './first-sweep.ts';
import { designField } from './schema-fields.ts';
import { boundsToFit, intoModel } from './setup-shapes.ts';
import { startingValue, trapFor } from './starting-values.ts';

const arm = (z) => ({
  type: 'wire',
  name: 'arm',
  material: 'pec',
  points: [-5, 5].map((x) => [x, 0, z]),
  radius: 0.001,
});
const dipole = { format: 1, objects: [arm(10)], frequencies: ['14 MHz'] };

describe('a waveguide port', () => {
  const guide = {
    format: 1,
    unit: 'mm',
    domain: { min: [-11.43, -5.08, -30], max: [11.43, 5.08, 30] },
    ports: [{ type: 'waveguide', name: 'in', min: [-11.43, -5.08, -20], max: [11.43, 5.08, -20], direction: '+z' }],
  };
  const { scene } = resolveDesign(guide);

  it('sets the published band of WR-90, 8.2 to 12.4 GHz', () => {
    const design = { ...guide };
    applyFirstSweep(design, scene);
    const { frequencies, outputs } = sceneOf(design);
    expect(frequencies[0] / 8.2e9).toBeCloseTo(1, 1);
    expect(frequencies.at(-1) / 12.4e9).toBeCloseTo(1, 1);
    expect(outputs).toEqual([]);
  });

  it('faces into the guide from either end', () => {
    expect([-0.02, 0.02].map((z) => intoModel(scene, [0, 0, z], [0, 0, 1])[2])).toEqual([1, -1]);
  });
});

describe('the domain', () => {
  const source = { type: 'electric', name: 'far', position: [-40, 0, 10], direction: [0, 0, 1] };

  it('starts around the sources too', () => {
    expect(domainFlatAlong({ ...dipole, sources: [source] }, []).min[0]).toBeLessThan(-40);
  });

  it('is cut flat through the model, and opened out again with its walls', () => {
    const walled = { ...dipole, domain: { min: ['-2*4', -8, 1], max: [8, 8, 15], boundaries: { x: 'pec' } } };
    const flat = { ...dipole, domain: domainFlatAlong(walled, [2]) };
    expect(flat.domain).toEqual({ min: ['-2*4', -8, 10], max: [8, 8, 10], boundaries: { x: 'pec' } });
    expect(flatAxesOf(flat)).toEqual([2]);
    expect(flatAxesOf({ ...flat, domain: domainFlatAlong(flat, [0, 1]) })).toEqual([0, 1]);
  });
});

it('fits the view down to a ground, unless that is far below', () => {
  const lowest = (z) => boundsToFit(sceneOf({ ...dipole, objects: [arm(z)], ground: { type: 'perfect' } })).min[2];
  expect([10, 100].map((z) => Math.round(lowest(z)))).toEqual([0, 100]);
});

it('tunes a new trap to a frequency', () => {
  const loads = [{ type: 'wire', name: 'trap', wire: 'arm', at: 0.2, ...trapFor(14e6) }];
  const [{ l, c }] = sceneOf({ ...dipole, loads }).loads;
  expect(2 * Math.PI * 14e6 * Math.sqrt(l * c)).toBeCloseTo(1, 3);
});

it('starts a network without an error where there is only one wire', () => {
  for (const form of designField.fields.networks.item.options.slice(1)) {
    const networks = [startingValue(dipole, ['networks', 0], form)];
    expect(resolveDesign({ ...dipole, networks }).diagnostics).toEqual([]);
  }
});
