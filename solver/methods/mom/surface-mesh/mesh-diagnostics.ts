// What the mesher tells the user: what it left out, where the triangles crowd, and why it refuses.

import { c0 } from '../../../base/constants.ts';
import { type Diagnostic, errorAt, infoAt, simplificationAt, warningAt } from '../../../base/diagnostic.ts';
import { counted, formatCount, formatFrequency, formatLength, formatNumber } from '../../../base/format.ts';
import { type Bounds, boundsOfPoints, centreOf, grown, unionOf } from '../../../geometry/bounds.ts';
import { cornersOfTriangle } from '../../../geometry/triangles.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { Item, Scene } from '../../../model/scene/scene.ts';
import { sliverAngle, worstTriangle } from './quality.ts';
import type { SurfaceMesh } from './types.ts';

/** One thing that the mesh does not have as it was drawn. */
export interface Omission {
  kind: keyof typeof sentences;
  item: Item;
  place: Bounds;
  size: number;
  /** Those within a cube of this side count as one. With 0, each counts. */
  spacing: number;
}

const sentences = {
  detail: (count: number, size: string) =>
    `has detail too small for MoM's triangles in ${counted(count, 'place')}, where its surface is moved by up to ${size}`,
  hole: (count: number, size: string) =>
    `has holes up to about ${size} across in ${counted(count, 'place')}, which MoM closes`,
  part: (count: number, size: string) =>
    `has ${counted(count, 'loose part')} up to ${size} across, which MoM leaves out`,
  cavity: (count: number, size: string) =>
    `has ${counted(count, 'closed hollow')} up to ${size} across, which MoM fills as no field gets in`,
  offset: (count: number, size: string) =>
    `lies within ${size} of another face or edge in ${counted(count, 'place')}, where MoM makes them meet`,
  step: (count: number, size: string) =>
    `has steps of up to ${size} in its outline in ${counted(count, 'place')}, which MoM smooths`,
  grid: (_: number, size: string) =>
    `has faces that cross, all but coincide or are very many, so MoM takes its surface from a grid. Slits and holes under ${size} wide may be closed`,
  short: (count: number, size: string) =>
    `comes within ${size} of another conductor in ${counted(count, 'place')}, where MoM's mesh joins the two`,
  staircase: (_: number, size: string) =>
    `is too tangled for MoM to follow, so its surface is that of a grid, and may be out by ${size}. Check the result with FDTD`,
  distortion: (count: number, size: string) =>
    `has driven metal whose strips or gaps are too narrow for MoM's grid, which moves their sides by up to ${size} in ${counted(count, 'place')}`,
};

type Kind = Omission['kind'];
/** The grid takes all objects at once, so each of these is told once for the design. */
const ofDesign: readonly Kind[] = ['grid', 'staircase', 'distortion'];
const warnings: readonly Kind[] = ['staircase', 'short', 'distortion'];
const remedies: Partial<Record<Kind, string>> = {
  cavity: '',
  grid: '',
  staircase: '',
  distortion: ' The results may be far out. Mend the faces that cross or all but coincide, or solve with FDTD.',
};

/** A mesh is costly with so many triangles, if they are also so many times what its area needs. */
const costly = { triangles: 5000, ratio: 3 };

const placeOf = (point: Vec3, { unit }: Scene) => `(${point.map((value) => formatLength(value, unit)).join(', ')})`;

const inCubes = <T>(items: readonly T[], pointOf: (item: T) => Vec3, side: number): T[][] =>
  side > 0
    ? [...Map.groupBy(items, (item) => `${pointOf(item).map((value) => Math.floor(value / side))}`).values()]
    : items.map((item) => [item]);

export function describeOmissions(omissions: readonly Omission[], scene: Scene): Diagnostic[] {
  const keyOf = ({ kind, item }: Omission) => (ofDesign.includes(kind) ? kind : `${kind} ${item.path}`);
  return [...Map.groupBy(omissions, keyOf).values()].map((own) => {
    const sorted = own.toSorted((a, b) => b.size - a.size);
    const [{ kind, item, size, place, spacing }] = sorted;
    const places = inCubes(sorted, (each) => centreOf(each.place), spacing).map((near) =>
      grown(unionOf(near.map((each) => each.place)), spacing > 0 ? near[0].size : 0),
    );
    const sentence = sentences[kind](places.length, formatLength(size, scene.unit, 2));
    const isWhole = kind === 'grid' || kind === 'staircase';
    const where = isWhole ? '' : ` The largest is at ${placeOf(centreOf(place), scene)}.`;
    const remedy = remedies[kind] ?? ' To keep more, set a smaller mesh.minCell.';
    const isOfOne = own.every((each) => each.item.path === item.path);
    const [path, subject] = isOfOne ? [item.path, `'${item.name}'`] : ['objects', 'The design'];
    const record = simplificationAt(path, `${subject} ${sentence}.${where}${remedy}`, places);
    return warnings.includes(kind) ? { ...record, severity: 'warning' } : record;
  });
}

export function warnOfSlivers(mesh: SurfaceMesh, scene: Scene): Diagnostic[] {
  if (mesh.quality.leastAngle >= sliverAngle) return [];
  const { triangle: worst, angle: leastAngle } = worstTriangle(mesh);
  if (leastAngle >= sliverAngle) return [];
  const { name, path } = mesh.parts[mesh.partOf[worst]].item;
  const cause = `'${name}' has a face so narrow near ${placeOf(cornersOfTriangle(mesh, worst)[0], scene)} that a triangle there has an angle of ${formatNumber(leastAngle, 2)}°, which costs accuracy.`;
  return [warningAt(path, `${cause} Draw thin metal as a sheet, and line up edges that nearly meet.`)];
}

/** `plainCount` is what the area alone needs. */
export function describeCost(mesh: SurfaceMesh, plainCount: number, scene: Scene): Diagnostic[] {
  const count = mesh.partOf.length;
  if (count < costly.triangles || count < costly.ratio * plainCount) return [];
  const cornerOf = (triangle: number) => cornersOfTriangle(mesh, triangle)[0];
  const most = (groups: Iterable<number[]>) => [...groups].reduce((a, b) => (b.length > a.length ? b : a));
  const crowd = most(inCubes([...mesh.partOf.keys()], cornerOf, 2 * mesh.quality.longestEdge));
  const itemOf = (triangle: number) => mesh.parts[mesh.partOf[triangle]].item;
  const { name, path } = itemOf(most(Map.groupBy(crowd, itemOf).values())[0]);
  const place = boundsOfPoints(crowd.map(cornerOf));
  const cause = `Detail makes ${formatCount(count)} triangles of the ${formatCount(Math.round(plainCount))} that the area needs. They crowd most on '${name}', with ${formatCount(crowd.length)} around ${placeOf(centreOf(place), scene)}.`;
  return [{ ...infoAt(path, `${cause} Simplify it there, or set a larger mesh.minCell.`), places: [place] }];
}

export function refuseSize(scene: Scene, diagonal: number, frequency: number, maxTriangles: number): Diagnostic {
  const cause = `The surfaces need over ${formatCount(maxTriangles)} triangles at ${formatFrequency(frequency)}, which is more than MoM can solve.`;
  const size = `They measure ${formatLength(diagonal, scene.unit, 3)}, or ${formatNumber((diagonal * frequency) / c0, 3)} wavelengths.`;
  const remedy =
    'Check the unit and the highest frequency, lower mesh.accuracy, draw thin rods as wires, or solve with FDTD.';
  return errorAt('mesh', `${cause} ${size} ${remedy}`);
}

export function refuseAt(point: Vec3, items: readonly Item[], scene: Scene): Diagnostic {
  const names = [...new Set(items.map(({ name }) => `'${name}'`))].join(' and ');
  const cause = `MoM cannot mesh ${names} near ${placeOf(point, scene)}, where the surface has no thickness or several materials meet in a sliver.`;
  const [path, ...related] = items.map((item) => item.path);
  return {
    ...errorAt(path, `${cause} Simplify it there, or solve with FDTD.`, related),
    places: [{ min: point, max: point }],
  };
}
