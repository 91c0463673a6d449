// Times edits to a large design, and the voxelizing of a large import. It has no peer, so it is run on its own.

import type { TriangleMesh } from '../../solver/geometry/triangles.ts';
import { voxelizeConnected } from '../../solver/methods/fdtd/media/connectivity.ts';
import { placeParts } from '../../solver/methods/fdtd/mesh/placement.ts';
import { planFdtd } from '../../solver/methods/fdtd/plan/plan.ts';
import type { Design, DesignObject } from '../../solver/model/design/schema.ts';
import { withFiles } from '../../solver/model/readers/mesh/embed.ts';
import { binaryStl } from '../../solver/model/readers/mesh/stl.ts';
import { resolveDesign, sceneOf } from '../../solver/model/resolve/resolve.ts';
import { partsOf } from '../../solver/model/structure/assembly.ts';

/** A lumpy ball of radius 10, with 2·rings² triangles. */
function lump(rings: number): TriangleMesh {
  const [positions, indices]: number[][] = [[], []];
  for (let i = 0; i <= rings; i++) {
    for (let j = 0; j < rings; j++) {
      const [theta, phi] = [(Math.PI * i) / rings, (2 * Math.PI * j) / rings];
      const sin = i % rings === 0 ? 0 : Math.sin(theta);
      const r = 10 + 0.5 * Math.sin(5 * theta) * Math.cos(3 * phi) * sin;
      positions.push(r * sin * Math.cos(phi), r * sin * Math.sin(phi), r * Math.cos(theta));
      const [a, b] = [i * rings + j, i * rings + ((j + 1) % rings)];
      if (i < rings) indices.push(a, a + rings, b + rings, a, b + rings, b);
    }
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

function time(work: string, rounds: number, run: (round: number) => unknown): void {
  const times = Array.from({ length: rounds }, (_, round) => {
    const start = performance.now();
    run(round);
    return performance.now() - start;
  });
  console.log(`${work}: ${times.sort((a, b) => a - b)[rounds >> 1].toFixed(0)} ms`);
}

const body = (material: string): DesignObject => ({ type: 'mesh', name: 'body', material, file: 'body.stl' });
const wires = Array.from(
  { length: 2000 },
  (_, i): DesignObject =>
    Object.freeze({
      type: 'wire',
      name: `wire ${i}`,
      material: 'pec',
      points: [
        [i, 0, 0],
        [i, 0, 'L/2'],
      ],
      radius: 0.1,
    } satisfies DesignObject),
);
const base: Design = withFiles(
  {
    format: 1,
    unit: 'mm',
    parameters: { L: 3 },
    materials: { tissue: { epsR: 40, sigma: 1 } },
    domain: { min: [-12, -12, -12], max: [12, 12, 12], boundaries: { x: 'pmc', y: 'pmc', z: 'pmc' } },
    frequencies: [3e9],
    mesh: { cell: 0.24 },
  },
  { 'body.stl': binaryStl(lump(317), '') },
);
const objects = [body('pec'), ...wires];

time('Reading and repairing 200,000 triangles', 1, () => resolveDesign({ ...base, objects: [body('pec')] }));
time('Moving them, beside 2,000 wires', 15, (i) =>
  resolveDesign({
    ...base,
    objects: objects.with(0, { ...body('pec'), transforms: [{ type: 'translate', by: [i, 0, 0] }] }),
  }),
);
time('Changing a parameter of all the wires', 15, (i) => resolveDesign({ ...base, objects, parameters: { L: 4 + i } }));
for (const material of ['pec', 'tissue']) {
  const { meshed } = planFdtd(sceneOf({ ...base, objects: [body(material)] }), { threads: 1, memoryBytes: 2 ** 32 });
  if (!meshed) throw new Error('The body was not meshed.');
  const parts = placeParts(partsOf(meshed.scene, meshed.band.highest), meshed.mesh, meshed.scene);
  time(`Voxelizing them as ${material} in 100³ cells`, 1, () => voxelizeConnected(meshed, parts, () => {}));
}
