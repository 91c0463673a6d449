// Where wires end in the open, and where they are joined to something, as the solvers see it.

import type { Vec3 } from '../../solver/geometry/vector.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { partsOf, wiresOf } from '../../solver/model/structure/assembly.ts';
import { buildWireStructure, isFreeEnd, type StructureNode } from '../../solver/model/structure/wire-structure.ts';

export interface WireMark {
  point: Vec3;
  isFree: boolean;
}

const isBend = ({ spans, grounded }: StructureNode) =>
  !grounded && spans.length === 2 && spans[0].wire === spans[1].wire;

export function wireMarks(scene: Scene): WireMark[] {
  if (wiresOf(scene).length === 0) return [];
  const parts = partsOf(scene, scene.frequencies[0] ?? 0);
  const isOnMetal = ({ point, spans }: StructureNode) =>
    parts.some(({ isMetal, shape }) => isMetal && shape.signedDistance(point) <= spans[0].wire.radius);
  return buildWireStructure(wiresOf(scene), scene.ground !== undefined)
    .nodes.filter((node) => !isBend(node) && node.spans.some(({ wire }) => !wire.hidden))
    .map((node) => ({ point: node.point, isFree: isFreeEnd(node) && !isOnMetal(node) }));
}
