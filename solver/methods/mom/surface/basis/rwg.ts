// RWG basis functions (Rao, Wilton and Glisson, IEEE Trans. AP-30, 1982) on edges where any number of faces meet.
//
// The faces around an edge cut the space into wedges. In each, a current crosses the edge from one face to the next.
// Tangential H is continuous through a bare interface, so the wedges between two conductors share one electric unknown.
// Tangential E vanishes on a good conductor, so an edge has a magnetic unknown only if it touches none (Ylä-Oijala,
// Taskinen and Sarvas, PIER 52, 2005).
import { cross, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';

/** A unit current out of a triangle (`flow` 1) or into it (−1), over the side that faces `corner`. */
export interface RwgHalf {
  triangle: number;
  corner: number;
  region: number;
  flow: number;
}

export interface MeshEdge {
  ends: readonly [number, number];
  /** The places in the mesh's indices of the corners that face it. */
  places: number[];
  onGround: boolean;
}

export interface RwgEdge extends MeshEdge {
  electric: RwgHalf[][];
  /**
   * The magnetic current of a unit ∫ E·dl from the first end to the second. It is empty beside solid metal and on the
   * ground, and undefined where no face parts two regions.
   */
  magnetic?: RwgHalf[];
}

/** A face as it leaves an edge, with the regions before and after it on the way round. The ground has no `triangle`. */
interface EdgeFace {
  triangle?: number;
  corner: number;
  angle: number;
  isMetal: boolean;
  before: number;
  after: number;
}

/** `corners` are the places in the mesh's indices of the corners that face the edge. */
function facesAround(
  mesh: SurfaceMesh,
  triangles: readonly Triangle[],
  corners: number[],
  onGround: boolean,
): EdgeFace[] {
  const [first, from, to] = [0, 1, 2].map((i) => triangles[Math.floor(corners[0] / 3)].corners[(corners[0] + i) % 3]);
  const axis = normalized(minus(to, from));
  const v = normalized(cross(axis, onGround ? [0, 0, -1] : minus(first, from)));
  const u = cross(v, axis);
  const angleOf = (arm: Vec3) => (Math.atan2(dot(arm, v), dot(arm, u)) + 2 * Math.PI) % (2 * Math.PI);
  const faces = corners.map((place): EdgeFace => {
    const [triangle, corner] = [Math.floor(place / 3), place % 3];
    const { front, back, metal } = mesh.parts[mesh.partOf[triangle]];
    const arm = minus(triangles[triangle].corners[corner], from);
    const [before, after] = dot(cross(axis, arm), triangles[triangle].normal) > 0 ? [back, front] : [front, back];
    return { triangle, corner, angle: angleOf(arm), isMetal: metal !== undefined, before, after };
  });
  faces.sort((a, b) => a.angle - b.angle);
  if (!onGround) return faces;
  const [before, after] = [faces[faces.length - 1].after, faces[0].before];
  return [{ corner: 0, angle: 0, isMetal: true, before, after }, ...faces];
}

/** The current through the wedges from face `start` to the next conductor, or all the way round. */
function chainFrom(faces: readonly EdgeFace[], start: number): RwgHalf[] {
  const halves: RwgHalf[] = [];
  function add({ triangle, corner }: EdgeFace, region: number, flow: number): void {
    if (triangle === undefined) return;
    // On a sheet within one region, the currents on its two sides are one.
    const twin = halves.findIndex((half) => half.triangle === triangle && half.region === region);
    if (twin < 0) halves.push({ triangle, corner, region, flow });
    else halves.splice(twin, 1);
  }
  for (let i = start; i < start + faces.length; i++) {
    const [face, next] = [faces[i % faces.length], faces[(i + 1) % faces.length]];
    if (face.after !== next.before) throw new Error('The surface mesh has an edge at which its regions do not close.');
    if (face.after === insideMetal) return [];
    add(face, face.after, 1);
    add(next, face.after, -1);
    if (next.isMetal) break;
  }
  return halves;
}

function electricOn(faces: readonly EdgeFace[]): RwgHalf[][] {
  const starts = [...faces.keys()].filter((i) => faces[i].isMetal);
  if (starts.length === 0) return [chainFrom(faces, 0)];
  // Among sheets in one region, the currents in all the wedges together cancel, so one of them is redundant.
  const isRedundant = faces.every(({ before, after }) => before === after);
  return starts.slice(isRedundant ? 1 : 0).map((start) => chainFrom(faces, start));
}

export function edgesOf({ indices, positions, groundEdges }: SurfaceMesh): MeshEdge[] {
  const keyOf = (a: number, b: number) => Math.min(a, b) * positions.length + Math.max(a, b);
  const grounded = new Set<number>();
  for (let at = 0; at < groundEdges.length; at += 2) grounded.add(keyOf(groundEdges[at], groundEdges[at + 1]));
  const edges = new Map<number, MeshEdge>();
  for (let place = 0; place < indices.length; place++) {
    const base = place - (place % 3);
    const ends = [indices[base + ((place + 1) % 3)], indices[base + ((place + 2) % 3)]] as const;
    const key = keyOf(...ends);
    if (!edges.get(key)?.places.push(place)) edges.set(key, { ends, places: [place], onGround: grounded.has(key) });
  }
  return [...edges.values()];
}

export function rwgEdges(mesh: SurfaceMesh, triangles: readonly Triangle[]): RwgEdge[] {
  return edgesOf(mesh).map((edge) => {
    const faces = facesAround(mesh, triangles, edge.places, edge.onGround);
    const electric = electricOn(faces).filter((halves) => halves.length > 0);
    if (faces.every(({ before, after }) => before === after)) return { ...edge, electric };
    const bare = faces.map((face) => ({ ...face, isMetal: false }));
    return { ...edge, electric, magnetic: edge.onGround ? [] : chainFrom(bare, 0) };
  });
}
