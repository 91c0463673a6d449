// A scene's wires before meshing: how they join each other and the solids, and where their gaps lie.

import { c0 } from '../../../base/constants.ts';
import { type Diagnostic, isError, warningAt } from '../../../base/diagnostic.ts';
import { dot, times } from '../../../geometry/vector.ts';
import type { Scene, WireSite } from '../../../model/scene/scene.ts';
import { wiresOf } from '../../../model/structure/assembly.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import { checkPortsApart, type Gap, placeGap } from '../../../model/structure/wire-gaps.ts';
import {
  buildWireStructure,
  type Span,
  type StructureNode,
  type WireStructure,
} from '../../../model/structure/wire-structure.ts';
import type { Band } from '../settings/band.ts';
import { periodicJoints } from './periodic-wires.ts';

export interface WireLayout {
  structure: WireStructure;
  gaps: Map<WireSite, Gap>;
  /** See `periodicJoints`. */
  joints: StructureNode[][];
  diagnostics: Diagnostic[];
}

/** In degrees. Wires that meet more sharply share cells for so long that impedance is out by about 10 %. */
const sharpestJoint = 20;

function checkJoint(node: StructureNode): Diagnostic[] {
  const leaving = (span: Span) => times(span.tangent, span.nodes[0] === node ? 1 : -1);
  for (const [i, a] of node.spans.entries()) {
    const b = node.spans
      .slice(0, i)
      .find((other) => dot(leaving(a), leaving(other)) > Math.cos((sharpestJoint * Math.PI) / 180));
    if (!b) continue;
    const subject =
      a.wire === b.wire ? `Wire '${a.wire.name}' bends` : `Wires '${b.wire.name}' and '${a.wire.name}' meet`;
    const cause = `${subject} at under ${sharpestJoint}°, where FDTD's thin-wire model is approximate on any mesh.`;
    return [warningAt(a.wire.path, `${cause} Compare with MoM.`, [b.wire.path])];
  }
  return [];
}

export function layOutWires(scene: Scene, metalwork: Metalwork, band: Band): WireLayout {
  const structure = buildWireStructure(wiresOf(scene), scene.ground?.type === 'perfect');
  const gaps = new Map<WireSite, Gap>();
  const diagnostics = [...structure.diagnostics];
  if (diagnostics.some(isError)) return { structure, gaps, joints: [], diagnostics };
  const { joints, diagnostics: atFaces } = periodicJoints(structure, scene.domain, metalwork.tolerance);
  diagnostics.push(...atFaces);
  for (const node of structure.nodes) {
    node.grounded ||= node.spans.some(({ wire }) => metalwork.at(node.point, wire.radius));
  }
  diagnostics.push(...structure.nodes.flatMap(checkJoint).slice(0, 1));
  const place = (sites: Scene['ports'] | Scene['loads']) =>
    sites.flatMap((site) => (site.type === 'wire' ? [placeGap<WireSite>(site, structure, c0 / band.highest)] : []));
  const ports = place(scene.ports);
  for (const gap of [...ports, ...place(scene.loads)]) {
    gaps.set(gap.site, gap);
    diagnostics.push(...gap.diagnostics);
  }
  return { structure, gaps, joints, diagnostics: [...diagnostics, ...checkPortsApart(ports)] };
}
