import { expect, test } from 'vitest';
import { antenna, box, fdtd, wire } from '../designs.fixture.ts';
import { rayAngles, wireElastance } from './polar-section.ts';

const stretch = (from, to, epsR) => ({ from, to, epsR: [epsR, 0], inverse: [1 / epsR, 0] });

/** 2π times the elastance of a wire of unit radius in `own`, at a height over a half-space of `other`. */
function overFace(height, own, other) {
  const reach = Math.log(400);
  const rays = rayAngles.map((angle) => {
    const face = Math.log(height / Math.sin(angle + 0.3));
    return face < reach ? [stretch(0, face, own), stretch(face, reach, other)] : [stretch(0, reach, own)];
  });
  return 2 * Math.PI * wireElastance(rays, reach)[0];
}

test.each([
  [1, 1, 10],
  [2.4, 1, 10],
  [1.1, 1, 3],
  [1, 10, 1],
])('a wire %s radii from a face, in ε = %s beside %s, has the potential of its images', (height, own, other) => {
  // Each line charge has an image in the face, and that has one in the wire.
  const contrast = (other - own) / (other + own);
  let sum = 0;
  for (let n = 1, z = height; n < 500; n++, z = height - 1 / (height + z)) sum += contrast ** n * Math.log(height + z);
  const mean = (own + other) / 2;
  expect(Math.abs(overFace(height, own, other) - overFace(height, mean, mean) - sum / mean)).toBeLessThan(0.02);
});

// The first is acosh(h/a). The others are from a boundary-element solution with the board's series of images.
test.each([
  [1, 1, 1.317],
  [4, 4.4, 0.985],
  [1.016, 10, 0.3645],
])('a wire that touches a grounded board, %s radii thick and of ε = %s, has its potential', (board, epsR, expected) => {
  const reach = Math.log(100);
  const rays = rayAngles.map((angle) => {
    const face = -Math.log(Math.sin(angle));
    return face < reach ? [stretch(0, face, 1), stretch(face, reach, epsR)] : [stretch(0, reach, 1)];
  });
  const [elastance] = wireElastance(rays, reach, [{ normal: [0, 1], distance: 1 + board }]);
  expect(Math.abs((2 * Math.PI * elastance) / expected - 1)).toBeLessThan(0.006);
});

// MoM, and FDTD with the wire drawn as cylinders, give 1.885 GHz. The cells are over twice as large as the height.
test('a dipole just above a ceramic bar resonates where MoM has it', async () => {
  const arm = wire(
    'arm',
    [
      [-30, 0, 0.6],
      [30, 0, 0.6],
    ],
    0.25,
  );
  const { ports, diagnostics } = await fdtd(
    antenna([arm, box('bar', [-35, -8, -5], [35, 8, 0], 'ceramic')], 0.5, {
      materials: { ceramic: { epsR: 10 } },
      frequencies: [0.985 * 1.885e9, 1.015 * 1.885e9],
      outputs: [],
    }),
  );
  expect(ports[0].impedance.map(([, x]) => Math.sign(x))).toEqual([-1, 1]);
  expect(diagnostics).toEqual([]);
});

test('a dipole just above a magnetic bar resonates where MoM has it, at 1.94 GHz', async () => {
  const line = [-30, 30].map((x) => [x, 0, 0.6]);
  const { ports, diagnostics } = await fdtd(
    antenna([wire('arm', line, 0.25), box('bar', [-35, -8, -3], [35, 8, 0], 'ferrite')], 0.5, {
      materials: { ferrite: { muR: 10 } },
      frequencies: [0.992 * 1.9385e9, 1.008 * 1.9385e9],
      outputs: [],
    }),
  );
  expect(ports[0].impedance.map(([, x]) => Math.sign(x))).toEqual([-1, 1]);
  expect(diagnostics).toEqual([]);
});
