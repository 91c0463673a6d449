// The places that diagnostics name, marked over the 3D view.
import type { Place } from '../../solver/base/diagnostic.ts';
import { centreOf, diagonalOf } from '../../solver/geometry/bounds.ts';
import { isCutAway, project } from '../editing/view.ts';
import { type Canvas, disc, outline } from '../view/strokes.ts';

/** In pixels. A place that would fit in this ring is marked by the ring, and a larger one by its box. */
const ringRadius = 6;
/** Beyond so many, marks would bury the mesh. */
const maxMarks = 600;

function drawPlace(canvas: Canvas, place: Place, colour: string, isChosen: boolean): void {
  const { view, palette } = canvas;
  if (diagonalOf(place) < 2 * ringRadius * view.metresPerPixel) {
    const [at, radius] = [project(view, centreOf(place)), isChosen ? 2 * ringRadius : ringRadius];
    disc(canvas, at, radius + 1.5, 'transparent', palette.background);
    disc(canvas, at, radius, 'transparent', colour);
    return;
  }
  // The rim sets it off from metal of any colour.
  outline(canvas, place, palette.background, isChosen ? 4.5 : 3);
  outline(canvas, place, colour, isChosen ? 2.5 : 1.25);
}

export function drawPlaces(canvas: Canvas, places: readonly Place[], chosen?: Place): void {
  const { view, palette } = canvas;
  const shown = places.filter((place) => !isCutAway(view, centreOf(place)));
  const stride = Math.ceil(shown.length / maxMarks);
  for (let i = 0; i < shown.length; i += stride) drawPlace(canvas, shown[i], palette.mark, false);
  if (chosen) drawPlace(canvas, chosen, palette.accent, true);
}
