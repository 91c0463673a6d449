import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InCellModel } from './in-cell.ts';
import { LatticeGreen } from './lattice-green.ts';
import { chargeStencil, currentStencils } from './stencil.ts';

test("the lattice's Green's function has Watson's value at the source, and 1/4πR far away", () => {
  const green = new LatticeGreen([1, 1, 1]);
  expect(green.at(0, 0, 0)).toBeCloseTo(1.516386059 / 6, 4);
  expect(green.at(0, 0, 0) - green.at(1, 0, 0)).toBeCloseTo(1 / 6, 4);
  expect(new LatticeGreen([1, 2, 3]).at(30, 20, 0) * 4 * Math.PI * 50).toBeCloseTo(1, 2);
});

test('a current in any direction conserves charge on the mesh', () => {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -300, max: 300 }).map((i) => i / 100)));
  const property = fc.property(point, point, (from, to) => {
    const balance = new Map();
    const add = (index, amount) => balance.set(index.join(), (balance.get(index.join()) ?? 0) + amount);
    for (const { index, weight } of chargeStencil([from])) add(index, weight);
    for (const { index, weight } of chargeStencil([to])) add(index, -weight);
    currentStencils([from], [to]).forEach((stencil, axis) => {
      for (const { index, weight } of stencil) {
        add(index, -weight);
        add(index.with(axis, index[axis] + 1), weight);
      }
    });
    expect(Math.max(...[...balance.values()].map(Math.abs))).toBeLessThan(1e-10);
  });
  return fc.assert(property, { seed: 7 });
});

function chain(count) {
  const nodes = Array.from({ length: count + 1 }, (_, k) => ({
    at: [0, 0, k],
    charge: chargeStencil([[0, 0, k]]),
    links: [],
  }));
  const links = nodes
    .slice(1)
    .map((to, k) => ({ from: nodes[k], to, current: currentStencils([nodes[k].at], [to.at]) }));
  for (const link of links) for (const node of [link.from, link.to]) node.links.push(link);
  return { nodes, links };
}

// A line source on a rectangular mesh acts as a wire of radius e^−γ/4·√(Δx² + Δy²) (Peaceman, 1983).
test.each([[[1, 1, 1]], [[1, 2, 1.5]]])(
  'a wire on a line of %j cells lacks ln(r/a) of the known equivalent radius',
  (sizes) => {
    const { nodes, links } = chain(30);
    const model = new InCellModel();
    const lacking = Math.log(((Math.exp(-0.5772156649) / 4) * Math.hypot(sizes[0], sizes[1])) / 0.01);
    expect(Math.abs(model.inductance(links[15], sizes, 0.01) - lacking)).toBeLessThan(0.02);
    expect(Math.abs(model.elastance(nodes[15], sizes, 0.01) - lacking)).toBeLessThan(0.02);
  },
);
