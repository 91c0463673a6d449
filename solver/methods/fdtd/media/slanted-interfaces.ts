// Anisotropic subpixel smoothing, for dielectric surfaces that lie aslant in their cells.
//
// A cell that a surface cuts is anisotropic: along the surface it has the mean of ε, and across it the mean of 1/ε
// (Kottke, Farjadpour and Johnson, 2008). One number for each edge cannot say that, and leaves an error of first order.
// So these edges get the mean of ε, and each node adds κ·n·(n·D) to the E around it, with κ = ⟨1/ε⟩ − 1/⟨ε⟩.
// That term is symmetric and positive, so it is stable. It is made for low loss: where conduction or poles carry
// much of the current, the edges keep their plain mixtures.

import { type Bounds, boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, axes, perAxis, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { abs, subtract } from '../../../linalg/complex.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { type Chord, normalAt } from '../../../model/shapes/shape.ts';
import { type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { NormalTerm } from '../grid/operator.ts';
import { type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import { lineOrigin, SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Medium } from './medium.ts';
import type { Voxels } from './voxels.ts';

/** Of |ε|: the most that conduction and poles may add to it. */
const maxDispersion = 0.3;
/** The lines are cast along the normal, so that few give the volumes well. */
const fractions = [1 / 6, 1 / 2, 5 / 6];

interface Surface {
  normal: Vec3;
  parts: Part[];
}

function isPlain(material: Material, frequency: number): boolean {
  const [x, y, z] = material.epsR;
  const whole = permittivity(material, 0, frequency);
  return x === y && y === z && x >= 1 && !material.kerr && abs(subtract(whole, [x, 0])) < maxDispersion * abs(whole);
}

/** The means of ε and of 1/ε over a cell. */
function meansOver({ normal, parts }: Surface, cell: readonly Chord[]): [number, number] {
  const axis = axes.reduce((best, other) => (Math.abs(normal[other]) > Math.abs(normal[best]) ? other : best));
  const [us, vs] = acrossAxes(axis).map((a) =>
    fractions.map((fraction) => cell[a][0] + fraction * (cell[a][1] - cell[a][0])),
  );
  let [total, direct, inverse] = [0, 0, 0];
  for (const u of us) {
    for (const v of vs) {
      for (const { from, to, part } of stretchesAlong(parts, lineOrigin(axis, u, v), unitVectors[axis], cell[axis])) {
        const eps = part?.solid.material.epsR[0] ?? 1;
        [total, direct, inverse] = [total + to - from, direct + (to - from) * eps, inverse + (to - from) / eps];
      }
    }
  }
  return [direct / total, inverse / total];
}

/** Gives a function that finds the surface that is smoothed in the box around a node; none if no part has one. */
export function slantedSurfaces(
  parts: readonly Part[],
  frequency: number,
  tolerance: number,
): ((point: Vec3, box: Bounds) => Surface | undefined) | undefined {
  // The steps of a voxel model do not tell which way its surfaces lie, and tissue has a rule of its own.
  const smooth = parts.filter(({ solid }) => solid.type !== 'voxels' && !solid.material.tissue);
  const plain = new Set(smooth.filter(({ solid, isMetal }) => !isMetal && isPlain(solid.material, frequency)));
  if (![...plain].some(({ solid }) => solid.type !== 'box')) return undefined;
  return (point, box) => {
    const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, box) && shape.sideOf(box) !== 'outside');
    const hidden = near.findLastIndex(({ shape }) => shape.sideOf(box) === 'inside');
    const seen = near.slice(Math.max(0, hidden));
    const cutting = near.slice(hidden + 1);
    if (cutting.length === 0 || !seen.every((part) => plain.has(part))) return undefined;
    const gapTo = ({ shape }: Part) => Math.abs(shape.signedDistance(point));
    const { solid, shape } = cutting.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a));
    const normal = normalAt(shape, point, tolerance);
    const isSquare = solid.type !== 'sphere' && normal.some((part) => Math.abs(part) > 1 - 1e-9);
    return isSquare || normal.every((part) => part === 0) ? undefined : { normal, parts: seen };
  };
}

/** Changes the edges at slanted surfaces, and gives the terms that complete them. */
export function correctSlantedInterfaces(voxels: Voxels, parts: readonly Part[], frequency: number): NormalTerm[] {
  const { mesh, edges } = voxels;
  const frame = new SamplingFrame(mesh);
  const surfaceIn = slantedSurfaces(parts, frequency, frame.tolerance);
  if (!surfaceIn) return [];

  const findSurface = (index: Index): Surface | undefined => {
    const isAtWall = axes.some((a) => !mesh.axes[a].isFlat && (index[a] <= 0 || index[a] >= mesh.axes[a].cells));
    if (isAtWall) return undefined;
    const box = {
      min: perAxis((a) => frame.cell(a, index[a] - 1)[0]),
      max: perAxis((a) => frame.cell(a, index[a])[1]),
    };
    const point = perAxis((a) => frame.line(a, index[a]));
    return surfaceIn(point, box);
  };
  const surfaces = new Map<number, Surface | undefined>();
  function surfaceAt(index: Index): Surface | undefined {
    const node = mesh.node(index);
    if (!surfaces.has(node)) surfaces.set(node, findSurface(index));
    return surfaces.get(node);
  }

  const changed = new Map<Slot, Medium>();
  edges.visitWhere(
    ({ mixture, open }) =>
      open === 1 && (mixture.length > 1 || mixture.some(([, weight]) => Math.abs(weight - 1) > 1e-6)),
    (axis, node, medium) => {
      const index = mesh.indexOf(node);
      const surface = mesh.hasEdge(axis, index) && (surfaceAt(index) ?? surfaceAt(mesh.step(index, axis, 1)));
      if (!surface) return;
      surfaceAt(mesh.step(index, axis, 1));
      const cell = perAxis((a) => (a === axis ? frame.cell(a, index[a]) : frame.dualCell(a, index[a])));
      changed.set(mesh.edge(axis, index), { ...medium, capacity: meansOver(surface, cell)[0] });
    },
  );
  edges.set(changed);

  return [...surfaces].flatMap(([node, surface]) => {
    if (!surface) return [];
    const index = mesh.indexOf(node);
    const [direct, inverse] = meansOver(
      surface,
      perAxis((a) => frame.dualCell(a, index[a])),
    );
    return inverse - 1 / direct > 1e-4 ? [normalTerm(voxels, index, surface.normal, inverse - 1 / direct)] : [];
  });
}

/** n·D is weighted so that a field along the surface gives none, though the edges around the node differ in ε. */
function normalTerm({ mesh, edges }: Voxels, index: Index, normal: Vec3, kappa: number): NormalTerm {
  const sides = axes
    .filter((axis: Axis) => !mesh.axes[axis].isFlat && Math.abs(normal[axis]) > 1e-6)
    .map((axis) => {
      const slots = [index, shifted(index, axis, -1)].map((start) => mesh.edge(axis, start));
      return { part: normal[axis], slots, eps: slots.reduce((sum, slot) => sum + edges.at(slot).capacity, 0) };
    });
  const total = sides.reduce((sum, { part, eps }) => sum + (2 * part * part) / eps, 0);
  const volume = axes.reduce((product: number, axis) => product * mesh.axes[axis].dual(index[axis]), 1);
  return {
    node: mesh.node(index),
    taps: sides.flatMap(({ part, slots, eps }) =>
      slots.map((slot) => {
        const weight = part / (eps * total);
        return {
          slot,
          sense: weight * edges.at(slot).capacity,
          effect: (kappa * weight * volume) / mesh.volumeOf(slot),
        };
      }),
    ),
  };
}
