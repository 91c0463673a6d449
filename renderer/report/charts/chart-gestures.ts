// Zoom, the cursor and markers, by pointer and by keyboard.
import { type KeyboardEvent, type PointerEvent, useState } from 'react';
import { type Extent, extentOf, nearestBy, type Point } from './chart.ts';
import type { Layout, Zoom } from './chart-layout.ts';
import type { Cursor } from './cursors.tsx';
import { pointerPlace } from './frame.tsx';

export const gestureHint =
  'Drag to zoom, and double-click to undo it. Click to set a marker. The arrow keys, Enter, + and − do the same.';

/** In pixels. A shorter drag is a click, and a thinner box leaves that axis as it is. */
const dragTolerance = 8;
/** Of the axis's values. Ticks could not be told apart in less. */
const narrowest = 1e-7;

type Event = PointerEvent<SVGSVGElement>;

/** `box` is what is being dragged out, in pixels. */
export function useGestures(layout: Layout, cursor: Cursor | undefined, setZoom: (zoom?: Zoom) => void) {
  const [drag, setDrag] = useState<[from: Point, to: Point]>();
  if (!cursor || layout.solved.length === 0) return {};
  const { left, right, top, bottom, xScale, yScale, solved } = layout;
  const snapped = (value: number) => nearestBy(solved, (each) => Math.abs(each - value));
  const shown: Zoom = { x: extentOf(xScale.domain()), y: extentOf(yScale.domain()) };

  function placeOf(event: Event): Point {
    const [x, y] = pointerPlace(event);
    return [Math.max(left, Math.min(right, x)), Math.max(top, Math.min(bottom, y))];
  }

  function zoomTo(zoom: Zoom) {
    const isReadable = ([low, high]: Extent) => high - low > narrowest * Math.max(-low, high);
    if (isReadable(zoom.x) && isReadable(zoom.y)) setZoom(zoom);
  }

  function toggleMark(value: number, reach: number) {
    const { marks = [], setMarks } = cursor ?? {};
    const at = snapped(value);
    const others = marks.filter((mark) => Math.abs(xScale(snapped(mark)) - xScale(at)) > reach);
    setMarks?.(others.length < marks.length ? others : [...marks, at]);
  }

  function boxOf([from, to]: [Point, Point]): Zoom | undefined {
    const [x, y] = [0, 1].map((i) =>
      Math.abs(to[i] - from[i]) > dragTolerance ? extentOf([from[i], to[i]]) : undefined,
    );
    return x || y ? { x: x ?? [left, right], y: y ?? [top, bottom] } : undefined;
  }

  const at = snapped(cursor.value ?? (shown.x[0] + shown.x[1]) / 2);
  function step(by: number) {
    const next = solved[Math.max(0, Math.min(solved.length - 1, solved.indexOf(at) + by))];
    const beyond = Math.max(0, next - shown.x[1]) + Math.min(0, next - shown.x[0]);
    if (beyond !== 0) setZoom({ ...shown, x: [shown.x[0] + beyond, shown.x[1] + beyond] });
    cursor?.move(next);
  }
  const closer = () => zoomTo({ ...shown, x: [(at + shown.x[0]) / 2, (at + shown.x[1]) / 2] });
  const keys: Record<string, (stride: number) => void> = {
    ArrowLeft: (stride) => step(-stride),
    ArrowRight: step,
    Enter: () => toggleMark(at, 0),
    '+': closer,
    '=': closer,
    '-': () => setZoom(),
  };

  const handlers = {
    tabIndex: 0,
    cursor: 'crosshair',
    onPointerDown(event: Event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag([placeOf(event), placeOf(event)]);
    },
    onPointerMove(event: Event) {
      if (drag) setDrag([drag[0], placeOf(event)]);
      cursor.move(xScale.invert(placeOf(event)[0]));
    },
    onPointerUp(event: Event) {
      if (!drag) return;
      setDrag(undefined);
      const box = boxOf([drag[0], placeOf(event)]);
      if (box) zoomTo({ x: extentOf(box.x.map(xScale.invert)), y: extentOf(box.y.map(yScale.invert)) });
      else if (pointerPlace(event)[1] >= top) toggleMark(xScale.invert(drag[0][0]), dragTolerance);
    },
    onPointerCancel: () => setDrag(undefined),
    onPointerLeave: () => cursor.move(),
    onBlur: () => cursor.move(),
    onDoubleClick: () => setZoom(),
    onKeyDown(event: KeyboardEvent) {
      if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key](event.shiftKey ? Math.ceil(solved.length / 20) : 1);
    },
  };
  return { handlers, box: drag && boxOf(drag) };
}
