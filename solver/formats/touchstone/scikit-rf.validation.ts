// scikit-rf as a peer. It needs Debian's python3-scikit-rf.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { networkWith } from './network.fixture.ts';
import { writeTouchstone } from './write.ts';

/** Prints the largest difference between a file and our own waves, which scikit-rf renormalises by itself. */
const script = `
import json, sys, numpy, skrf
numpy.complex = complex  # scikit-rf 0.15 needs this name, which NumPy has dropped.
given = json.load(sys.stdin)
s = numpy.array(given['s']) @ [1, 1j]
read = skrf.Network(sys.argv[1])
assert list(read.f) == given['frequencies']
z = skrf.s2z(s, numpy.array([given['references']] * len(s), complex))
print(abs(read.s - skrf.z2s(z, read.z0)).max(), abs(read.z / z - 1).max())
`;

const folder = mkdtempSync(join(tmpdir(), 'fieldwright-'));
afterAll(() => rmSync(folder, { recursive: true }));

const noise = [{ frequency: 1e9, minNoiseFigure: 1, optimumReflection: [0.3, 0.2], noiseResistance: 12 }];

it.each([
  [[50], {}],
  [[75, 75], { format: 'DB' }],
  [[50, 50], {}, noise],
  [[50, 300], {}],
  [[50, 75, 100], { format: 'MA' }],
  [[50, 50, 50, 50, 50, 50], {}],
  [[75], { version: '2' }],
  [[75, 75, 75], { version: '2', format: 'DB' }],
])('scikit-rf reads %j in %j to the same S and Z', (references, style, points = []) => {
  const network = networkWith(references, points);
  const path = join(folder, `a.s${references.length}p`);
  writeFileSync(path, writeTouchstone(network, ['Design: λ/2'], style));
  const printed = execFileSync('/usr/bin/python3', ['-c', script, path], {
    input: JSON.stringify(network),
    encoding: 'utf8',
  });
  const [inS, inZ] = printed.trim().split('\n').at(-1).split(' ').map(Number);
  expect(inS).toBeLessThan(3e-12);
  expect(inZ).toBeLessThan(4.3e-11);
});
