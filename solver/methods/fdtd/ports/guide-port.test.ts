import { describe, expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { abs } from '../../../linalg/complex.ts';
import { box, cylinder, design, fdtd, simulationOf } from '../designs.fixture.ts';

const rod = (name, radius, material = 'pec', [x, y] = [0, 0]) => cylinder(name, [x, y, 0], [x, y, 6], radius, material);
const bar = (name, [x0, y0], [x1, y1], material = 'pec') => box(name, [x0, y0, 0], [x1, y1, 6], material);
const port = (z, direction, mode = 1) => ({
  type: 'waveguide',
  name: direction,
  min: [-6, -6, z],
  max: [6, 6, z],
  direction,
  mode,
});
const line = (objects, rest = {}) =>
  design({
    objects,
    materials: { filling: { epsR: 4 } },
    domain: { min: [-6, -6, 0], max: [6, 6, 6], boundaries: { x: 'pec', y: 'pec' } },
    ports: [port(1, '+z')],
    frequencies: [8e9, 1e10],
    mesh: { cell: 1 },
    ...rest,
  });

/** Where the port's current is, in mm, and what the run says. */
function drive(given) {
  const { operator, mesh, diagnostics } = simulationOf(given);
  const points = operator.injections.map(({ slot }) => mesh.positionOf(slot).map((metres) => 1e3 * metres));
  return { points, notes: diagnostics.map(({ message }) => message).join('\n') };
}

describe('a waveguide port over several regions', () => {
  test('sees a short across an air coax whose shield touches the walls', async () => {
    const short = cylinder('short', [0, 0, 3], [0, 0, 4], 5);
    const coax = [rod('shield', 6), rod('bore', 4.3, 'vacuum'), rod('core', 1.6), short];
    const { s } = await fdtd(line(coax, { ports: [port(1, '+z'), port(5, '-z')] }));
    for (const matrix of s) {
      expect(abs(matrix[0][0])).toBeCloseTo(1, 2);
      expect(abs(matrix[1][0])).toBeLessThan(1e-4);
    }
  });

  const tube = [bar('wall', [-5, -3], [5, 3]), bar('bore', [-4, -2], [4, 2], 'vacuum')];
  const inTube = ([x, y]) => Math.abs(x) < 4 && Math.abs(y) < 2;
  const ground = bar('ground', [-6, 1], [6, 1]);
  test.each([
    ['a rectangular guide', tube, [1.2 * (c0 / 0.016)], inTube],
    ['a guide that is cut off', tube, [0.5 * (c0 / 0.016)], inTube],
    ['a round guide', [rod('wall', 4.9), rod('bore', 3.3, 'vacuum')], [3e10], ([x, y]) => Math.hypot(x, y) < 4],
    [
      'a coax off the centre',
      [bar('shield', [1, 1], [5, 5]), bar('bore', [2, 2], [4, 4], 'vacuum'), bar('core', [3, 3], [3, 3.5])],
      [1e10],
      ([x, y]) => Math.min(x, y) > 1 && Math.max(x, y) < 5,
    ],
    [
      'the space around a hollow inner conductor',
      [bar('core', [-2, -2], [2, 2]), bar('hollow', [-1, -1], [1, 1], 'vacuum')],
      [1e10],
      ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) > 2,
    ],
    [
      'a microstrip whose ground lies above the centre',
      [bar('board', [-6, 1], [6, 2], 'filling'), ground, bar('strip', [-1, 2], [1, 2])],
      [2e10],
      ([, y]) => y > 1,
    ],
  ])('drives %s', (_, objects, frequencies, isInGuide) => {
    const { points } = drive(line(objects, { frequencies }));
    expect(points.length).toBeGreaterThan(0);
    expect(points.every(isInGuide)).toBe(true);
  });

  test('names the region only where another could be meant', () => {
    expect(drive(line(tube, { frequencies: [2e10] })).notes).toMatch(/x = -4 mm to 4 mm and y = -2 mm to 2 mm/);
    expect(drive(line([ground, bar('strip', [-1, 3], [1, 3])])).notes).toBe('');
  });
});

describe('a waveguide port on two inner conductors', () => {
  test.each([
    [1, /are (1 at .* and -1|-1 at .* and 1) at/],
    [2, /are (1 at .* and 1|-1 at .* and -1) at/],
  ])('has the odd and the even mode: %i', (mode, voltages) => {
    const pair = [-2.2, 2.2].map((x) => rod(`core ${x}`, 1.3, 'pec', [x, 0]));
    expect(drive(line(pair, { ports: [port(1, '+z', mode)] })).notes).toMatch(voltages);
  });

  test('gives unequal ones modes that share no power', async () => {
    const pair = [bar('thick', [-4, -2], [-1, 1]), bar('thin', [1, 1], [2, 2])];
    const through = async (mode) =>
      abs((await fdtd(line(pair, { ports: [port(1, '+z'), port(5, '-z', mode)] }))).s[0][1][0]);
    expect(await through(1)).toBeCloseTo(1, 2);
    expect(await through(2)).toBeLessThan(1e-3);
  });
});
