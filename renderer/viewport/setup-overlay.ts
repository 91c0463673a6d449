// Draws what excites, loads, bounds and watches the model.
import { cosSin } from '../../solver/geometry/affine.ts';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import { formatLength } from '../../solver/model/format.ts';
import type { Network, PlaneWave, RadialScreen, Scene } from '../../solver/model/scene.ts';
import { type Marker, markersOf, placeOf } from '../editing/markers.ts';
import { type SetupPlane, setupPlanes } from '../editing/setup-shapes.ts';
import type { Palette } from './palette.ts';
import { arrow, disc, label, outline, patch, type Sheet, stroke } from './sheet.ts';
import { type Pixel, pixelSizeAt, project } from './view.ts';

/** Beyond so many, labels would bury the model. */
const mostLabels = 24;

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
function drawSymbol(sheet: Sheet, { kind }: Marker, colour: string): void {
  const { background } = sheet.palette;
  const through = (xs: number[], ys: number[]) => xs.map((x, i): Pixel => [x, ys[i]]);
  if (kind === 'port') {
    disc(sheet, [0, 0], 7, colour, background);
    stroke(sheet, through([-1.5, 2.5, -1.5], [-3.2, 0, 3.2]), background, 1.8);
  } else if (kind === 'source') {
    arrow(sheet, [-12, 0], [18, 0], colour);
    disc(sheet, [0, 0], 3.5, colour, background);
  } else if (kind === 'probe') {
    stroke(sheet, through([-8, 8], [0, 0]), colour, 1.5);
    stroke(sheet, through([0, 0], [-8, 8]), colour, 1.5);
    disc(sheet, [0, 0], 4, background, colour);
  } else if (kind === 'device') {
    patch(sheet, through([-6, 5, -6], [-6, 0, 6]), colour);
    stroke(sheet, through([6, 6], [-6, 6]), colour, 2);
  } else if (kind === 'network') disc(sheet, [0, 0], 3, colour, background);
  else patch(sheet, through([-7, 7, 7, -7], [-4, -4, 4, 4]), colour);
}

function drawMarker(sheet: Sheet, marker: Marker, isLit: boolean, isNamed: boolean): void {
  const { pen, view, palette } = sheet;
  const { point, tangent, region, name } = marker;
  const colour = markerColour(marker, palette);
  const [x, y] = project(view, point);
  if (region) outline(sheet, region, colour, 2);
  if (isLit) disc(sheet, [x, y], 11, `${palette.accent}44`, palette.accent);
  const [aheadX, aheadY] = tangent ? project(view, plus(point, times(tangent, view.metresPerPixel))) : [x + 1, y];
  pen.save();
  pen.translate(x, y);
  pen.rotate(Math.atan2(aheadY - y, aheadX - x));
  drawSymbol(sheet, marker, colour);
  pen.restore();
  // To the left, clear of the gizmo's arms.
  if (isNamed || isLit) label(sheet, name, [x - 13, y - 10], colour, 'right');
}

/** Two conductors, which cross over where the line does. An end that is not on a wire is a short stub. */
function drawNetwork(sheet: Sheet, network: Network, isLit: boolean): void {
  const colour = isLit ? sheet.palette.accent : sheet.palette.load;
  const [start, end] = [network.from, network.to].flatMap((site) =>
    site.type === 'wire' ? [project(sheet.view, placeOf(site).point)] : [],
  );
  if (!start) return;
  const [x, y] = end ?? [start[0] + 22, start[1] + 22];
  const length = Math.hypot(x - start[0], y - start[1]) || 1;
  const [dx, dy] = [(2 * (start[1] - y)) / length, (2 * (x - start[0])) / length];
  const twist = network.type === 'line' && network.crossed ? -1 : 1;
  for (const side of [-1, 1]) {
    stroke(
      sheet,
      [
        [start[0] + side * dx, start[1] + side * dy],
        [x + twist * side * dx, y + twist * side * dy],
      ],
      colour,
      1.25,
    );
  }
  if (!end) label(sheet, network.name, [x + 5, y + 5], colour);
}

function drawPlaneWave(sheet: Sheet, { direction, polarization }: PlaneWave, colour: string): void {
  const { view } = sheet;
  const start = plus(view.centre, times(direction, -0.42 * view.height * view.metresPerPixel));
  const tip = (way: Vec3, pixels: number) => project(view, plus(start, times(way, pixels * pixelSizeAt(view, start))));
  for (const [name, way] of Object.entries({ k: direction, E: polarization })) {
    arrow(sheet, tip(way, 0), tip(way, 44), colour);
    label(sheet, name, tip(way, 54), colour, 'center');
  }
}

/** More than these would merge into a disc. */
const mostRadials = 120;

function drawRadials(sheet: Sheet, { count, length }: RadialScreen, colour: string): void {
  const drawn = Math.min(count, mostRadials);
  for (let i = 0; i < drawn; i++) {
    const [cos, sin] = cosSin((360 * i) / drawn);
    const ends = [0, length].map((reach) => project(sheet.view, [reach * cos, reach * sin, 0]));
    stroke(sheet, ends, colour, 0.75);
  }
}

export function drawSetup(sheet: Sheet, scene: Scene, lit: ReadonlySet<string>): void {
  const { view, palette } = sheet;
  const inkOf = (path: string, usual: string) => (lit.has(path) ? palette.accent : usual);
  if (scene.domain) outline(sheet, scene.domain, inkOf('domain', palette.muted), 1, [5, 4]);
  if (scene.ground?.type === 'real' && scene.ground.radials) {
    drawRadials(sheet, scene.ground.radials, inkOf('ground', palette.muted));
  }
  for (const box of scene.mesh.refinements) {
    outline(sheet, box, inkOf('mesh', palette.fdtd), 1, [2, 3]);
    label(sheet, ` ≤ ${formatLength(box.cell, scene.unit)}`, project(view, box.max), inkOf('mesh', palette.fdtd));
  }
  for (const plane of setupPlanes(scene)) {
    if (lit.has(plane.path)) outline(sheet, plane, palette.accent, 2);
    const at = project(view, plane.path === 'domain' ? centreOf(plane) : plane.max);
    if (plane.label) label(sheet, ` ${plane.label}`, at, inkOf(plane.path, planeColour(plane, palette)));
  }
  for (const network of scene.networks) drawNetwork(sheet, network, lit.has(network.path));
  const markers = markersOf(scene);
  for (const marker of markers) {
    drawMarker(sheet, marker, lit.has(marker.path), markers.length <= mostLabels && marker.kind !== 'network');
  }
  if (scene.planeWave) drawPlaneWave(sheet, scene.planeWave, inkOf('planeWave', palette.port));
}
