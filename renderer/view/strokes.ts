// The strokes from which the flat drawing over the 3D view is made.
import { type Bounds, cornersOf } from '../../solver/geometry/bounds.ts';
import { type Pixel, project, type View } from '../editing/view.ts';
import type { Palette } from '../report/charts/palette.ts';

export interface Canvas {
  pen: CanvasRenderingContext2D;
  view: View;
  palette: Palette;
}

function trace(pen: CanvasRenderingContext2D, pixels: readonly Pixel[]): void {
  pen.beginPath();
  for (const pixel of pixels) pen.lineTo(...pixel);
}

export function stroke(
  { pen }: Canvas,
  pixels: readonly Pixel[],
  colour: string,
  width = 1,
  dashes: number[] = [],
): void {
  trace(pen, pixels);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

export function patch(canvas: Canvas, pixels: readonly Pixel[], fill: string, rim = fill): void {
  trace(canvas.pen, pixels);
  canvas.pen.fillStyle = fill;
  canvas.pen.fill();
  stroke(canvas, [...pixels, pixels[0]], rim, 1.25);
}

export const squareAt = ([x, y]: Pixel, half: number): Pixel[] => [
  [x - half, y - half],
  [x + half, y - half],
  [x + half, y + half],
  [x - half, y + half],
];

export function arrow(canvas: Canvas, from: Pixel, to: Pixel, colour: string, width = 2): void {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn: number): Pixel => [to[0] - 10 * Math.cos(angle + turn), to[1] - 10 * Math.sin(angle + turn)];
  stroke(canvas, [from, barb(0)], colour, width);
  patch(canvas, [to, barb(0.36), barb(-0.36)], colour);
}

export function disc({ pen }: Canvas, at: Pixel, radius: number, fill: string, rim: string): void {
  pen.beginPath();
  pen.arc(...at, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim, lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
}

export function label({ pen, palette }: Canvas, text: string, at: Pixel, colour: string, textAlign = 'left'): void {
  const font = `500 11px ${palette.font}`;
  Object.assign(pen, { font, textAlign, textBaseline: 'middle', lineWidth: 3, lineJoin: 'round' });
  Object.assign(pen, { fillStyle: colour, strokeStyle: palette.background });
  pen.strokeText(text, ...at);
  pen.fillText(text, ...at);
}

/** Each edge once, even where the box is flat. */
export function outline(canvas: Canvas, bounds: Bounds, colour: string, width: number, dashes?: number[]): void {
  const corners = cornersOf(bounds).map((corner) => project(canvas.view, corner));
  const flatBits = bounds.min.reduce((bits, low, axis) => bits | (low === bounds.max[axis] ? 1 << axis : 0), 0);
  for (const [i, corner] of corners.entries()) {
    for (const bit of [1, 2, 4]) {
      if (!(i & bit) && !((i | bit) & flatBits)) stroke(canvas, [corner, corners[i | bit]], colour, width, dashes);
    }
  }
}
