import { expect, test } from 'vitest';
import { eps0, eta0, mu0 } from '../../../base/constants.ts';
import { ground } from '../wires.fixture.ts';
import { box, draft, lumped, solve } from './surfaces.fixture.ts';

const { PI, E, log, sqrt, hypot } = Math;
const frequency = 1e8;

/** Of a strip in air, to 1 % (Wheeler, Transmission-Line Properties of a Strip on a Dielectric Sheet on a Plane, 1977). */
function microstrip(width, height, thickness) {
  const wider =
    thickness && (thickness / PI) * log((4 * E) / hypot(thickness / height, 1 / PI / (width / thickness + 1.1)));
  const x = (8 * height) / (width + wider);
  return (eta0 / (4 * PI)) * log(1 + (x / 2) * (x + sqrt(x * x + PI * PI)));
}

/** In ohms for 10 mm of a shorted line. The difference between two lengths leaves out its ends. */
async function seriesImpedance(width, height, thickness, material, plane) {
  const lineOf = (length) =>
    solve(
      [
        box('strip', `0 0 ${height}`, `${length} ${width} ${height + thickness}`, material),
        box('short', `${length} 0 0`, `${length} ${width} ${height}`),
        ...(plane ? [plane] : []),
      ],
      {
        ports: [lumped('feed', '0 0 0', `0 ${width} ${height}`)],
        frequencies: [frequency],
        ...(plane ? draft : { ground }),
      },
    );
  const [short, long] = [await lineOf(10), await lineOf(20)];
  return [0, 1].map((part) => long.z[part] - short.z[part]);
}
const phase = (2 * PI * frequency * 0.01) / 299792458;

test('a thick strip close over the ground has the inductance of its thickness, and the loss of its lower side', async () => {
  const [width, height, thickness, step] = [1, 0.1, 0.1, 1e-4];
  const [resistance, reactance] = await seriesImpedance(width, height, thickness, 'copper');
  // Wheeler's incremental-inductance rule, as the strip's faces recede by half a skin depth.
  const depth = 1e3 / sqrt(PI * frequency * mu0 * 5.8e7);
  const impedance = microstrip(width, height, thickness);
  const slope = (microstrip(width - 2 * step, height + step, thickness - 2 * step) - impedance) / step;
  const loss = (phase * slope * depth) / 2;
  expect(Math.abs(reactance / (phase * impedance + loss) - 1)).toBeLessThan(0.02);
  expect(Math.abs(resistance / loss - 1)).toBeLessThan(0.1);
});

test('the return current in a wide sheet keeps under the strip', async () => {
  const [, reactance] = await seriesImpedance(1, 0.2, 0, 'pec', box('plane', '-5 -10 0', '25 11 0'));
  expect(Math.abs(reactance / (phase * microstrip(1, 0.2, 0)) - 1)).toBeLessThan(0.05);
});

test('a plate close over a larger one has the capacitance of half of a pair twice as far apart', async () => {
  const plates = [box('lower', '-3 -2 0', '14 13 0'), box('upper', '0 0 0.1', '10 10 0.1')];
  const { z } = await solve(plates, { ports: [lumped('feed', '0 4 0', '0 6 0.1')], frequencies: [1e7], ...draft });
  // Palmer's fringing, on both pairs of sides.
  const capacitance = eps0 * (1 + (0.2 / (10 * PI)) * (1 + log((20 * PI) / 0.2))) ** 2;
  expect(Math.abs(-z[1] * 2 * PI * 1e7 * capacitance - 1)).toBeLessThan(0.03);
});
