// The kinds of pick that tools are made of.

import { suggestName } from '../../solver/base/diagnostic.ts';
import { formatLength } from '../../solver/base/format.ts';
import type { Dimension } from '../../solver/base/units.ts';
import { distance, type Vec3 } from '../../solver/geometry/vector.ts';
import type { DesignObject } from '../../solver/model/design/schema.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import type { Form } from '../../solver/model/scene/scene.ts';
import type { NewItem } from '../editing/items.ts';
import { useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { pick } from './session.ts';
import { type Constraint, type Snap, snapPoint, snapToWire } from './snapping.ts';
import { currentScene, following, readPoint, readTyped, type Typed } from './typed.ts';

export const showLength = (metres: number): string => formatLength(metres, currentScene().unit, 5);

export const currentPlane = () => useWorkspace.getState().workPlane;

/** What an object would be in the present design, and what would be wrong with it. */
export function tryOut(object: NewItem<'objects'>): { shapes: Form[]; objection?: string } {
  const { format, unit, parameters, materials, files, frequencies } = useProject.getState().design;
  const objects = [{ ...object, name: 'new' } as DesignObject];
  const { scene, diagnostics } = resolveDesign({ format, unit, parameters, materials, files, frequencies, objects });
  return { shapes: scene.objects, objection: diagnostics.find(({ path }) => path.startsWith('objects'))?.message };
}

export const strokeThrough = (points: Vec3[]): Form => ({ type: 'wire', points, radius: 0 });

export const awayFrom = (from: Vec3) => (point: Vec3) =>
  distance(from, point) > 0 ? undefined : 'That gives it no size. Pick a point further away.';

export interface PointOptions extends Constraint {
  /** What may be typed, where that is not the usual. */
  typedForm?: string;
  preview?(point: Vec3): Form[];
  /** By default, the distance from the point before. */
  readout?(point: Vec3): string;
  objection?(point: Vec3): string | undefined;
}

export function pickPoint(prompt: string, options: PointOptions = {}): Promise<Vec3> {
  const { from, preview, objection, readout = from && ((point: Vec3) => showLength(distance(from, point))) } = options;
  const aimAt = (snap: Snap, value: Vec3) => ({
    ...snap,
    value,
    from,
    readout: readout?.(value),
    preview: preview?.(value),
  });
  return pick<Vec3>({
    prompt,
    typedForm: options.typedForm ?? (from ? 'length, or x, y, z' : 'x, y, z'),
    locate(pointer) {
      const snap = snapPoint(pointer, options);
      return aimAt(snap, from ? following(from, snap.point) : snap.point);
    },
    show: (point) => aimAt({ point, label: 'Typed' }, point),
    read: (text, aim) => readPoint(text, options, currentPlane(), aim?.value),
    objection,
  });
}

interface NumberOptions {
  dimension: Dimension;
  /** What Enter or a click takes. */
  offered: string;
  preview?(typed: Typed): Form[];
  objection?(typed: Typed): string | undefined;
}

export function pickNumber(prompt: string, { dimension, offered, preview, objection }: NumberOptions): Promise<Typed> {
  const read = (text: string) => readTyped(text, dimension);
  return pick<Typed>({
    prompt,
    typedForm: offered,
    offered,
    typesNames: true,
    locate() {
      const answer = read(offered);
      return 'value' in answer ? answer : undefined;
    },
    show: (value) => ({ value, preview: preview?.(value) }),
    read,
    objection,
  });
}

export function pickOnWire(prompt: string) {
  return pick<{ wire: string; at: number }>({
    prompt,
    typedForm: "a wire's name",
    typesNames: true,
    locate(pointer) {
      const hit = snapToWire(pointer);
      return hit && { ...hit, value: { wire: hit.wire.name, at: hit.fraction }, preview: [hit.wire] };
    },
    read(wire) {
      const names = currentScene().objects.flatMap(({ type, name }) => (type === 'wire' ? [name] : []));
      if (names.includes(wire)) return { value: { wire, at: 0.5 } };
      return { error: `There is no wire '${wire}'. ${suggestName(wire, names)}` };
    },
  });
}
