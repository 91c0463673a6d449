// The parts of a file: its named groups, or where it has none, its shells. Together they are what the whole file is.

import { limits } from '../../../base/limits.ts';
import { boundsHold, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { meshShape } from '../../../geometry/mesh-shape.ts';
import { boundsOfPositions, joinedTriangles, type TriangleMesh, vertexOf } from '../../../geometry/triangles.ts';
import { type GroupedMesh, nameGiver } from './groups.ts';
import { type Repaired, repaired, shellsOf } from './repair.ts';
import { welded } from './weld.ts';

export interface Part {
  /** The names of its assemblies and its own, joined by `/`. */
  path: string;
  /** As it faces in the file. */
  mesh: TriangleMesh;
  /** With small holes filled. */
  repair: Repaired;
}

type Piece = Omit<Part, 'path'> & { names: string[] };

/** More open shells than this are a surface in tatters, and make one part. */
const maxSheets = 50;
const maxNameLength = 80;

const pieceOf = (names: string[], mesh: TriangleMesh): Piece => ({ names, mesh, repair: repaired(mesh, false) });
const joinedPiece = (names: string[], pieces: Piece[]) =>
  pieceOf(names, joinedTriangles(pieces.map(({ mesh }) => mesh)));

/** With only the vertices that they use. */
function meshOf({ positions, indices }: TriangleMesh, triangles: readonly number[]): TriangleMesh {
  const own = new Float64Array(9 * triangles.length);
  for (let corner = 0; corner < 3 * triangles.length; corner++) {
    const vertex = indices[3 * triangles[Math.floor(corner / 3)] + (corner % 3)];
    for (let axis = 0; axis < 3; axis++) own[3 * corner + axis] = positions[3 * vertex + axis];
  }
  return welded({ positions: own, indices: new Uint32Array(3 * triangles.length).map((_, i) => i) });
}

function trianglesByGroup({ groups = [] }: GroupedMesh): { names: string[]; triangles: number[] }[] {
  const found = new Map<string, { names: string[]; triangles: number[] }>();
  let next = 0;
  for (const { names, count } of groups) {
    const key = JSON.stringify(names);
    const group = found.get(key) ?? { names, triangles: [] };
    for (const end = next + count; next < end; next++) group.triangles.push(next);
    if (count > 0) found.set(key, group);
  }
  return [...found.values()];
}

/** Groups may be patches of one surface, as its faces or its colours are. Those that close a solid are one piece. */
function withPatchesJoined(pieces: Piece[]): Piece[] {
  const touching = new DisjointSets(pieces.length);
  const owners = new Map<string, number>();
  for (const [i, { mesh }] of pieces.entries()) {
    for (const side of shellsOf(mesh).flatMap(({ border }) => border)) {
      const point = String(vertexOf(mesh, mesh.indices[side]));
      touching.join(owners.get(point) ?? i, i);
      owners.set(point, i);
    }
  }
  return [...Map.groupBy(pieces, (_, i) => touching.find(i)).values()].flatMap((patches) => {
    if (patches.length === 1) return patches;
    const whole = joinedPiece(patches[0].names, patches);
    const closed = patches.reduce((sum, { repair }) => sum + repair.triangles.closedCount, 0);
    const isOpen = ({ repair: { triangles } }: Piece) => 3 * triangles.closedCount < triangles.indices.length;
    return whole.repair.triangles.closedCount > closed || !isOpen(whole) ? [whole] : patches;
  });
}

/** A closed piece that faces the other way than the largest, and lies in a solid, is a cavity of the smallest such. */
function withCavitiesJoined(pieces: Piece[]): Piece[] {
  const closed = pieces
    .filter(({ repair }) => repair.triangles.closedCount > 0)
    .map((piece) => ({ piece, bounds: boundsOfPositions(piece.mesh.positions) }))
    .sort((a, b) => diagonalOf(a.bounds) - diagonalOf(b.bounds));
  const isBody = ({ repair }: Piece) => repair.wasInsideOut === closed.at(-1)?.piece.repair.wasInsideOut;
  const bodies = closed.filter(({ piece }) => isBody(piece));
  const hosts = new Map<Piece, Piece | undefined>();
  for (const { piece, bounds } of closed.filter((each) => !isBody(each.piece))) {
    const host = bodies.find(
      (body) =>
        boundsHold(body.bounds, bounds) &&
        meshShape(body.piece.repair.triangles, 0).signedDistance(vertexOf(piece.mesh, 0)) < 0,
    );
    hosts.set(piece, host?.piece);
  }
  const members = Map.groupBy(pieces, (piece) => hosts.get(piece) ?? piece);
  return [...members].map(([body, all]) => (all.length > 1 ? joinedPiece(body.names, all) : body));
}

function piecesOfShells(loose: TriangleMesh): Piece[] {
  const mesh = welded(loose);
  const shells = shellsOf(mesh);
  if (shells.length > limits.assembly.parts) return [];
  const pieces = withCavitiesJoined(shells.map(({ triangles }) => pieceOf([], meshOf(mesh, triangles))));
  const [solids, sheets] = [true, false].map((isSolid) =>
    pieces.filter(({ repair }) => repair.triangles.closedCount > 0 === isSolid),
  );
  const numbered = (stem: string) => (piece: Piece, i: number) => ({ ...piece, names: [`${stem} ${i + 1}`] });
  return [
    ...solids.map(numbered('shell')),
    ...(sheets.length > maxSheets ? [joinedPiece(['sheets'], sheets)] : sheets.map(numbered('sheet'))),
  ];
}

/** `/` divides a path, and `#` marks an array's copy. */
const tidied = (name = '') =>
  name
    .replace(/[/#\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, maxNameLength) || 'part';

/** An assembly of one part is that part, and what holds everything is not named. */
function withPaths(pieces: Piece[], depth = 0, above: string[] = []): Part[] {
  const branches = [...Map.groupBy(pieces, (piece) => piece.names[depth] ?? piece).values()];
  if (branches.length === 1 && pieces.length > 1) return withPaths(pieces, depth + 1, above);
  const isDeepest = above.length + 1 >= limits.assembly.depth;
  const freeName = nameGiver();
  return (isDeepest ? pieces.map((piece) => [piece]) : branches).flatMap((branch) => {
    const [{ names, mesh, repair }] = branch;
    const path = [...above, freeName(tidied(names[depth] ?? names.at(-1)))];
    return branch.length > 1 ? withPaths(branch, depth + 1, path) : [{ path: path.join('/'), mesh, repair }];
  });
}

/** None where there would be too many. Throws a `Refusal`. */
export function partsOf(file: GroupedMesh): Part[] {
  const groups = trianglesByGroup(file);
  if (groups.length < 2 || groups.length > limits.assembly.parts) return withPaths(piecesOfShells(file));
  const pieces = groups.flatMap(({ names, triangles }) => {
    const mesh = meshOf(file, triangles);
    return mesh.indices.length > 0 ? [pieceOf(names, mesh)] : [];
  });
  return withPaths(withCavitiesJoined(withPatchesJoined(pieces)));
}
