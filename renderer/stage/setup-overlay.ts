// Draws what excites, loads, bounds and watches the model.

import { formatLength } from '../../solver/base/format.ts';
import { cosSin } from '../../solver/geometry/affine.ts';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Network, PlaneWave, RadialScreen, Scene } from '../../solver/model/scene/scene.ts';
import { type Marker, markersOf, placeOf } from '../editing/markers.ts';
import { type SetupPlane, setupPlanes } from '../editing/setup-shapes.ts';
import { type Pixel, pixelSizeAt, project } from '../editing/view.ts';
import type { Palette } from '../report/charts/palette.ts';
import { arrow, type Canvas, disc, label, outline, patch, stroke } from '../view/strokes.ts';

/** Beyond so many, labels would bury the model. */
const maxLabels = 24;

const markerColour = ({ kind }: Marker, palette: Palette) =>
  kind === 'port' || kind === 'source' ? palette.port : kind === 'probe' ? palette.field : palette.load;

export function planeColour({ kind }: SetupPlane, palette: Palette): string {
  return {
    field: palette.field,
    pec: '#c9973f',
    pmc: '#4f8fd9',
    periodic: '#9a86d1',
    ground: '#8d9aab',
    soil: '#7f9a5a',
  }[kind];
}

/** At the origin, pointing along x. */
function drawSymbol(canvas: Canvas, { kind }: Marker, colour: string): void {
  const { background } = canvas.palette;
  const through = (xs: number[], ys: number[]) => xs.map((x, i): Pixel => [x, ys[i]]);
  if (kind === 'port') {
    disc(canvas, [0, 0], 7, colour, background);
    stroke(canvas, through([-1.5, 2.5, -1.5], [-3.2, 0, 3.2]), background, 1.8);
  } else if (kind === 'source') {
    arrow(canvas, [-12, 0], [18, 0], colour);
    disc(canvas, [0, 0], 3.5, colour, background);
  } else if (kind === 'probe') {
    stroke(canvas, through([-8, 8], [0, 0]), colour, 1.5);
    stroke(canvas, through([0, 0], [-8, 8]), colour, 1.5);
    disc(canvas, [0, 0], 4, background, colour);
  } else if (kind === 'device') {
    patch(canvas, through([-6, 5, -6], [-6, 0, 6]), colour);
    stroke(canvas, through([6, 6], [-6, 6]), colour, 2);
  } else if (kind === 'network') disc(canvas, [0, 0], 3, colour, background);
  else patch(canvas, through([-7, 7, 7, -7], [-4, -4, 4, 4]), colour);
}

function drawMarker(canvas: Canvas, marker: Marker, isLit: boolean, isNamed: boolean): void {
  const { pen, view, palette } = canvas;
  const { point, tangent, region, name } = marker;
  const colour = markerColour(marker, palette);
  const [x, y] = project(view, point);
  if (region) outline(canvas, region, colour, 2);
  if (isLit) disc(canvas, [x, y], 11, `${palette.accent}44`, palette.accent);
  const [aheadX, aheadY] = tangent ? project(view, plus(point, times(tangent, view.metresPerPixel))) : [x + 1, y];
  pen.save();
  pen.translate(x, y);
  pen.rotate(Math.atan2(aheadY - y, aheadX - x));
  drawSymbol(canvas, marker, colour);
  pen.restore();
  // To the left, clear of the gizmo's arms.
  if (isNamed || isLit) label(canvas, name, [x - 13, y - 10], colour, 'right');
}

/** Two conductors, which cross over where the line does. An end that is not on a wire is a short stub. */
function drawNetwork(canvas: Canvas, network: Network, isLit: boolean): void {
  const colour = isLit ? canvas.palette.accent : canvas.palette.load;
  const [start, end] = [network.from, network.to].flatMap((site) =>
    site.type === 'wire' ? [project(canvas.view, placeOf(site).point)] : [],
  );
  if (!start) return;
  const [x, y] = end ?? [start[0] + 22, start[1] + 22];
  const length = Math.hypot(x - start[0], y - start[1]) || 1;
  const [dx, dy] = [(2 * (start[1] - y)) / length, (2 * (x - start[0])) / length];
  const twist = network.type === 'line' && network.crossed ? -1 : 1;
  for (const side of [-1, 1]) {
    stroke(
      canvas,
      [
        [start[0] + side * dx, start[1] + side * dy],
        [x + twist * side * dx, y + twist * side * dy],
      ],
      colour,
      1.25,
    );
  }
  if (!end) label(canvas, network.name, [x + 5, y + 5], colour);
}

function drawPlaneWave(canvas: Canvas, { direction, polarization }: PlaneWave, colour: string): void {
  const { view } = canvas;
  const start = plus(view.centre, times(direction, -0.42 * view.height * view.metresPerPixel));
  const tip = (way: Vec3, pixels: number) => project(view, plus(start, times(way, pixels * pixelSizeAt(view, start))));
  for (const [name, way] of Object.entries({ k: direction, E: polarization })) {
    arrow(canvas, tip(way, 0), tip(way, 44), colour);
    label(canvas, name, tip(way, 54), colour, 'center');
  }
}

/** More than these would merge into a disc. */
const maxRadials = 120;

function drawRadials(canvas: Canvas, { count, length }: RadialScreen, colour: string): void {
  const drawn = Math.min(count, maxRadials);
  for (let i = 0; i < drawn; i++) {
    const [cos, sin] = cosSin((360 * i) / drawn);
    const ends = [0, length].map((reach) => project(canvas.view, [reach * cos, reach * sin, 0]));
    stroke(canvas, ends, colour, 0.75);
  }
}

export function drawSetup(canvas: Canvas, scene: Scene, lit: ReadonlySet<string>): void {
  const { view, palette } = canvas;
  const inkOf = (path: string, usual: string) => (lit.has(path) ? palette.accent : usual);
  if (scene.domain) outline(canvas, scene.domain, inkOf('domain', palette.muted), 1, [5, 4]);
  if (scene.ground?.type === 'real' && scene.ground.radials) {
    drawRadials(canvas, scene.ground.radials, inkOf('ground', palette.muted));
  }
  for (const box of scene.mesh.refinements) {
    outline(canvas, box, inkOf('mesh', palette.refinement), 1, [2, 3]);
    label(
      canvas,
      ` ≤ ${formatLength(box.cell, scene.unit)}`,
      project(view, box.max),
      inkOf('mesh', palette.refinement),
    );
  }
  for (const plane of setupPlanes(scene)) {
    if (lit.has(plane.path)) outline(canvas, plane, palette.accent, 2);
    const at = project(view, plane.path === 'domain' ? centreOf(plane) : plane.max);
    if (plane.label) label(canvas, ` ${plane.label}`, at, inkOf(plane.path, planeColour(plane, palette)));
  }
  for (const network of scene.networks) drawNetwork(canvas, network, lit.has(network.path));
  const markers = markersOf(scene);
  for (const marker of markers) {
    drawMarker(canvas, marker, lit.has(marker.path), markers.length <= maxLabels && marker.kind !== 'network');
  }
  if (scene.planeWave) drawPlaneWave(canvas, scene.planeWave, inkOf('planeWave', palette.port));
}
