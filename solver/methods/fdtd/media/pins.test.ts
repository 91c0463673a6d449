// Vias and pins that are thinner than a cell: their inductance and loss, and what they are joined to.
import { expect, test } from 'vitest';
import { eta0 } from '../../../base/constants.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { box, cylinder, design, resources } from '../designs.fixture.ts';
import { planFdtd } from '../plan/plan.ts';
import { lineOf } from './lines.fixture.ts';
import { inCube, meshedOf, voxelized } from './meshing.fixture.ts';

const side = 8;
/** Of a thin wire in a square shield, by images. */
function shieldedImpedance(radius, y, z) {
  const image = (dz) => {
    const far = Math.cosh((Math.PI * dz) / side);
    return Math.log((far + Math.cos((2 * Math.PI * y) / side)) / (far - 1)) / 2;
  };
  let sum = Math.log(((2 * side) / (Math.PI * radius)) * Math.cos((Math.PI * y) / side));
  for (let n = -4; n <= 4; n++) sum += (n ? image(2 * n * side) : 0) - image((2 * n + 1) * side - 2 * z);
  return (eta0 * sum) / (2 * Math.PI);
}
const inShield = (object) =>
  lineOf([object], side / 2, [-side / 2, side / 2], ([, y, z]) => Math.hypot(y, z) < 2.5, 1, { mesh: { cell: 1 } });

test.each([0.02, 0.1, 0.5, 0.9])('a pin of radius %d cells has its impedance and loss anywhere in a cell', (radius) => {
  for (const [y, z] of [
    [0, 0],
    [0.49, 0],
    [0.45, 0.4],
  ]) {
    const line = inShield(cylinder('pin', [0, y, z], [2, y, z], radius, 'copper'));
    expect(Math.abs(line.impedance / shieldedImpedance(radius, y, z) - 1)).toBeLessThan(0.01);
    expect(Math.abs(line.epsEff - 1)).toBeLessThan(0.01);
    expect(Math.abs(2 * Math.PI * radius * line.resistance - 1)).toBeLessThan(0.05);
  }
});

test('a square pin is a round one of 0.59 times its side', () => {
  const { impedance } = inShield(box('pin', [0, 0.1, 0.2], [2, 0.4, 0.5]));
  expect(Math.abs(impedance / shieldedImpedance(0.5902 * 0.3, 0.25, 0.35) - 1)).toBeLessThan(0.01);
});

const plane = (name, z) => box(name, [-8, -8, z], [8, 8, z]);
const disc = (name, center, radius) => ({ type: 'disc', name, center, radius, material: 'pec' });

test.each([
  [0, 0],
  [0.9, 0.2],
  [0.95, 0.9],
])('a via at (%d, %d) joins a small pad and a plane, and clears an antipad smaller than a cell', (x, y) => {
  const pierced = {
    type: 'subtract',
    name: 'pierced',
    material: 'pec',
    children: [plane('whole', 0), disc('antipad', [x, y, 0], 0.5)],
  };
  const objects = [plane('ground', -4), pierced, disc('pad', [x, y, 4], 0.4)];
  const via = cylinder('via', [x, y, -4], [x, y, 4], 0.2);
  const { errors, voxels } = voxelized(inCube([...objects, via], { mesh: { cell: 2 } }));
  expect(errors).toEqual([]);
  expect(voxels.edgesAt([6, 6, 6]).filter((edge) => voxels.isMetalEdge(edge.axis, edge.index))).toHaveLength(2);
});

test('vias ask for no cells, and are on the record', () => {
  const board = (objects) => design({ objects: [plane('top', 1), plane('ground', 0), ...objects], frequencies: [3e9] });
  const vias = [0, 1, 2].map((i) => cylinder(`via${i}`, [0.7 * i, 1, 0], [0.7 * i, 1, 1], 0.1));
  expect(meshedOf(board(vias)).mesh.cells).toBe(meshedOf(board([])).mesh.cells);
  expect(planFdtd(sceneOf(board(vias)), resources).diagnostics).toMatchObject(
    vias.map(() => ({ severity: 'info', isSimplification: true, places: [expect.anything()] })),
  );
});
