// What dragging each kind of handle does. A click on one asks for the amount to be typed.
import {
  acrossAxes,
  axisNames,
  cross,
  distance,
  dot,
  minus,
  perAxis,
  times,
  type Vec3,
} from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { junctionAt, moveVertex } from '../editing/handles.ts';
import { moveItems, turnObjects } from '../editing/move.ts';
import { inUnit, rounded } from '../editing/quantity.ts';
import { nearestOnLine, onPlane, rayThrough } from '../editing/view.ts';
import { ontoPlane, planeThrough, unitAlong } from '../editing/work-plane.ts';
import { beginGesture, useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { Handle } from '../view/gizmo.ts';
import { moveAlong, rotateAbout, scaleAbout } from './modify.ts';
import { showLength } from './picks.ts';
import { startTool } from './session.ts';
import { type Pointer, snapPoint, toGrid } from './snapping.ts';

interface Step {
  readout: string;
  /** Gives a remark, if it has one. */
  recipe(design: Design): string | undefined;
}

/** `isFine` is set while Alt is held, which makes the steps ten times smaller, and takes a vertex out of its junction. */
type Follower = (pointer: Pointer, isFine: boolean) => Step | undefined;

const degreesPerStep = 5;
const factorPerStep = 0.05;
/** A drag this far to the right, in pixels, doubles the size. */
const pixelsPerDoubling = 100;

const stepped = (value: number, step: number, isFine: boolean) => {
  const size = isFine ? step / 10 : step;
  return rounded(Math.round(value / size) * size);
};

function followerOf(handle: Handle, start: Pointer): Follower {
  const { design: before, selection } = useProject.getState();
  const { centre } = handle;
  const rayOf = ({ view, at }: Pointer) => rayThrough(view, at);
  const onGrid = (pointer: Pointer, length: number, isFine: boolean) =>
    isFine ? toGrid(pointer, 10 * length) / 10 : toGrid(pointer, length);
  if (handle.kind === 'vertex') {
    const { vertex } = handle;
    const { normal } = vertex;
    const junction = junctionAt(before, vertex);
    return (pointer, isAlone) => {
      const snap = snapPoint(normal ? { ...pointer, workPlane: planeThrough(centre, normal) } : pointer, {
        from: centre,
        keep: normal && 'inPlane',
      });
      const point = normal ? ontoPlane(snap.point, centre, normal) : snap.point;
      return {
        readout: `${showLength(distance(centre, point))} · ${snap.label}`,
        recipe(design) {
          for (const each of isAlone ? [vertex] : junction) moveVertex(design, each, point);
          return undefined;
        },
      };
    };
  }
  if (handle.kind === 'scale') {
    const { axis } = handle;
    const reach = (pointer: Pointer) =>
      axis === undefined ? undefined : nearestOnLine(rayOf(pointer), centre, unitAlong(axis));
    return (pointer, isFine) => {
      const exact =
        axis === undefined
          ? 2 ** ((pointer.at[0] - start.at[0]) / pixelsPerDoubling)
          : (reach(pointer) ?? 1) / (reach(start) || 1);
      const by = Math.max(factorPerStep, stepped(exact, factorPerStep, isFine));
      const factor = axis === undefined ? by : perAxis((a) => (a === axis ? by : 1));
      return {
        readout: `× ${by}`,
        recipe: (design) => (by === 1 ? undefined : turnObjects(design, selection, { type: 'scale', centre, factor })),
      };
    };
  }
  const way = unitAlong(handle.axis);
  if (handle.kind === 'move') {
    return (pointer, isFine) => {
      const [from, to] = [start, pointer].map((each) => nearestOnLine(rayOf(each), centre, way) ?? 0);
      const length = onGrid(pointer, to - from, isFine);
      return {
        readout: `Δ${axisNames[handle.axis]} ${showLength(length)}`,
        recipe: (design) => moveItems(design, selection, times(way, length)),
      };
    };
  }
  return (pointer, isFine) => {
    const [from, to] = [start, pointer].map((each) => onPlane(rayOf(each), centre, way));
    if (!from || !to) return undefined;
    if (handle.kind === 'slide') {
      const by: Vec3 = perAxis((axis) => onGrid(pointer, to[axis] - from[axis], isFine));
      const { unit } = pointer.scene;
      const parts = acrossAxes(handle.axis)
        .sort()
        .map((axis) => `Δ${axisNames[axis]} ${inUnit(by[axis], unit)}`);
      return { readout: `${parts.join(', ')} ${unit}`, recipe: (design) => moveItems(design, selection, by) };
    }
    const [a, b] = [minus(from, centre), minus(to, centre)];
    const angle = stepped((Math.atan2(dot(cross(a, b), way), dot(a, b)) * 180) / Math.PI, degreesPerStep, isFine);
    return {
      readout: `${angle}°`,
      recipe: (design) =>
        angle === 0 ? undefined : turnObjects(design, selection, { type: 'rotate', centre, axis: way, angle }),
    };
  };
}

const labels = { vertex: 'Move point', move: 'Move', slide: 'Move', rotate: 'Rotate', scale: 'Scale' };

export interface Drag {
  /** Gives the amount, in words. */
  follow(pointer: Pointer, isFine: boolean): string | undefined;
  cancel(): void;
}

export function beginDrag(handle: Handle, start: Pointer): Drag {
  const follower = followerOf(handle, start);
  const gesture = beginGesture(labels[handle.kind]);
  let shown: string | undefined;
  /** A remark on one step goes when the drag has passed it. */
  function show(text?: string): void {
    if (text || shown) useWorkspace.setState({ notice: text ? { text } : undefined });
    shown = text;
  }
  return {
    follow(pointer, isFine) {
      // It snaps to the model as it was, so that a point does not chase itself.
      const step = follower({ ...pointer, scene: start.scene }, isFine);
      if (step) gesture.update((design) => show(step.recipe(design)));
      return step?.readout;
    },
    cancel() {
      show();
      gesture.cancel();
    },
  };
}

export function clickHandle(handle: Handle): void {
  const label = labels[handle.kind];
  if (handle.kind === 'move') void startTool(label, () => moveAlong(handle.axis));
  if (handle.kind === 'rotate') void startTool(label, () => rotateAbout(unitAlong(handle.axis), handle.centre));
  if (handle.kind === 'scale') void startTool(label, () => scaleAbout(handle.axis, handle.centre));
}
