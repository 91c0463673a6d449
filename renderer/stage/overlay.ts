// What is drawn flat over the 3D view, at a constant size: wire ends, the tool's aim, the axis triad and the scale.

import { formatLength } from '../../solver/base/format.ts';
import { axisAlong } from '../../solver/geometry/affine.ts';
import { axes, axisNames, plus, times } from '../../solver/geometry/vector.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { gridStep, isCutAway, type Pixel, project, type View } from '../editing/view.ts';
import type { Aim } from '../tools/session.ts';
import { type Canvas, disc, label, patch, stroke } from '../view/strokes.ts';
import type { WireMark } from './wire-marks.ts';

/** Beyond so many, marks would bury the model. */
const maxMarks = 600;

/** A ring is a free end, and a dot a place where a wire is joined to something. */
export function drawWireMarks(canvas: Canvas, marks: readonly WireMark[]): void {
  const { view, palette } = canvas;
  const isInView = ([x, y]: Pixel) => x >= 0 && y >= 0 && x <= view.width && y <= view.height;
  const visible = marks.filter(({ point }) => isInView(project(view, point)) && !isCutAway(view, point));
  if (visible.length > maxMarks) return;
  for (const { point, isFree } of visible) {
    if (isFree) disc(canvas, project(view, point), 3, palette.background, palette.muted);
    else disc(canvas, project(view, point), 2, palette.text, palette.text);
  }
}

export function drawAim(canvas: Canvas, { point, from, guide }: Aim): void {
  const { view, palette } = canvas;
  if (from && guide) {
    const far = (sign: number) => project(view, plus(from, times(guide, sign * view.height * view.metresPerPixel)));
    const axis = axisAlong(guide);
    stroke(canvas, [far(-1), far(1)], axis === undefined ? palette.muted : palette.axes[axis], 1, [4, 4]);
  }
  if (from) disc(canvas, project(view, from), 2.5, palette.accent, palette.accent);
  if (point) disc(canvas, project(view, point), 5, `${palette.accent}33`, palette.accent);
}

/** Dashed where it takes all that it touches. */
export function drawSelectionBox(canvas: Canvas, [from, to]: [Pixel, Pixel]): void {
  const corners: Pixel[] = [from, [to[0], from[1]], to, [from[0], to[1]], from];
  patch(canvas, corners, `${canvas.palette.accent}1a`, 'transparent');
  stroke(canvas, corners, canvas.palette.accent, 1, to[0] < from[0] ? [5, 3] : []);
}

/** The view's buttons lie along its foot, and in a narrow view reach the corners. */
const footOf = ({ width, height }: View) => (width < 720 ? height - 36 : height);

export function drawTriad(canvas: Canvas): void {
  const { view, palette } = canvas;
  for (const axis of axes) {
    const tip = (pixels: number): Pixel => [44 + pixels * view.right[axis], footOf(view) - 40 - pixels * view.up[axis]];
    if (Math.abs(view.forward[axis]) > 0.99) continue;
    stroke(canvas, [tip(0), tip(25)], palette.axes[axis], 2);
    label(canvas, axisNames[axis].toUpperCase(), tip(34), palette.axes[axis], 'center');
  }
}

export function drawScale(canvas: Canvas, { unit }: Scene, hasGrid: boolean): void {
  const { view, palette } = canvas;
  const step = gridStep(view, unit);
  const [right, y] = [view.width - 16, footOf(view) - 14];
  const left = right - (5 * step) / view.metresPerPixel;
  const ends = [left, right].map((x): Pixel[] => [
    [x, y - 4],
    [x, y],
  ]);
  stroke(canvas, [...ends[0], ...ends[1].reverse()], palette.muted, 1.25);
  label(canvas, formatLength(5 * step, unit), [(left + right) / 2, y - 10], palette.muted, 'center');
  if (hasGrid) label(canvas, `Grid ${formatLength(step, unit)}`, [right, y - 26], palette.muted, 'right');
}
