import { expect, test } from 'vitest';
import { site, wire } from '../../wires.fixture.ts';
import { surfaceSolver } from '../solver.ts';
import { box, draft, sceneWith } from '../surfaces.fixture.ts';

test.each([
  ['close on either side of a sheet', 5, -5, 1],
  ['far from it', 25, -25, 0],
  ['on one side of it', 5, 15, 0],
])('two dipoles %s get as many warnings as the mesh has leaks that matter', (_, a, b, count) => {
  const objects = [
    wire('a', `-29 0 ${a}, 29 0 ${a}`, 0.3),
    wire('b', `-29 0 ${b}, 29 0 ${b}`, 0.3),
    box('sheet', '-60 -50 0', '60 50 0'),
  ];
  const scene = sceneWith(objects, { ports: [site('a', 0.5), site('b', 0.5)], frequencies: [2.44e9], ...draft });
  const { diagnostics } = surfaceSolver().plan(scene, { threads: 1, memoryBytes: 1e9 });
  expect(diagnostics.map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringMatching(/'sheet' shields/)),
  );
});
