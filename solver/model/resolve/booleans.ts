// Unions, differences and intersections, and the children that each can take.

import type { ObjectFields } from '../fields/object-fields.ts';
import type { BooleanSolid, Form, SceneObject, Solid } from '../scene/scene.ts';
import { isSheet } from '../shapes/sheets.ts';

/** A child that is left out is undefined. */
export function readBoolean(
  type: BooleanSolid['type'],
  children: (SceneObject[] | undefined)[],
  fields: ObjectFields,
): Form | undefined {
  const fail = (i: number, predicate: string) => void fields.fail(`children[${i}]`, predicate);
  if (children.length === 0) return void fields.fail('children', 'has no children. Add solids or sheets to it.');
  const operands: Solid[] = [];
  for (const [i, objects] of children.entries()) {
    if (!objects) continue;
    const solids = objects.filter((object) => object.type !== 'wire');
    const open = solids.find((solid) => solid.type === 'mesh' && 3 * solid.closedCount < solid.indices.length);
    if (objects.length === 0) return fail(i, 'holds an empty group. Remove it.');
    if (solids.length < objects.length)
      return fail(i, 'holds a wire, but works on solids and sheets. Move the wire out.');
    if (solids.some((solid) => solid.type === 'voxels'))
      return fail(i, 'holds a voxel model. Move it out: a later solid of vacuum cuts it as well.');
    if (open) return fail(i, `holds '${open.name}', a mesh that is not closed. Close it, or move it out.`);
    // A group or an array counts as the union of its members.
    const { name, path, material } = solids[0];
    const isListed = solids.length === 1 || type === 'union' || (type === 'subtract' && i > 0);
    for (const operand of isListed ? solids : [{ type: 'union' as const, children: solids, name, path, material }])
      operands.push(operand);
    const peers = type === 'union' ? [operands[0], ...solids] : isListed ? [] : solids;
    if (peers.some(isSheet) && !peers.every(isSheet)) {
      return fail(i, 'would unite a sheet with a solid. Keep them apart: conductors that touch are connected anyway.');
    }
    if (type === 'subtract' && !isSheet(operands[0]) && i > 0 && solids.some(isSheet)) {
      return fail(i, 'takes a sheet from a solid, which removes nothing. Give the sheet a thickness.');
    }
  }
  return { type, children: operands };
}
