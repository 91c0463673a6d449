// Numbers the finished triangles, and finds the edges of the lumped sites and of the ground.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { endsOfEdge, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import type { Corners } from '../../../geometry/nearest.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import type { Face } from './boundaries.ts';
import { qualityOf } from './quality.ts';
import type { SiteStrip } from './site-strips.ts';
import type { DrivenEdge, MeshPart, SurfaceMesh } from './types.ts';

export interface Draft extends Pick<SurfaceMesh, 'regions' | 'wireRegions'> {
  points: readonly Vec3[];
  triangles: readonly { corners: Corners; face: Face; growth?: number }[];
  /** The vertices of the rows along free edges. */
  rowVertices: ReadonlySet<number>;
  strips: readonly SiteStrip[];
  attachments: Omit<SurfaceMesh['attachments'][number], 'position'>[];
  hasGround: boolean;
}

function partsOf({ triangles, strips }: Draft): Pick<SurfaceMesh, 'parts' | 'partOf'> {
  const parts: MeshPart[] = [];
  const numbers = new Map<Face, number>();
  for (const face of new Set(triangles.map((triangle) => triangle.face))) {
    const site = strips.find(({ halves }) => halves.some((half) => half === face.item))?.site;
    const twin = site ? parts.findIndex((p) => p.item === site && p.front === face.front && p.back === face.back) : -1;
    numbers.set(face, twin >= 0 ? twin : parts.push({ ...face, item: site ?? face.item }) - 1);
  }
  return { parts, partOf: Uint32Array.from(triangles, ({ face }) => numbers.get(face) ?? 0) };
}

export function assemble(draft: Draft): { mesh: SurfaceMesh; diagnostics: Diagnostic[] } {
  const { regions, wireRegions, hasGround } = draft;
  const used = [...new Set(draft.triangles.flatMap(({ corners }) => corners))];
  const numbers = new Uint32Array(draft.points.length);
  for (const [i, vertex] of used.entries()) numbers[vertex] = i;
  const points = used.map((vertex) => draft.points[vertex]);
  const triangles = draft.triangles.map(({ corners: [a, b, c], face }) => ({
    corners: [numbers[a], numbers[b], numbers[c]] as const,
    face,
  }));
  const edges = [...trianglesByEdge(triangles)].map(([key, sharing]) => {
    const vertices = endsOfEdge(key);
    return { vertices, sharing, isGrounded: hasGround && vertices.every((vertex) => points[vertex][2] === 0) };
  });

  const indexIn = (sheets: readonly Solid[], triangle: number) => sheets.indexOf(triangles[triangle].face.item);
  const diagnostics: Diagnostic[] = [];
  const sites = draft.strips.map(({ site, halves, leads, length, width }) => {
    const halfOf = (triangle: number) => indexIn(halves, triangle);
    const sideOf = (triangle: number) =>
      Math.max(
        halfOf(triangle),
        leads.findIndex((lead) => indexIn(lead, triangle) >= 0),
      );
    const own = edges.filter(({ sharing }) => sharing.some((triangle) => sideOf(triangle) >= 0));
    const driven = own.flatMap(({ vertices, sharing }): DrivenEdge[] => {
      const [from, to] = [0, 1].map((half) => sharing.find((triangle) => halfOf(triangle) === half));
      return from === undefined || to === undefined ? [] : [{ vertices, from, to }];
    });
    const isJoined = (half: number) =>
      own.some(
        ({ sharing, isGrounded }) =>
          sharing.some((triangle) => sideOf(triangle) === half) &&
          (isGrounded || sharing.some((triangle) => sideOf(triangle) < 0 && triangles[triangle].face.metal)),
      );
    if (driven.length === 0 || !isJoined(0) || !isJoined(1)) {
      const cause = `'${site.name}' does not meet metal along a line at each end, so MoM can pass no current through it.`;
      diagnostics.push(
        errorAt(site.path, `${cause} Let its ends lie on flat metal or reach into it, or solve with FDTD.`),
      );
    }
    return { site, length, width, edges: driven, triangles: [...triangles.keys()].filter((i) => halfOf(i) >= 0) };
  });

  const shape = {
    positions: Float64Array.from(points.flat()),
    indices: Uint32Array.from(triangles.flatMap(({ corners }) => corners)),
  };
  const mesh = {
    ...shape,
    ...partsOf(draft),
    inEdgeRow: Uint8Array.from(draft.triangles, ({ corners }) => Number(corners.some((v) => draft.rowVertices.has(v)))),
    growth: Float64Array.from(draft.triangles, ({ growth = 1 }) => growth),
    regions,
    sites,
    attachments: draft.attachments.map(({ wire, end, vertex }) => ({
      wire,
      end,
      vertex: numbers[vertex],
      position: draft.points[vertex],
    })),
    wireRegions,
    groundEdges: Uint32Array.from(edges.flatMap(({ vertices, isGrounded }) => (isGrounded ? vertices : []))),
    quality: qualityOf(shape),
  };
  return { mesh, diagnostics };
}
