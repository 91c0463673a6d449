// How much tissue each cell of the mesh holds, from lines cast along its rows.

import { boundsMeet, unionOf } from '../../../geometry/bounds.ts';
import { perAxis, unitVectors } from '../../../geometry/vector.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import { countsOf, type TissueGrid } from '../../../post/sar/tissue-grid.ts';
import type { Index, YeeMesh } from '../grid/yee-mesh.ts';
import { latticePlaces } from '../mesh/sampling-frame.ts';

export interface TissueCells extends TissueGrid {
  /** The mesh's node at the grid's lowest corner. */
  corner: Index;
  /** The kg of each tissue. */
  masses: Map<Material, number>;
  /** 0, or 1 + the place in `masses` of the tissue that each cell has most of. */
  labels: Uint16Array;
  /** Each cell's mean of −Im ε over its tissue and its background, which tells where an edge's loss lies. */
  lossiness: Float32Array;
}

/** Over the cells of the domain that tissue may reach into. Undefined where it has none. */
export function tissueCells(mesh: YeeMesh, parts: readonly Part[], frequency: number): TissueCells | undefined {
  const bodies = parts.filter(({ solid }) => solid.material.tissue);
  if (bodies.length === 0) return undefined;
  const bounds = unionOf(bodies.map(({ shape }) => shape.bounds));
  const corner = perAxis((a) => Math.max(mesh.axes[a].first, Math.floor(mesh.axes[a].coordinateOf(bounds.min[a]))));
  const lines = perAxis((a) => {
    const end = Math.min(mesh.axes[a].last, Math.ceil(mesh.axes[a].coordinateOf(bounds.max[a])));
    return [...mesh.axes[a].lines.subarray(corner[a], end + 1)];
  });
  const [[x, y, z], [nx, ny, nz]] = [lines, countsOf({ lines })];
  const tissues = [...new Set(bodies.map(({ solid }) => solid.material))];
  const losses = tissues.map(
    (tissue) => -perAxis((a) => permittivity(tissue, a, frequency)[1]).reduce((a, b) => a + b) / 3,
  );
  const totals = tissues.map(() => 0);
  const [mass, filled] = [0, 1].map(() => new Float64Array(nx * ny * nz));
  const [labels, lossiness] = [new Uint16Array(mass.length), new Float32Array(mass.length)];
  /** For each tissue and each cell of the row, the length of line within both. */
  const lengths = tissues.map(() => new Float64Array(nx));

  function cast(j: number, k: number): Set<number> {
    const row = { min: [x[0], y[j], z[k]], max: [x[nx], y[j + 1], z[k + 1]] } as const;
    const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, row));
    const met = new Set<number>();
    for (const [p, q] of latticePlaces) {
      const [u, v] = [y[j] + p * (y[j + 1] - y[j]), z[k] + q * (z[k + 1] - z[k])];
      let i = 0;
      for (const { from, to, part } of stretchesAlong(near, [0, u, v], unitVectors[0], [x[0], x[nx]])) {
        if (!part?.solid.material.tissue) continue;
        const tissue = tissues.indexOf(part.solid.material);
        const own = lengths[tissue];
        met.add(tissue);
        while (x[i + 1] <= from) i++;
        for (let at = i; x[at] < to; at++) own[at] += Math.min(to, x[at + 1]) - Math.max(from, x[at]);
      }
    }
    return met;
  }
  const longest = new Float64Array(nx);
  for (let k = 0, row = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++, row += nx) {
      const area = ((y[j + 1] - y[j]) * (z[k + 1] - z[k])) / latticePlaces.length;
      longest.fill(0);
      for (const tissue of cast(j, k)) {
        const [own, density] = [lengths[tissue], tissues[tissue].density ?? 0];
        for (let i = 0; i < nx; i++) {
          filled[row + i] += area * own[i];
          mass[row + i] += density * area * own[i];
          totals[tissue] += density * area * own[i];
          lossiness[row + i] += (losses[tissue] * own[i]) / (latticePlaces.length * (x[i + 1] - x[i]));
          if (own[i] > longest[i]) labels[row + i] = tissue + 1;
          longest[i] = Math.max(longest[i], own[i]);
        }
        own.fill(0);
      }
    }
  }
  if (totals.every((total) => total === 0)) return undefined;
  const masses = new Map(tissues.map((tissue, i) => [tissue, totals[i]]));
  return { lines, mass, filled, corner, masses, labels, lossiness };
}
