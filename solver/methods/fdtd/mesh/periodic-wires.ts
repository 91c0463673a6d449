// Wires that run on from one periodic cell into the next.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { type Axis, axes, axisNames, distance, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Domain } from '../../../model/scene/scene.ts';
import type { StructureNode, WireStructure } from '../../../model/structure/wire-structure.ts';

export interface PeriodicJoints {
  /** The nodes of each joint lie on opposite faces, and are one point of the lattice. */
  joints: StructureNode[][];
  diagnostics: Diagnostic[];
}

export function periodicJoints(
  { nodes, spans }: WireStructure,
  domain: Domain | undefined,
  tolerance: number,
): PeriodicJoints {
  if (!domain) return { joints: [], diagnostics: [] };
  const { min, max, boundaries } = domain;
  const periodic = axes.filter((axis) => boundaries[axis][0] === 'periodic');
  const depthOf = (point: Vec3, axis: Axis) => Math.min(point[axis] - min[axis], max[axis] - point[axis]);
  const isOnFace = (point: Vec3, axis: Axis) => periodic.includes(axis) && Math.abs(depthOf(point, axis)) <= tolerance;
  const wrapped = ({ point }: StructureNode) => perAxis((axis) => (isOnFace(point, axis) ? min[axis] : point[axis]));

  const groups: StructureNode[][] = [];
  for (const node of nodes.filter(({ point }) => periodic.some((axis) => isOnFace(point, axis)))) {
    const group = groups.find(([first]) => distance(wrapped(first), wrapped(node)) <= tolerance);
    if (group) group.push(node);
    else groups.push([node]);
  }
  const joints = groups.filter((group) => group.length > 1);
  const joined = new Set(joints.flat());

  const diagnostics = new Map<string, Diagnostic>();
  for (const { wire, nodes: ends, from, to } of spans) {
    for (const axis of periodic) {
      const near = ends.filter(({ point }) => depthOf(point, axis) < wire.radius);
      const face = `a periodic face on ${axisNames[axis]}`;
      const refuse = (problem: string) =>
        diagnostics.set(wire.path, errorAt(wire.path, `Wire '${wire.name}' ${problem}`, ['domain']));
      if (near.length === 2 && Math.abs(from[axis] - to[axis]) < 2 * wire.radius)
        refuse(`runs along ${face} or beyond it. Shift the domain, so that the wire lies inside it.`);
      else if (near.some(({ point }) => !isOnFace(point, axis)))
        refuse(`passes ${face}, or ends within its radius of it. End it exactly on the face, or further inside.`);
      else if (near.some((node) => !joined.has(node)))
        refuse(
          `ends on ${face}, and no wire carries it on. End one at the same place on the opposite face, or shorten it.`,
        );
    }
  }
  return { joints, diagnostics: [...diagnostics.values()] };
}
