// Wire–surface junctions. A wire's end on metal is treated as one on the ground: current may leave it freely.

import { lineSegment } from '../../../../geometry/line-segment.ts';
import type { Scene } from '../../../../model/scene/scene.ts';
import { wiresOf } from '../../../../model/structure/assembly.ts';
import {
  buildWireStructure,
  type StructureNode,
  type WireStructure,
} from '../../../../model/structure/wire-structure.ts';
import { exterior, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { WireBasis } from '../../wires/wire-basis.ts';
import type { WireJunction } from './basis.ts';

/** `vertices` gives the mesh's vertex for each node that stands on metal. */
export function attachWires(
  scene: Scene,
  { attachments }: SurfaceMesh,
): { structure: WireStructure; vertices: Map<StructureNode, number> } {
  const structure = buildWireStructure(wiresOf(scene), scene.ground !== undefined, scene.ground?.joinsWires);
  const vertices = new Map<StructureNode, number>();
  for (const { wire, end, vertex, position } of attachments) {
    const spans = structure.spansOf.get(wire) ?? [];
    const node = end === 'first' ? spans[0]?.nodes[0] : spans.at(-1)?.nodes[1];
    if (!node || node.grounded) continue;
    Object.assign(node, { point: position, grounded: true });
    for (const span of node.spans) Object.assign(span, lineSegment(span.nodes[0].point, span.nodes[1].point));
    vertices.set(node, vertex);
  }
  return { structure, vertices };
}

export function junctionsOf(
  vertices: ReadonlyMap<StructureNode, number>,
  wires: WireBasis,
  mesh: SurfaceMesh,
): WireJunction[] {
  return [...vertices].flatMap(([node, vertex]) =>
    node.spans.flatMap((span) => {
      const [first, after] = wires.ranges.get(span) ?? [0, 0];
      const [element, end] = span.nodes[0] === node ? [first, -1] : [after - 1, 1];
      return wires.halves[element]
        .filter(({ level, slope }) => level + slope * end !== 0)
        .map(({ unknown }) => ({ unknown, vertex, region: mesh.wireRegions.get(span.wire) ?? exterior }));
    }),
  );
}
