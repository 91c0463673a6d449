// The handles on the selection, which lie flat over the view at a constant size.
import { centreOf } from '../../solver/geometry/bounds.ts';
import { type Axis, acrossAxes, axes, plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { type Vertex, verticesOf } from '../editing/handles.ts';
import { markersOf } from '../editing/markers.ts';
import { movableAmong } from '../editing/move.ts';
import { resolved } from '../editing/resolved.ts';
import { setupPlanes } from '../editing/setup-shapes.ts';
import { boundsOfObjects, objectsAt } from '../editing/shapes.ts';
import { type Pixel, pixelDistance, pixelSizeAt, project, type View } from '../editing/view.ts';
import { unitAlong } from '../editing/work-plane.ts';
import type { GizmoMode } from '../state/workspace.ts';
import { arrow, type Canvas, patch, squareAt, stroke } from './strokes.ts';

export type Handle = { id: string; centre: Vec3; trace: Pixel[] } & (
  | { kind: 'move' | 'slide' | 'rotate'; axis: Axis }
  | { kind: 'scale'; axis?: Axis }
  | { kind: 'vertex'; vertex: Vertex }
);

/** In pixels. */
const armLength = 64;
const ringRadius = 54;
const grip = 6;

interface Anchors {
  centre?: Vec3;
  /** Only objects can be turned and scaled. */
  hasObjects: boolean;
  vertices: Vertex[];
}

let latest: { design: Design; selection: readonly string[]; anchors: Anchors } | undefined;

function anchorsOf(design: Design, selection: readonly string[]): Anchors {
  if (latest?.design === design && latest.selection === selection) return latest.anchors;
  const { scene } = resolved(design);
  const paths = new Set(movableAmong(design, selection));
  const bounds = boundsOfObjects(objectsAt(scene, paths).filter(({ hidden }) => !hidden));
  const extent = bounds ?? setupPlanes(scene).find(({ path }) => paths.has(path));
  const centre = extent ? centreOf(extent) : markersOf(scene).find(({ path }) => paths.has(path))?.point;
  const hasVertices = selection.length === 1 && (centre !== undefined || selection[0] === 'domain');
  const vertices = hasVertices ? verticesOf(design, selection[0]) : [];
  latest = { design, selection, anchors: { centre, hasObjects: bounds !== undefined, vertices } };
  return latest.anchors;
}

function gizmoAt(view: View, centre: Vec3, mode: GizmoMode): Handle[] {
  const size = pixelSizeAt(view, centre);
  const at = (...steps: [Axis, number][]) =>
    project(
      view,
      steps.reduce((point, [axis, pixels]) => plus(point, times(unitAlong(axis), pixels * size)), centre),
    );
  const handles = axes.flatMap((axis): Handle[] => {
    const [u, v] = acrossAxes(axis);
    const facing = Math.abs(view.forward[axis]);
    const own = { id: `${mode} ${axis}`, centre, axis };
    if (mode === 'rotate') {
      const angles = Array.from({ length: 49 }, (_, i) => (i * Math.PI) / 24);
      const trace = angles.map((angle) => at([u, ringRadius * Math.cos(angle)], [v, ringRadius * Math.sin(angle)]));
      return facing > 0.1 ? [{ ...own, kind: mode, trace }] : [];
    }
    const arms: Handle[] =
      facing < 0.97 ? [{ ...own, kind: mode, trace: [at([axis, 18]), at([axis, armLength])] }] : [];
    if (mode === 'scale' || facing < 0.3) return arms;
    const trace = [
      [20, 20],
      [32, 20],
      [32, 32],
      [20, 32],
      [20, 20],
    ].map(([p, q]) => at([u, p], [v, q]));
    return [...arms, { ...own, id: `slide ${axis}`, kind: 'slide', trace }];
  });
  return mode === 'scale' ? [{ id: 'scale', kind: mode, centre, trace: [at()] }, ...handles] : handles;
}

export function handlesOf(view: View, design: Design, selection: readonly string[], mode: GizmoMode): Handle[] {
  const { centre, hasObjects, vertices } = anchorsOf(design, selection);
  return [
    ...vertices.map(
      (vertex, i): Handle => ({
        id: `vertex ${i}`,
        kind: 'vertex',
        vertex,
        centre: vertex.point,
        trace: [project(view, vertex.point)],
      }),
    ),
    ...(centre ? gizmoAt(view, centre, hasObjects ? mode : 'move') : []),
  ];
}

function distanceToTrace(trace: readonly Pixel[], [x, y]: Pixel): number {
  const gaps = trace.map(([x0, y0], i) => {
    const [x1, y1] = trace[i + 1] ?? trace[i];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
    return pixelDistance([x0 + t * dx, y0 + t * dy], [x, y]);
  });
  return Math.min(...gaps);
}

/** A point wins over an arm that passes it. */
export function handleUnder(handles: readonly Handle[], at: Pixel): Handle | undefined {
  const near = handles.filter(({ trace }) => distanceToTrace(trace, at) <= grip);
  const rank = ({ trace }: Handle) => distanceToTrace(trace, at) - (trace.length === 1 ? grip : 0);
  return near.sort((a, b) => rank(a) - rank(b))[0];
}

export function drawHandles(canvas: Canvas, handles: readonly Handle[], activeId?: string): void {
  const { palette } = canvas;
  for (const handle of handles.toReversed()) {
    const { kind, trace } = handle;
    const isActive = handle.id === activeId;
    const axis = 'axis' in handle ? handle.axis : undefined;
    const colour = axis === undefined ? palette.accent : palette.axes[axis];
    const width = isActive ? 3.5 : 2;
    if (kind === 'move') arrow(canvas, trace[0], trace[1], colour, width);
    else if (kind === 'slide') patch(canvas, trace, colour + (isActive ? 'cc' : '44'), colour);
    else stroke(canvas, trace, colour, width);
    const fill = kind === 'vertex' && !isActive ? palette.background : colour;
    if (kind === 'scale' || kind === 'vertex')
      patch(canvas, squareAt(trace[trace.length - 1], isActive ? 4.5 : 3.5), fill, colour);
  }
}
