// Which solids are sheets, and the flat pieces that a Boolean of sheets comes to.

import { type Affine, frameAt, tidied } from '../../geometry/affine.ts';
import { planeOf } from '../../geometry/outline.ts';
import { axes, cross, normalized, perAxis } from '../../geometry/vector.ts';
import type { BooleanSolid, Box, Disc, Form, Polygon, Solid } from '../scene/scene.ts';

export type FlatSheet = Box | Polygon | Disc;

export function isSheet(form: Form): boolean {
  switch (form.type) {
    case 'box':
      return axes.some((axis) => form.min[axis] === form.max[axis]);
    case 'mesh':
      return form.closedCount === 0;
    case 'union':
      return form.children.every(isSheet);
    case 'subtract':
      return isSheet(form.children[0]);
    case 'intersect':
      return form.children.some(isSheet);
    default:
      return form.type === 'polygon' || form.type === 'disc';
  }
}

/** A right-handed frame of unit vectors, whose xy plane holds the sheet. */
export function planeOfSheet(sheet: Form<FlatSheet>): Affine {
  if (sheet.type === 'polygon') return planeOf(sheet.points);
  if (sheet.type === 'box')
    return frameAt(
      sheet.min,
      perAxis((axis) => Number(sheet.min[axis] === sheet.max[axis])),
    );
  const { origin, basis } = sheet.frame;
  return frameAt(origin, normalized(tidied(cross(basis[0], basis[1]))));
}

/** What is left of a flat sheet inside all of `within` and outside all of `without`. */
export interface SheetPiece {
  sheet: FlatSheet;
  within: Solid[];
  without: Solid[];
}

export function sheetPieces({ type, children }: Form<BooleanSolid>): SheetPiece[] {
  const piecesOf = (child: Solid): SheetPiece[] =>
    'children' in child ? sheetPieces(child) : [{ sheet: child as FlatSheet, within: [], without: [] }];
  if (type === 'union') return children.flatMap(piecesOf);
  const base = children.findIndex(isSheet);
  const tools = children.toSpliced(base, 1);
  const key = type === 'subtract' ? 'without' : 'within';
  return piecesOf(children[base]).map((piece) => ({ ...piece, [key]: [...piece[key], ...tools] }));
}
