// Turns loose triangles into closed, outward-facing shells where it can, and says where it cannot.

import { type Diagnostic, infoAt, warningAt } from '../../../base/diagnostic.ts';
import { counted } from '../../../base/format.ts';
import { boundsOfPoints, centreOf, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { nextSide, sideRings, triangleOfSide } from '../../../geometry/mesh-edges.ts';
import { meshShape } from '../../../geometry/mesh-shape.ts';
import { areaVector } from '../../../geometry/outline.ts';
import {
  boundsOfTriangles,
  cornersOfTriangle,
  normalOfTriangle,
  type Surface,
  type TriangleMesh,
  turnOver,
  vertexOf,
} from '../../../geometry/triangles.ts';
import { dot, minus, norm, type Vec3 } from '../../../geometry/vector.ts';
import { refusal } from './text-fields.ts';
import { welded } from './weld.ts';

/** A hole is small if it is under this fraction of its shell's middle side, so the ends of a long tube are not. */
const smallHole = 0.1;
const placesShown = 3;

/** Triangles that hang together by their edges. */
interface Shell {
  triangles: number[];
  /** The sides that no other runs back along. */
  border: number[];
}

function placesText(points: readonly Vec3[]): string {
  const shown = points
    .slice(0, placesShown)
    .map((point) => `(${point.map((x) => Number(x.toPrecision(4))).join(', ')})`);
  return `${shown.join(', ')}${points.length > placesShown ? ', …' : ''}`;
}

/** Marks the fewest triangles that must be turned over for neighbours to face alike. */
function wrongWayRound(mesh: TriangleMesh): Uint8Array {
  const { indices } = mesh;
  const rings = sideRings(mesh);
  const [isSeen, isWrong] = [new Uint8Array(indices.length / 3), new Uint8Array(indices.length / 3)];
  for (let seed = 0; seed < isSeen.length; seed++) {
    if (isSeen[seed]) continue;
    isSeen[seed] = 1;
    const patch = [seed];
    for (const triangle of patch) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const [twin, neighbour] = [rings[side], triangleOfSide(rings[side])];
        if (rings[twin] !== side || isSeen[neighbour]) continue;
        isSeen[neighbour] = 1;
        isWrong[neighbour] = isWrong[triangle] ^ Number(indices[twin] === indices[side]);
        patch.push(neighbour);
      }
    }
    const wrong = patch.reduce((sum, triangle) => sum + isWrong[triangle], 0);
    if (2 * wrong > patch.length) for (const triangle of patch) isWrong[triangle] ^= 1;
  }
  return isWrong;
}

export function shellsOf(mesh: TriangleMesh): Shell[] {
  const { indices } = mesh;
  const rings = sideRings(mesh);
  const joined = new DisjointSets(indices.length / 3);
  for (let side = 0; side < rings.length; side++) joined.join(triangleOfSide(side), triangleOfSide(rings[side]));
  const shells = new Map<number, Shell>();
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    const shell = shells.get(joined.find(triangle)) ?? { triangles: [], border: [] };
    if (shell.triangles.push(triangle) === 1) shells.set(triangle, shell);
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      let balance = 1;
      for (let twin = rings[side]; twin !== side; twin = rings[twin])
        balance += indices[twin] === indices[side] ? 1 : -1;
      if (balance > 0) shell.border.push(side);
    }
  }
  return [...shells.values()];
}

/** The border as rings of vertices. Undefined where it does not fall into rings. */
function holesOf({ indices }: TriangleMesh, border: readonly number[]): number[][] | undefined {
  const leaving = Map.groupBy(border, (side) => indices[side]);
  const holes: number[][] = [];
  for (const [start, sides] of leaving) {
    while (sides.length > 0) {
      const hole: number[] = [];
      for (let vertex = start; hole.length === 0 || vertex !== start; ) {
        const side = leaving.get(vertex)?.pop();
        if (side === undefined) return undefined;
        hole.push(vertex);
        vertex = indices[nextSide(side)];
      }
      holes.push(hole);
    }
  }
  return holes;
}

/** Signed, by the divergence theorem. Zero for what is flat but for rounding. */
function volumeOf(mesh: TriangleMesh, triangles: readonly number[]): number {
  const [apex] = cornersOfTriangle(mesh, triangles[0]);
  let [volume, area] = [0, 0];
  for (const triangle of triangles) {
    const corners = cornersOfTriangle(mesh, triangle);
    const normal = normalOfTriangle(corners);
    volume += dot(minus(corners[0], apex), normal) / 6;
    area += norm(normal) / 2;
  }
  return Math.abs(volume) > 1e-7 * area ** 1.5 ? volume : 0;
}

/** The holes to fill and their places, if that closes the shell; else the places where it is open. */
function survey(mesh: TriangleMesh, { triangles, border }: Shell, keepsHoles: boolean) {
  const holes = holesOf(mesh, border);
  if (!holes) return { fill: [], filled: [], open: [vertexOf(mesh, mesh.indices[border[0]])] };
  const { min, max } = boundsOfTriangles(mesh, triangles);
  const width = minus(max, min).toSorted((a, b) => a - b)[1];
  const kinds = holes.map((hole) => {
    const points = hole.map((vertex) => vertexOf(mesh, vertex));
    const bounds = boundsOfPoints(points);
    // Where a vertex lies on a neighbour's side, the border encloses nothing.
    const isSeam = hole.length <= 8 && norm(areaVector(points)) <= 1e-6 * diagonalOf(bounds) ** 2;
    const isSmall = diagonalOf(bounds) <= smallHole * width || (hole.length === 3 && triangles.length > 8);
    return { place: centreOf(bounds), isSeam, isMended: isSeam || (isSmall && !keepsHoles) };
  });
  const placesOf = (wanted: typeof kinds) => wanted.map(({ place }) => place);
  const isClosable = kinds.every(({ isMended }) => isMended) && volumeOf(mesh, triangles) !== 0;
  if (!isClosable) return { fill: [], filled: [], open: placesOf(kinds.filter(({ isSeam }) => !isSeam)) };
  return { fill: holes, filled: placesOf(kinds.filter(({ isSeam }) => !isSeam)), open: [] };
}

function picked(mesh: TriangleMesh, triangles: readonly number[]): Uint32Array {
  return new Uint32Array(3 * triangles.length).map((_, i) => mesh.indices[3 * triangles[triangleOfSide(i)] + (i % 3)]);
}

/** An inward-facing shell is a cavity if it lies in a solid, and else inside out. Gives the triangles to turn over. */
function insideOut(mesh: TriangleMesh, closed: readonly { triangles: number[]; volume: number }[]): number[] {
  const largest = closed.reduce((best, { volume }) => (Math.abs(volume) > Math.abs(best) ? volume : best), 0);
  const [alike, unlike] = [1, -1].map((sign) => closed.filter(({ volume }) => sign * volume * largest > 0));
  const hosts = alike.flatMap(({ triangles }) => triangles);
  const indices = picked(mesh, hosts);
  const solid = meshShape(
    {
      positions: mesh.positions.slice(),
      indices: largest > 0 ? indices : indices.reverse(),
      closedCount: hosts.length,
    },
    0,
  );
  const isCavity = (triangles: number[]) => solid.signedDistance(cornersOfTriangle(mesh, triangles[0])[0]) < 0;
  const strays = unlike.filter(({ triangles }) => isCavity(triangles) === largest < 0);
  return [...(largest < 0 ? hosts : []), ...strays.flatMap(({ triangles }) => triangles)];
}

export interface Repaired {
  triangles: Surface;
  /** Their places are in the mesh's own numbers. */
  diagnostics: Diagnostic[];
  /** Most of it faced the wrong way, as a cavity does that is taken by itself. */
  wasInsideOut: boolean;
}

export function repaired(loose: TriangleMesh, keepsHoles: boolean): Repaired {
  let mesh = welded(loose);
  if (mesh.indices.length === 0) throw refusal('The file holds no triangles. Export a surface or a solid.');
  const dropped = (loose.indices.length - mesh.indices.length) / 3;
  const isTurned = wrongWayRound(mesh);
  for (const [triangle, turn] of isTurned.entries()) if (turn) turnOver(mesh.indices, triangle);

  let shells = shellsOf(mesh);
  const surveys = shells.filter(({ border }) => border.length > 0).map((shell) => survey(mesh, shell, keepsHoles));
  const patches = surveys
    .flatMap(({ fill }) => fill)
    .flatMap((hole) => hole.slice(2).flatMap((vertex, i) => [hole[0], vertex, hole[i + 1]]));
  if (patches.length > 0) {
    mesh = { ...mesh, indices: Uint32Array.from([...mesh.indices, ...patches]) };
    shells = shellsOf(mesh);
  }
  const measured = shells.map(({ triangles, border }) => ({
    triangles,
    volume: border.length > 0 ? 0 : volumeOf(mesh, triangles),
  }));
  const closed = measured.filter(({ volume }) => volume !== 0);
  for (const triangle of closed.some(({ volume }) => volume < 0) ? insideOut(mesh, closed) : []) {
    turnOver(mesh.indices, triangle);
    isTurned[triangle] ^= 1;
  }
  const solid = closed.flatMap(({ triangles }) => triangles);
  const sheet = measured.flatMap(({ triangles, volume }) => (volume === 0 ? triangles : []));

  const turned = isTurned.reduce((sum, turn) => sum + turn, 0);
  const [filled, open] = [surveys.flatMap((each) => each.filled), surveys.flatMap((each) => each.open)];
  const diagnostics: Diagnostic[] = [];
  if (dropped > 0) diagnostics.push(infoAt('', `Dropped ${counted(dropped, 'empty or repeated triangle')}.`));
  if (turned > 0) diagnostics.push(infoAt('', `Turned over ${counted(turned, 'triangle')} that faced the wrong way.`));
  if (filled.length > 0) {
    const cause = `Filled ${counted(filled.length, 'small hole')}, at ${placesText(filled)} in the file.`;
    diagnostics.push(warningAt('', `${cause} If they are meant, set 'keepHoles'.`));
  }
  if (open.length > 0) {
    const cause = `The surface is open around ${placesText(open)} in the file, so that part is a sheet.`;
    diagnostics.push(warningAt('', `${cause} If it should be solid, close it there and import it again.`));
  }
  const indices = picked(mesh, [...solid, ...sheet]);
  return {
    triangles: { positions: mesh.positions, indices, closedCount: solid.length },
    diagnostics,
    wasInsideOut: 2 * turned > isTurned.length,
  };
}
