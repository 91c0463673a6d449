import { expect, test } from 'vitest';
import { buildWireNetwork } from './wire-network.ts';

/** Each wire is written as its points, `x y z` with commas between. The radius is 1 mm. */
function networkOf(...wires) {
  return buildWireNetwork(
    wires.map((text, i) => ({
      name: `w${i}`,
      path: `objects[${i}]`,
      radius: 1e-3,
      points: text.split(',').map((point) => point.trim().split(' ').map(Number)),
    })),
  );
}
const degrees = ({ nodes }) => nodes.map((node) => node.spans.length).join('');

test.each([
  ['a bend', ['0 0 0, 1 0 0, 1 1 0'], '121'],
  ['a closed loop', ['0 0 0, 1 0 0, 1 1 0, 0 0 0'], '222'],
  ['end to end, a little apart', ['0 0 0, 1 0 0', '2 0 0, 1.0005 0 0'], '121'],
  ['end to end, a little too long', ['0 0 0, 1 0 0', '0.9995 0 0, 2 0 0'], '121'],
  ['an end on the surface of another wire', ['0 0 0, 1 0 0', '0.3 0.001 0, 0.3 1 0'], '1311'],
  ['an end just through another wire', ['0 0 0, 1 0 0', '0.3 -0.0005 0, 0.3 1 0'], '1311'],
  ['a crossing of surfaces', ['-1 0 0, 1 0 0', '0 -1 0.0015, 0 1 0.0015'], '14111'],
  ['three wires through one point', ['-1 0 0, 1 0 0', '0 -1 0, 0 1 0', '0 0 -1, 0 0 1'], '1611111'],
  ['a wire that crosses itself', ['0 0 0, 2 0 0, 1 1 0, 1 -1 0'], '14221'],
  ['pieces shorter than the radius', ['0 0 0, 0.0003 0 0, 0.0006 0 0, 0.0009 0.0001 0, 1 0 0'], '12221'],
  ['a short wire between two others', ['-1 0 0, 0 0 0', '0 0 0, 0.0005 0 0', '0.0005 0 0, 1 0 0'], '1221'],
  ['a narrow fork', ['0 0 0, 1 0 0', '0 0 0, 0.01 0.001 0, 0.03 0.003 0, 1 0.1 0'], '21221'],
  ['a close two-wire line', ['0 0 0, 1 0 0', '0 0.004 0, 1 0.004 0'], '1111'],
])('%s', (_, wires, expected) => {
  const network = networkOf(...wires);
  expect(degrees(network)).toBe(expected);
  expect(network.diagnostics).toEqual([]);
});

test('spans carry their distances along the wire, and the through wire stays straight', () => {
  const { spans, nodes } = networkOf('0 1 0, 0 0 0, 1 0 0', '0.25 0 0.001, 0.25 0 1');
  expect(spans.map(({ from, to, start, end }) => [from, to, start, end])).toEqual([
    [0, 1, 0, 1],
    [1, 2, 1, 1.25],
    [2, 3, 1.25, 2],
    [2, 4, 0, 0.999],
  ]);
  expect(nodes[2].point).toEqual([0.25, 0, 0]);
});

test('a near miss is a warning that names both wires', () => {
  const network = networkOf('0 0 0, 1 0 0', '0.5 0.004 0, 0.5 1 0');
  expect(degrees(network)).toBe('1111');
  expect(network.diagnostics).toMatchObject([{ severity: 'warning', path: 'objects[1]', related: ['objects[0]'] }]);
  expect(network.diagnostics[0].message).toContain('4 mm');
});

test.each([
  [['0 0 0, 1 0 0', '1 0 0, 0 0 0']],
  [['0 0 0, 1 0 0', '0.5 0.001 0, 2 0.001 0']],
  [['0 0 0, 1 0 0, 0.5 0 0']],
])('an overlap is an error: %j', (wires) => {
  expect(networkOf(...wires).diagnostics).toMatchObject([{ severity: 'error', path: `objects[${wires.length - 1}]` }]);
});

test('a grid of 3,280 wires has one node at each corner', () => {
  const wires = [];
  for (let i = 0; i <= 40; i++) {
    for (let j = 0; j < 40; j++) wires.push(`0 ${i} ${j}, 0 ${i} ${j + 1}`, `0 ${j} ${i}, 0 ${j + 1} ${i}`);
  }
  const { nodes, spans } = networkOf(...wires);
  expect([nodes.length, spans.length]).toEqual([41 * 41, 3280]);
});
