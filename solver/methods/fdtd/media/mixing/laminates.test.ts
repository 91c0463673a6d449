import { expect, test } from 'vitest';
import { abs, add, divide } from '../../../../linalg/complex.ts';
import { vacuum } from '../../../../model/materials/library.ts';
import { permeability, permittivity } from '../../../../model/materials/response.ts';
import { apart, box, design, fdtd } from '../../designs.fixture.ts';
import { Laminator, unlaminated } from './laminates.ts';

const thrice = (value) => [value, value, value];
const medium = (epsR, sigma = 0, rest = {}) => ({ ...vacuum, epsR: thrice(epsR), sigma: thrice(sigma), ...rest });
const debye = (deltaEps, tau) => [{ type: 'debye', deltaEps, tau }];
const [silicon, oxide, saline] = [medium(11.9, 10), medium(3.9), medium(78, 1.5)];

function laminate(field, materials, fractions, lowest, highest) {
  const stretches = materials.map((material, i) => ({ from: 0, to: fractions[i], part: { solid: { material } } }));
  return new Laminator(field, { lowest, centre: (lowest + highest) / 2, highest }).laminateOf(stretches, 2, false);
}

test.each([
  ['an oxide on silicon', 'electric', [silicon, oxide], [0.9, 0.1], 1e8, 4e10],
  ['a good capacitor', 'electric', [silicon, oxide], [0.5, 0.5], 1e7, 1e8],
  ['two conductors and a gap', 'electric', [silicon, saline, vacuum], [0.6, 0.39, 0.01], 1e6, 1e10],
  ['two conductors', 'electric', [silicon, medium(4, 0.01)], [0.98, 0.02], 1e6, 1e9],
  ['a coating on tissue', 'electric', [medium(5, 0.7, { poles: debye(50, 1e-11) }), oxide], [0.99, 0.01], 1e7, 3e9],
  ['a gap in a core', 'magnetic', [medium(1, 0, { magneticPoles: debye(800, 3e-8) }), vacuum], [0.99, 0.01], 1e6, 1e8],
])('%s has the value and the heat of its layers in series', (_, field, materials, fractions, lowest, highest) => {
  const response = field === 'electric' ? permittivity : permeability;
  const fitted = laminate(field, materials, fractions, lowest, highest);
  expect(Math.min(...fitted.epsR, ...fitted.muR)).toBeGreaterThanOrEqual(1);
  for (let f = lowest; f <= highest; f *= 1.7) {
    const inverses = materials.map((material, i) => divide([fractions[i], 0], response(material, 2, f)));
    const series = divide([1, 0], inverses.reduce(add));
    expect(apart(response(fitted, 2, f), series) / abs(series)).toBeLessThan(0.01);
    const [, weight] = unlaminated([[fitted, 1]], f).find(([material]) => material === materials[0]);
    const heat = abs(series) ** 2 * inverses[0][1];
    expect(Math.abs((-weight * response(materials[0], 2, f)[1]) / heat - 1)).toBeLessThan(0.02);
  }
});

test('a board of low loss, and a single frequency, get no poles', () => {
  expect(laminate('electric', [medium(4.3, 0.005), vacuum], [0.5, 0.5], 1e9, 1e10)).toBeUndefined();
  expect(laminate('electric', [silicon, oxide], [0.9, 0.1], 1e9, 1e9)).toBeUndefined();
});

test('a coated electrode in saline has the impedance of its line over the band', async () => {
  const run = await fdtd(
    design({
      materials: { saline: { epsR: 78, sigma: 1.5 }, coat: { epsR: 2.3 } },
      objects: [box('bath', [0, 0, 0], [10, 10, 10], 'saline'), box('film', [0, 0, 10], [10, 10, 10.05], 'coat')],
      ports: [{ type: 'lumped', name: 'feed', min: [0, 0, 0], max: [0, 10, 10.05], direction: '+z' }],
      domain: { min: [0, 0, 0], max: [10, 10, 10.05], boundaries: { x: 'pmc', y: 'pmc', z: 'pec' } },
      frequencies: [50e6, 300e6],
    }),
  );
  // The two layers' impedances in series, and a third of the plates' inductance.
  const wanted = [64.8, -86.3];
  expect(apart(run.ports[0].impedance[0], wanted) / abs(wanted)).toBeLessThan(0.02);
});
