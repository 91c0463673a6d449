import { expect, test } from 'vitest';
import { rawModel } from '../../../model/readers/voxels/voxels.fixture.ts';
import { layeredSphere, sphereDesign } from '../../../post/sar/layered-sphere.fixture.ts';
import { box, design, dipole, fdtd } from '../designs.fixture.ts';

const layer = (millimetres, epsR, sigma, density = 1000) => ({ radius: millimetres / 1000, epsR, sigma, density });
const errorOf = (got, wanted) => Math.abs(got / wanted - 1);

test.each([
  ['a head of liquid', 900e6, [layer(80, 41.5, 0.97)]],
  [
    'brain, skull and skin',
    900e6,
    [layer(78, 45.8, 0.77, 1040), layer(85, 12.5, 0.14, 1900), layer(90, 41.4, 0.87, 1100)],
  ],
  ['a small layered head', 1800e6, [layer(30, 43.5, 1.15), layer(35, 11.8, 0.28, 1900), layer(38, 38.9, 1.18)]],
  ['a small ball of muscle', 900e6, [layer(20, 55, 0.94)]],
  ['muscle', 2450e6, [layer(25, 52.7, 1.74)]],
  ['muscle', 433e6, [layer(90, 57, 0.8)]],
  ['fat', 1800e6, [layer(50, 5.4, 0.078)]],
])("%s at %d Hz absorbs as in Mie's series", async (_, frequency, layers) => {
  const [sar] = (await fdtd(sphereDesign(layers, frequency))).sar;
  const exact = layeredSphere(layers, frequency);
  const [peak1g, peak10g] = exact.peaksOn(sar.volume.lines);
  expect(errorOf(sar.absorbedPower, exact.absorbedPower)).toBeLessThan(0.02);
  expect(errorOf(sar.peak1g, peak1g)).toBeLessThan(0.04);
  expect(errorOf(sar.peak10g, peak10g)).toBeLessThan(0.04);
});

test("a ball of 1 mm voxels absorbs as in Mie's series", async () => {
  const layers = [layer(40, 41.5, 0.97)];
  const isInside = (...index) => Number(Math.hypot(...index.map((i) => i - 39.5)) < 40);
  const ball = rawModel([80, 80, 80], isInside, { material: 'layer0', spacing: '1 mm' });
  const [sar] = (await fdtd({ ...sphereDesign(layers, 900e6), ...ball })).sar;
  expect(errorOf(sar.absorbedPower, layeredSphere(layers, 900e6).absorbedPower)).toBeLessThan(0.002);
});

// The reference dipoles of IEC 62209 and IEEE 1528 under a flat phantom, with their target W/kg for one watt.
test.each([
  [900e6, 149, 15, 10.9, 6.99],
  [1800e6, 72, 10, 38.4, 20.1],
  [2450e6, 51.5, 10, 52.4, 24],
])('the dipole for %d Hz gives its target SAR', async (frequency, length, distance, peak1g, peak10g) => {
  const reach = 1.2 * length;
  const phantom = (name, from, to) => box(name, [from, -0.7 * reach, -reach], [to, 0.7 * reach, reach], name);
  const { sar } = await fdtd(
    design({
      materials: { shell: { epsR: 3.7 } },
      objects: [
        phantom('shell', distance - 2, distance),
        phantom('head-liquid', distance, distance + 100),
        dipole(length, 1.8),
      ],
      ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5 }],
      frequencies: [frequency],
      outputs: [{ type: 'sar', frequency }],
    }),
  );
  expect(errorOf(sar[0].peak1g, peak1g)).toBeLessThan(0.1);
  expect(errorOf(sar[0].peak10g, peak10g)).toBeLessThan(0.1);
  expect(Math.abs(sar[0].balance.unaccounted)).toBeLessThan(0.0052);
});
