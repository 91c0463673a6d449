// Thin metal that is curved or bent, and drawn as a solid, as sheets that have its thickness. Triangles that are far
// larger than a wall is thick cannot part the current rightly between its two faces, nor keep those faces apart.

import { type Bounds, centreOf, diagonalOf } from '../../../geometry/bounds.ts';
import { cross, plus, times } from '../../../geometry/vector.ts';
import { isConductor } from '../../../model/materials/classify.ts';
import {
  type LumpedSite,
  type Scene,
  type SceneObject,
  type Solid,
  solvedFrequencies,
} from '../../../model/scene/scene.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { isSheet, isSolid, looks } from '../../../model/structure/assembly.ts';
import { checkLumpedSite } from '../../../model/structure/lumped-sites.ts';
import { Metalwork } from '../../../model/structure/metalwork.ts';
import {
  cuttersOf,
  isThin,
  withObjects,
  withThinConductorsAsSheets,
} from '../../../model/structure/thin-conductors.ts';
import { sheetOf, type WallSheet } from './placement.ts';
import { movedSite, movedWire, type Shell } from './terminals.ts';
import { wallsOf } from './walls.ts';

/** In thicknesses. A tube of less radius has triangles about as small as its wall is thick, and is right as a solid. */
const minRadius = 8;
/** Thicknesses that differ by less than this fraction are those of one sheet. */
const thicknessTolerance = 0.02;
const probeOffsets = [-0.31, -0.19, -0.07, 0.03, 0.13, 0.23];

/** A cheap first test: lines through a wall have chords about as short as it is thick. */
function mayBeThin(scene: Scene, solid: Solid): boolean {
  const shape = shapeOf(solid);
  const size = diagonalOf(shape.bounds);
  const lengths = looks
    .flatMap((look, i) =>
      probeOffsets.flatMap((offset) => {
        const across = cross(look, looks[(i + 1) % looks.length]);
        return shape.chords(plus(centreOf(shape.bounds), times(across, offset * size)), look);
      }),
    )
    .map(([from, to]) => to - from)
    .sort((a, b) => a - b);
  return lengths.length === 0 || isThin(scene, solid.material, lengths[lengths.length >> 2] / 2, size);
}

function shellOf(scene: Scene, drawn: Solid, cutters: Solid[], others: readonly Solid[]): Shell | undefined {
  const { name, path, material } = drawn;
  const solid: Solid =
    cutters.length > 0 ? { type: 'subtract', name, path, material, children: [drawn, ...cutters] } : drawn;
  const isConvex = ['box', 'sphere', 'ellipsoid', 'cylinder'].includes(solid.type);
  const walls = !isConvex && solid.type !== 'voxels' && mayBeThin(scene, solid) && wallsOf(solid);
  if (!walls) return undefined;
  const sheets = walls.flatMap((wall) => {
    const { thickness, width, radius } = wall;
    const suits = isThin(scene, material, thickness, width) && radius >= minRadius * thickness;
    return (suits && sheetOf(wall, others, scene)) || [];
  });
  return sheets.length === walls.length ? { solid: { ...solid, mesh: drawn.mesh }, sheets } : undefined;
}

/** One for each thickness. */
function objectsOf({ name, path, material, mesh }: Solid, { points, triangles }: WallSheet): Solid[] {
  const thicknesses = [...new Set(triangles.map(({ thickness }) => thickness))];
  const alike = (own: number) => thicknesses.find((other) => Math.abs(other / own - 1) < thicknessTolerance);
  return [...Map.groupBy(triangles, ({ thickness }) => alike(thickness))].map(([thickness, own]) => {
    const corners = own.flatMap((triangle) => triangle.corners);
    const numbers = new Map([...new Set(corners)].map((vertex, i) => [vertex, i]));
    return {
      type: 'mesh',
      name,
      path,
      mesh,
      material: { ...material, thickness },
      file: '',
      warnings: [],
      positions: Float64Array.from([...numbers.keys()].flatMap((vertex) => points[vertex])),
      indices: Uint32Array.from(corners, (vertex) => numbers.get(vertex) ?? 0),
      closedCount: 0,
    };
  });
}

/** Undefined if a site would come loose. */
function withShells(scene: Scene, found: ReadonlyMap<SceneObject, Shell>, slide: boolean): Scene | undefined {
  const own = new Map(
    [...found].map(([object, { solid, sheets }]) => [
      object,
      { solid, sheets: sheets.map((sheet) => ({ ...sheet, points: [...sheet.points] })) },
    ]),
  );
  const shells = [...own.values()];
  const sitesOf = ({ ports, loads }: Scene) => [...ports, ...loads].filter((site) => site.type === 'lumped');
  const places = new Map<LumpedSite, Bounds>(sitesOf(scene).map((site) => [site, movedSite(shells, site, slide)]));
  const objects = scene.objects.flatMap((object): SceneObject[] => {
    if (object.type === 'wire') return [movedWire(shells, object)];
    const shell = own.get(object);
    return shell ? shell.sheets.flatMap((sheet) => objectsOf(shell.solid, sheet)) : [object];
  });
  const next = withObjects(scene, objects, (site) => {
    const { min, max } = places.get(site) ?? site;
    return { min, max };
  });
  const metalwork = new Metalwork(next);
  return sitesOf(next).every((site) => checkLumpedSite(next, metalwork, site).length === 0) ? next : undefined;
}

function withThinWallsAsSheets(scene: Scene): Scene {
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  const solids = scene.objects.filter(isSolid);
  const shells = new Map<SceneObject, Shell>();
  /** A union that is more than walls is taken apart if that frees one. */
  function membersOf(solid: Solid, cutters: Solid[], others: readonly Solid[]): Solid[] {
    const shell = shellOf(scene, solid, cutters, others);
    if (shell) shells.set(solid, shell);
    if (shell || solid.type !== 'union') return [solid];
    const { name, path, material, mesh } = solid;
    const children = solid.children.map((child) => ({ ...child, name, path, material, mesh }));
    const members = children.flatMap((child, i) => membersOf(child, cutters, [...others, ...children.toSpliced(i, 1)]));
    return members.some((member) => shells.has(member)) ? members : [solid];
  }
  const objects = scene.objects.flatMap((object): SceneObject[] => {
    if (!isSolid(object) || isSheet(object) || !isConductor(object.material, highest)) return [object];
    return membersOf(object, cuttersOf(scene, object), solids.toSpliced(solids.indexOf(object), 1));
  });
  if (shells.size === 0) return scene;
  return withShells({ ...scene, objects }, shells, true) ?? withShells({ ...scene, objects }, shells, false) ?? scene;
}

const known = new WeakMap<Scene, Scene>();

/** The scene that MoM solves. It is the same one each time, and the given one if that has no thin solid metal. */
export function withThinMetalAsSheets(scene: Scene): Scene {
  const result = known.get(scene) ?? withThinWallsAsSheets(withThinConductorsAsSheets(scene));
  known.set(scene, result);
  return result;
}
