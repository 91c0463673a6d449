import { eta0, mu0 } from '../../../base/constants.ts';
import { BandMatrix } from '../../../linalg/band-matrix.ts';
import { design } from '../designs.fixture.ts';
import { cflSpectralRadius } from '../grid/time-step.ts';
import { discretize } from '../simulation/discretize.ts';
import { responseOf } from './averaging.ts';
import { meshedOf } from './meshing.fixture.ts';

const f = 3e9;
const surfaceResistance = Math.sqrt((Math.PI * f * mu0) / 5.8e7);

/** A line along x in a shield, from the static fields in the mesh's own media. `resistance` is over copper's Rs, per mm. */
export function lineOf(objects, half, [bottom, top], isLive, epsR = 1, rest = {}) {
  const domain = { min: [0, -half, bottom], max: [2, half, top], boundaries: { x: 'pmc', y: 'pec', z: 'pec' } };
  const meshed = meshedOf(design({ materials: { board: { epsR } }, objects, domain, frequencies: [f], ...rest }));
  const { voxels, spectralRadius } = discretize(meshed, () => {});
  const { mesh } = voxels;
  const [, { nodes: width }, { nodes: height }] = mesh.axes;
  const nodes = Array.from({ length: width * height }, (_, n) => [1, n % width, Math.floor(n / width)]);
  const links = nodes.flatMap((index, from) =>
    [1, 2]
      .filter((axis) => mesh.hasEdge(axis, index) && !voxels.isMetalEdge(axis, index))
      .map((axis) => ({
        ends: [from, from + (axis === 1 ? 1 : width)],
        shape: mesh.axes[3 - axis].dual(index[3 - axis]) / mesh.edgeLength(axis, index),
        eps: voxels.edge(axis, index).capacity,
        mu: responseOf(voxels.face(3 - axis, index), 'magnetic', 3 - axis, f),
      })),
  );
  function energies(mediumOf) {
    const matrix = new BandMatrix(nodes.length, width);
    const held = nodes.map((index) => (voxels.isMetalEdge(0, index) ? 1e12 : 0));
    for (const [n, weight] of held.entries()) matrix.add(n, n, weight);
    for (const link of links)
      for (const a of link.ends)
        for (const b of link.ends) matrix.add(a, b, (a === b ? 1 : -1) * link.shape * mediumOf(link));
    matrix.factorise(() => {});
    const volts = matrix.solve(
      Float64Array.from(nodes, (index, n) => held[n] * Number(isLive(mesh.pointOf(index).map((x) => 1e3 * x)))),
    );
    return links.map((link) => link.shape * mediumOf(link) * (volts[link.ends[0]] - volts[link.ends[1]]) ** 2);
  }
  const sum = (values) => values.reduce((a, b) => a + b);
  const magnetic = energies(({ mu }) => 1 / mu[0]);
  const lossTangent = sum(magnetic.map((energy, i) => (-energy * links[i].mu[1]) / links[i].mu[0])) / sum(magnetic);
  // The metal's own inductance has the reactance of its resistance.
  const [inductance, capacitance] = [(1 - lossTangent) / sum(magnetic), sum(energies(({ eps }) => eps))];
  return {
    impedance: eta0 * Math.sqrt(inductance / capacitance),
    epsEff: inductance * capacitance,
    resistance: (2e-3 * Math.PI * f * mu0 * lossTangent) / sum(magnetic) / surfaceResistance,
    spectralFactor: spectralRadius / cflSpectralRadius(mesh, meshed.metalwork.parts),
    smallestCell: 1e3 * mesh.axes[2].smallestCell,
  };
}
