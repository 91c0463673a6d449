// Finds the mirror planes through the origin that a design has without saying so. A declared plane is tested by
// sampling, to catch a slip. One that nobody asked for must be certain, so it is found only among shapes whose images
// can be compared in full.

import { sortedSizes } from '../../../geometry/bounds.ts';
import { type Axis, perAxis } from '../../../geometry/vector.ts';
import type { Mirror, Scene, SceneObject } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { isSheet, isSolid } from '../../../model/structure/assembly.ts';
import { liesAlong } from '../../../model/structure/contact.ts';
import { carversOf } from '../../../model/structure/metal-facets.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import { YeeMesh } from '../grid/yee-mesh.ts';
import { backgroundCell, type MeshedScene } from '../mesh/build-mesh.ts';
import { takesShortcuts } from '../settings/shortcuts.ts';
import { hasMirror } from '../symmetry/check.ts';
import { Reflection } from '../symmetry/reflection.ts';
import { segmentWires } from '../wires/segments.ts';

/** The objects but for slivers along others of their material, which need no image. */
function withoutSlivers({ scene, metalwork: { parts, tolerance } }: MeshedScene, jitter: number): SceneObject[] {
  const slivers = parts.filter(
    (part) =>
      sortedSizes(part.shape.bounds)[Number(isSheet(part.solid))] <= jitter &&
      liesAlong(
        part,
        parts.filter(
          ({ solid, shape, isMetal }, i) =>
            solid.material === part.solid.material &&
            sortedSizes(shape.bounds)[Number(isSheet(solid))] > jitter &&
            (!isMetal || isSheet(solid) || carversOf(parts, i, tolerance).length === 0),
        ),
        jitter,
      ),
  );
  return scene.objects.filter(({ name }) => !slivers.some(({ solid }) => solid.name === name));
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
/** A solid may miss its image by as much of the smallest cell, and by this fraction of a cell in empty space. */
const maxJitter = 1 / 100;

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
  [
    ...[...ports, ...loads].flatMap((site) => ('min' in site ? [site.min[axis], site.max[axis]] : [])),
    ...objects.filter(isSolid).flatMap((solid) => {
      const { facets, tips = [] } = featuresOf(solid);
      return [
        ...facets.filter((facet) => facet.axis === axis).map(({ at }) => at),
        ...tips.map(({ point }) => point[axis]),
      ];
    }),
  ].some((at) => Math.abs(at) <= tolerance);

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
  const smallest = Math.min(...mesh.axes.map(({ smallestCell }) => smallestCell));
  const jitter = Math.min(unevenness * smallest, maxJitter * backgroundCell(scene, meshed.band));
  const found = perAxis((axis) => {
    const even = evened(mesh.axes[axis]);
    const reflection = new Reflection(axis, metalwork.tolerance, jitter);
    if (!even || !isOwnImage({ ...scene, objects: withoutSlivers(meshed, jitter) }, reflection)) return undefined;
    // Walls stand where they are given.
    if (scene.domain && Math.abs(scene.domain.min[axis] + scene.domain.max[axis]) > metalwork.tolerance)
      return undefined;
    if (even.cells % 2 === 1 && hasFaceOn(scene, axis, Math.max(jitter, metalwork.tolerance))) return undefined;
    const mirror = (['pec', 'pmc'] as const).find((kind) => hasMirror(meshed, axis, kind));
    const evenMesh = new YeeMesh(perAxis((each) => (each === axis ? even : mesh.axes[each])));
    return mirror && keepsSegments({ ...meshed, mesh: evenMesh }, axis, mirror) ? { mirror, even } : undefined;
  });
  return {
    ...meshed,
    scene: { ...scene, symmetry: perAxis((axis) => found[axis]?.mirror) },
    mesh: new YeeMesh(perAxis((axis) => found[axis]?.even ?? mesh.axes[axis])),
  };
}
