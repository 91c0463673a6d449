// Finds the mirror planes through the origin that a design has without saying so. A declared plane is tested by
// sampling, to catch a slip. One that nobody asked for must be certain, so it is found only among shapes whose images
// can be compared number by number.

import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, distance, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Mirror, Scene, SceneObject } from '../../../model/scene/scene.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import { YeeMesh } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { takesShortcuts } from '../settings/shortcuts.ts';
import { checkSymmetry } from '../symmetry/check.ts';
import { mirrored } from '../symmetry/images.ts';
import { segmentWires } from '../wires/segments.ts';

class Reflection {
  private readonly axis: Axis;
  private readonly tolerance: number;

  constructor(axis: Axis, tolerance: number) {
    this.axis = axis;
    this.tolerance = tolerance;
  }

  /** In the same order, or the reverse. */
  private paths(a: readonly Vec3[], b: readonly Vec3[]): boolean {
    const follows = (other: readonly Vec3[]) =>
      a.every((point, i) => distance(mirrored(point, this.axis), other[i]) <= this.tolerance);
    return a.length === b.length && (follows(b) || follows(b.toReversed()));
  }

  boxes(a: Bounds, b: Bounds): boolean {
    const corner = (own: Vec3, other: Vec3) => perAxis((axis) => (axis === this.axis ? other : own)[axis]);
    return this.paths([a.min], [corner(b.min, b.max)]) && this.paths([a.max], [corner(b.max, b.min)]);
  }

  objects(a: SceneObject, b: SceneObject): boolean {
    if (a.material !== b.material) return false;
    if (a.type === 'box' && b.type === 'box') return this.boxes(a, b);
    if (a.type === 'sphere' && b.type === 'sphere') return a.radius === b.radius && this.paths([a.center], [b.center]);
    if (a.type === 'cylinder' && b.type === 'cylinder') {
      return a.radius === b.radius && this.paths([a.from, a.to], [b.from, b.to]);
    }
    return a.type === 'wire' && b.type === 'wire' && a.radius === b.radius && this.paths(a.points, b.points);
  }
}

function isOwnImage({ objects, mesh }: Scene, reflection: Reflection): boolean {
  // A later solid replaces an earlier one, so nothing of another material may come between a solid and its image.
  const hasImage = (object: SceneObject, i: number) =>
    objects.some(
      (other, j) =>
        reflection.objects(object, other) &&
        (object.type === 'wire' ||
          objects
            .slice(Math.min(i, j), Math.max(i, j))
            .every(({ type, material }) => type === 'wire' || material === object.material)),
    );
  return objects.every(hasImage) && mesh.refinements.every((box) => reflection.boxes(box, box));
}

/** Comparing every object with every other must stay quick. */
const maxObjects = 500;
/** Of a cell: what the grading's own rounding can leave between a line and its image. */
const unevenness = 0.05;
const minCells = 4;

/** Resonances of the other symmetry would be lost, and a waveguide mode's is known only once it is solved. */
const maySeek = (scene: Scene) =>
  takesShortcuts(scene) &&
  !scene.symmetry.some(Boolean) &&
  scene.mesh.cell === undefined &&
  scene.objects.length <= maxObjects &&
  !scene.planeWave?.ellipticity &&
  !scene.outputs.some(({ type }) => type === 'resonances') &&
  !scene.ports.some(({ type }) => type === 'waveguide');

/** The same lines made exactly even, if they are all but so. The mesh is never changed to suit a plane. */
function evened(axis: MeshAxis): MeshAxis | undefined {
  const { lines, first, last, cells, boundaries } = axis;
  const own = [...lines.subarray(first, last + 1)];
  const isEven = own.every((line, i) => Math.abs(line + lines[last - i]) <= unevenness * axis.dual(first + i));
  if (!isEven || last - first < minCells) return undefined;
  return new MeshAxis(
    own.map((line, i) => (line - lines[last - i]) / 2),
    boundaries,
    cells - last,
  );
}

/** A face or a lumped site goes to the nearest line. On a plane that halves a cell, that is a line to one side of it. */
const hasFaceOn = ({ objects, ports, loads }: Scene, axis: Axis, tolerance: number) =>
  [...objects, ...ports, ...loads].some((item) =>
    ('min' in item
      ? [item.min, item.max]
      : item.type === 'cylinder' && item.from[axis] !== item.to[axis]
        ? [item.from, item.to]
        : []
    ).some((corner) => Math.abs(corner[axis]) <= tolerance),
  );

const onePlane = (axis: Axis, mirror: Mirror) => perAxis((each) => (each === axis ? mirror : undefined));

/** A plane has wires cut evenly about it. Where they would not be so anyway, that would change a narrow gap's capacitance. */
function keepsSegments({ wires, metalwork, mesh }: MeshedScene, axis: Axis, mirror: Mirror): boolean {
  const [plain, folded] = [undefined, mirror].map(
    (kind) => segmentWires(wires, metalwork, mesh, onePlane(axis, kind)).segments,
  );
  return (
    plain.length === folded.length &&
    plain.every(({ start, end }, i) => Math.abs(folded[i].start - start) <= unevenness * (end - start))
  );
}

/** With each plane that the design, all that drives it and its mesh have. */
export function withMirrors(meshed: MeshedScene): MeshedScene {
  const { scene, metalwork, mesh } = meshed;
  if (!maySeek(scene)) return meshed;
  const found = perAxis((axis) => {
    const even = evened(mesh.axes[axis]);
    if (!even || !isOwnImage(scene, new Reflection(axis, metalwork.tolerance))) return undefined;
    if (even.cells % 2 === 1 && hasFaceOn(scene, axis, metalwork.tolerance)) return undefined;
    const mirror = (['pec', 'pmc'] as const).find(
      (kind) => checkSymmetry({ ...meshed, scene: { ...scene, symmetry: onePlane(axis, kind) } }).length === 0,
    );
    const evenMesh = new YeeMesh(perAxis((each) => (each === axis ? even : mesh.axes[each])));
    return mirror && keepsSegments({ ...meshed, mesh: evenMesh }, axis, mirror) ? { mirror, even } : undefined;
  });
  return {
    ...meshed,
    scene: { ...scene, symmetry: perAxis((axis) => found[axis]?.mirror) },
    mesh: new YeeMesh(perAxis((axis) => found[axis]?.even ?? mesh.axes[axis])),
  };
}
