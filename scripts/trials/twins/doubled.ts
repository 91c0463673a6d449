// A twin with the leavings of careless editing: duplicates, nearly coincident copies and slivers.
import { lerp, type Vec3 } from '../../../solver/geometry/vector.ts';
import { type DesignObject, isDesignWire } from '../../../solver/model/design/schema.ts';
import type { Drawn } from '../families/family.ts';
import { normalOf, outlineOf } from './outlines.ts';
import { drawnAcross, drawnOffset, moved, pointOf, type Roughness, sideOf } from './roughness.ts';

const renamed = (object: DesignObject, suffix: string): DesignObject => ({
  ...object,
  name: `${object.name} ${suffix}`,
  ...('children' in object && { children: object.children.map((child) => renamed(child, suffix)) }),
});

function sheetNormal(object: DesignObject): Vec3 | undefined {
  if ('children' in object) return sheetNormal(object.children[0]);
  if (object.type === 'disc') return pointOf(object.normal ?? [0, 0, 1]);
  const outline = outlineOf(object);
  return outline && normalOf(outline);
}

/** A sheet's copy stays in its plane, so that the two are one conductor. A solid's never sinks into the ground. */
function nearCopy(object: DesignObject, roughness: Roughness): DesignObject {
  const normal = sheetNormal(object);
  const direction = normal
    ? drawnAcross(normal, roughness.random)
    : moved(drawnAcross([0, 0, 1], roughness.random), [[0, 0, 1], 1]);
  const by = moved([0, 0, 0], [direction, drawnOffset(roughness)]);
  return { ...renamed(object, 'shifted'), transforms: [{ type: 'translate', by }] };
}

/** A thin triangle along a sheet's side, or a thin slab on top of a box. */
function slivers(object: DesignObject, roughness: Roughness): DesignObject[] {
  const [outline, name] = [outlineOf(object), `${object.name} sliver`];
  if (outline && (object.type === 'box' || object.type === 'polygon')) {
    const [from, to] = outline;
    const tip = moved(lerp(from, to, 0.3), [sideOf(from, to, normalOf(outline)).outward, drawnOffset(roughness)]);
    return [{ type: 'polygon', name, material: object.material, points: [moved(from), tip, moved(to)] }];
  }
  if (object.type !== 'box') return [];
  const [[x0, y0], [x1, y1, top]] = [object.min, object.max].map(pointOf);
  return [{ ...object, name, min: [x0, y0, top], max: [x1, y1, top + drawnOffset(roughness)] }];
}

/** Wires and resistive sheets stay single, as two of them are not the same as one. */
export const doubled = (design: Drawn, roughness: Roughness): Drawn => ({
  ...design,
  objects: design.objects?.flatMap((object) =>
    isDesignWire(object) || ('surface' in object && object.surface)
      ? object
      : [object, renamed(object, 'again'), nearCopy(object, roughness), ...slivers(object, roughness)],
  ),
});
