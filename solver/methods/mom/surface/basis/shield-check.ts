// A sheet shields only as far as its currents cancel the field, which a mesh does to about 1 %. Between ports that
// face each other across it, far from its edges, that error is more than the true coupling, on any mesh.
import { mu0 } from '../../../../base/constants.ts';
import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { centreOf } from '../../../../geometry/bounds.ts';
import {
  closestApproach,
  distanceTo,
  type LineSegment,
  lineSegment,
  pointOn,
} from '../../../../geometry/line-segment.ts';
import { piercing } from '../../../../geometry/nearest.ts';
import { cornersOfTriangle, vertexOf } from '../../../../geometry/triangles.ts';
import { distance, lerp, type Vec3 } from '../../../../geometry/vector.ts';
import { abs } from '../../../../linalg/complex.ts';
import { sheetImpedance } from '../../../../model/materials/surface-impedance.ts';
import type { Port, Scene } from '../../../../model/scene/scene.ts';
import type { WireStructure } from '../../../../model/structure/wire-structure.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import { edgesOf } from './rwg.ts';

/** With an edge within so many times the ports' spacing, the field that goes round it is far over the error. */
const minShelter = 1.5;
/** So is the field that a film passes, if its transfer impedance is over this fraction of ωµ₀ times the spacing. */
const maxTransfer = 0.1;

/** Of a wire port, its whole conductor. Of a lumped one, a line through its middle. */
function linesOf(port: Port, { spansOf, conductorOf }: WireStructure): LineSegment[] {
  if (port.type === 'lumped') return [lineSegment(centreOf(port), lerp(centreOf(port), port.max, 0.1))];
  const wire = port.type === 'wire' && [...spansOf.keys()].find(({ name }) => name === port.wire.name);
  const [span] = (wire && spansOf.get(wire)) || [];
  return conductorOf.get(span)?.spans ?? [];
}

function nearestPoints(own: readonly LineSegment[], others: readonly LineSegment[]): Vec3[] | undefined {
  let nearest: { points: Vec3[]; spacing: number } | undefined;
  for (const a of own) {
    for (const b of others) {
      const { onA, onB, distance: spacing } = closestApproach(a, b);
      if (spacing < (nearest?.spacing ?? Infinity)) nearest = { points: [pointOn(a, onA), pointOn(b, onB)], spacing };
    }
  }
  return nearest?.points;
}

export function checkShielding(
  scene: Scene,
  mesh: SurfaceMesh,
  structure: WireStructure,
  frequency: number,
): Diagnostic[] {
  if (scene.ports.length < 2) return [];
  const partAt = (t: number) => mesh.parts[mesh.partOf[t]];
  const sheets = [...mesh.partOf.keys()].filter((t) => partAt(t).metal && partAt(t).back !== insideMetal);
  const corners = sheets.map((t) => cornersOfTriangle(mesh, t));
  const isMetal = (place: number) => partAt(Math.floor(place / 3)).metal;
  const rims = edgesOf(mesh)
    .filter(({ places, onGround }) => !onGround && places.filter(isMetal).length === 1)
    .map(({ ends }) => lineSegment(vertexOf(mesh, ends[0]), vertexOf(mesh, ends[1])));
  const lines = scene.ports.map((port) => linesOf(port, structure));
  for (const [i, a] of scene.ports.entries()) {
    for (const [j, b] of scene.ports.slice(0, i).entries()) {
      const [from, to] = nearestPoints(lines[i], lines[j]) ?? [];
      const spacing = from ? distance(from, to) : 0;
      if (spacing === 0) continue;
      const fractions = corners.map((triangle) => piercing(from, to, triangle, 1e-9) ?? 0);
      const hit = fractions.findIndex((fraction) => fraction > 1e-3 && fraction < 1 - 1e-3);
      const { metal, item } = partAt(sheets[hit] ?? 0);
      if (hit < 0 || !metal) continue;
      const point = lerp(from, to, fractions[hit]);
      if (abs(sheetImpedance(metal, frequency).transfer) > maxTransfer * 2 * Math.PI * frequency * mu0 * spacing)
        continue;
      if (rims.some((rim) => distanceTo(rim, point) < minShelter * spacing)) continue;
      const cause = `'${item.name}' shields '${a.name}' from '${b.name}' better than MoM's mesh can show, so their coupling may come out far too strong.`;
      return [warningAt(item.path, `${cause} Solve with FDTD for the isolation.`, [a.path, b.path])];
    }
  }
  return [];
}
