// A structure's patches as one object of a design.

import { warningAt } from '../../base/diagnostic.ts';
import { areaVector } from '../../geometry/outline.ts';
import { distance, dot, minus, normalized } from '../../geometry/vector.ts';
import type { Design, DesignObject } from '../../model/design/schema.ts';
import { toBase64 } from '../../model/readers/base64.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Point, pointFrom, positionOf } from './deck-wire.ts';
import type { Layout } from './layout.ts';
import { type DeckPatch, measure } from './patch.ts';
import { shapePatches } from './patch-shapes.ts';
import { weldPatches } from './patch-weld.ts';
import type { Structure } from './structure.ts';
import { isLive, product, sum } from './term.ts';

const hasSymbols = ({ corners }: DeckPatch) => corners.some((corner) => corner.some(isLive));

/** A flat outline with no corners but its own stays whole. Any other is a fan about its middle, where a wire may end. */
function facesOf(outline: Point[], patch: DeckPatch): Point[][] {
  if (outline.length <= 3) return outline.length === 3 ? [outline] : [];
  const points = outline.map(positionOf);
  const [normal, width] = [normalized(areaVector(points)), distance(points[0], points[2])];
  const isFlat = points.every((point) => Math.abs(dot(minus(point, points[0]), normal)) <= 1e-10 * width);
  if (isFlat && outline.length <= patch.corners.length) return [outline];
  const middle = pointFrom((axis) =>
    product(sum(...patch.corners.map((corner) => corner[axis])), 1 / patch.corners.length),
  );
  return outline.map((corner, i) => [corner, outline[(i + 1) % outline.length], middle]);
}

/** For a structure that has just ended. */
export function joinPatches(structure: Structure): void {
  for (const patch of structure.patches) {
    const { centre, size } = measure(patch);
    if (size > 1e-12 && [...centre, size].every((value) => Math.abs(value) < 1e12)) continue;
    refuseLine(
      patch.line,
      'This patch comes out too large or too small to compute with. Check it and the GS and GM cards.',
    );
  }
  const patches = shapePatches(structure);
  const frozen = structure.patches.find(
    (patch) => (patch.isShapeless && hasSymbols(patch)) || patch.corners.flat().some((term) => term.frozen),
  );
  if (frozen) {
    const message = 'This patch may not follow the parameters. Change them in the deck, and open it again.';
    structure.diagnostics.push(warningAt(linePath(frozen.line), message));
  }
  structure.faces = weldPatches(patches, structure.budget).flatMap((outline, i) => facesOf(outline, patches[i]));
}

function objFile(faces: readonly Point[][]): string {
  const numbers = new Map([...new Set(faces.flat())].map((corner, i) => [corner, i + 1]));
  const vertices = [...numbers.keys()].map((corner) => `v ${positionOf(corner).join(' ')}\n`);
  const rings = faces.map((face) => `f ${face.map((corner) => numbers.get(corner)).join(' ')}\n`);
  return toBase64(new TextEncoder().encode([...vertices, ...rings].join('')));
}

/** Polygons keep symbols live. A mesh is lighter, and where it closes it is a solid. NEC's patches conduct perfectly. */
export function patchObject(
  { faces, patches }: Structure,
  layout: Layout,
): { object: DesignObject; line: number; files?: Design['files'] } | undefined {
  if (!faces?.length) return undefined;
  const [{ line }, body] = [patches[0], { name: 'patches', material: 'pec' }];
  if (!patches.some((patch) => !patch.isShapeless && hasSymbols(patch))) {
    const file = `patches-${line}.obj`;
    return {
      line,
      object: { type: 'mesh', ...body, file, unit: 'm', keepHoles: true },
      files: { [file]: objFile(faces) },
    };
  }
  const children = faces.map((face, i) => ({
    type: 'polygon' as const,
    ...body,
    name: `patch${i + 1}`,
    points: face.map((corner) => layout.point(corner)),
  }));
  return { line, object: children.length === 1 ? children[0] : { type: 'union', ...body, children } };
}
