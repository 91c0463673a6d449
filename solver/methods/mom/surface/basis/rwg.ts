// The functions of Rao, Wilton and Glisson (IEEE Trans. AP-30, 1982) on edges where any number of faces meet.
//
// The faces around an edge cut the space into wedges. In each, a current crosses the edge from one face to the next.
// Tangential H is continuous through a bare interface, so the wedges between two conductors share one electric unknown.
// Tangential E vanishes on a conductor, so an edge has a magnetic unknown only if it touches none (Ylä-Oijala, Taskinen
// and Sarvas, PIER 52, 2005).
import { cross, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';

/** A unit current out of a triangle (`flow` 1) or into it (−1), over the side that faces `corner`. */
interface EdgeHalf {
  triangle: number;
  corner: number;
  region: number;
  flow: number;
}

export interface EdgeFunction {
  magnetic: boolean;
  halves: EdgeHalf[];
}

/** A face as it leaves an edge, with the regions before and after it on the way round. The ground has no `triangle`. */
interface Leaf {
  triangle?: number;
  corner: number;
  angle: number;
  isMetal: boolean;
  before: number;
  after: number;
}

/** `corners` are the places in the mesh's indices of the corners that face the edge. */
function leavesAround(mesh: SurfaceMesh, triangles: readonly Triangle[], corners: number[], onGround: boolean): Leaf[] {
  const [first, from, to] = [0, 1, 2].map((i) => triangles[Math.floor(corners[0] / 3)].corners[(corners[0] + i) % 3]);
  const axis = normalized(minus(to, from));
  const v = normalized(cross(axis, onGround ? [0, 0, -1] : minus(first, from)));
  const u = cross(v, axis);
  const angleOf = (arm: Vec3) => (Math.atan2(dot(arm, v), dot(arm, u)) + 2 * Math.PI) % (2 * Math.PI);
  const leaves = corners.map((place): Leaf => {
    const [triangle, corner] = [Math.floor(place / 3), place % 3];
    const { front, back, metal } = mesh.parts[mesh.partOf[triangle]];
    const arm = minus(triangles[triangle].corners[corner], from);
    const [before, after] = dot(cross(axis, arm), triangles[triangle].normal) > 0 ? [back, front] : [front, back];
    return { triangle, corner, angle: angleOf(arm), isMetal: metal !== undefined, before, after };
  });
  leaves.sort((a, b) => a.angle - b.angle);
  if (!onGround) return leaves;
  const [before, after] = [leaves[leaves.length - 1].after, leaves[0].before];
  return [{ corner: 0, angle: 0, isMetal: true, before, after }, ...leaves];
}

/** The current through the wedges from leaf `start` to the next conductor, or all the way round. */
function chainFrom(leaves: readonly Leaf[], start: number): EdgeHalf[] {
  const halves: EdgeHalf[] = [];
  function add({ triangle, corner }: Leaf, region: number, flow: number): void {
    if (triangle === undefined) return;
    // On a sheet within one region, the currents on its two sides are one.
    const twin = halves.findIndex((half) => half.triangle === triangle && half.region === region);
    if (twin < 0) halves.push({ triangle, corner, region, flow });
    else halves.splice(twin, 1);
  }
  for (let i = start; i < start + leaves.length; i++) {
    const [leaf, next] = [leaves[i % leaves.length], leaves[(i + 1) % leaves.length]];
    if (leaf.after !== next.before) throw new Error('The surface mesh has an edge at which its regions do not close.');
    if (leaf.after === insideMetal) return [];
    add(leaf, leaf.after, 1);
    add(next, leaf.after, -1);
    if (next.isMetal) break;
  }
  return halves;
}

function functionsOn(leaves: readonly Leaf[]): EdgeFunction[] {
  const starts = [...leaves.keys()].filter((i) => leaves[i].isMetal);
  if (starts.length === 0) return [false, true].map((magnetic) => ({ magnetic, halves: chainFrom(leaves, 0) }));
  // Among sheets in one region, the currents in all the wedges together cancel, so one of them is spare.
  const isRedundant = leaves.every(({ before, after }) => before === after);
  return starts.slice(isRedundant ? 1 : 0).map((start) => ({ magnetic: false, halves: chainFrom(leaves, start) }));
}

export function edgeFunctions(mesh: SurfaceMesh, triangles: readonly Triangle[]): EdgeFunction[] {
  const { indices, positions, groundEdges } = mesh;
  const keyOf = (a: number, b: number) => Math.min(a, b) * positions.length + Math.max(a, b);
  const edges = new Map<number, number[]>();
  for (let place = 0; place < indices.length; place++) {
    const base = place - (place % 3);
    const key = keyOf(indices[base + ((place + 1) % 3)], indices[base + ((place + 2) % 3)]);
    edges.set(key, [...(edges.get(key) ?? []), place]);
  }
  const grounded = new Set<number>();
  for (let at = 0; at < groundEdges.length; at += 2) grounded.add(keyOf(groundEdges[at], groundEdges[at + 1]));
  return [...edges]
    .flatMap(([key, corners]) => functionsOn(leavesAround(mesh, triangles, corners, grounded.has(key))))
    .filter(({ halves }) => halves.length > 0);
}
