// The colours of movies that are shown together.

import { formatNumber } from '../../../solver/base/format.ts';
import type { Movie } from '../../../solver/results/field-results.ts';
import type { ColourScale } from '../charts/colour-scale.tsx';
import type { Levels } from './field-scales.ts';
import { surveyOf } from './movie-frames.ts';

/** Milliseconds for each frame of a GIF. */
export const frameDelay = 50;

/** Over all the frames of the movies of one component, so that planes which cross agree where they meet. */
export function levelsOf(movies: Movie[], component: Movie['component']): Levels {
  const surveys = movies.filter((movie) => movie.component === component).map(surveyOf);
  return { peak: Math.max(...surveys.map(({ peak }) => peak)), usual: Math.max(...surveys.map(({ usual }) => usual)) };
}

/** "Ez: −2 to 2 V/m" */
export function scaleText(
  component: Movie['component'],
  { low, high, factor = 1, unit, ramp, isClipped }: ColourScale,
) {
  const [from, to] = [low, high].map((value) => formatNumber(value / factor, 3).replace('-', '−'));
  return `${ramp === 'signed' ? component : `|${component}|`}: ${from} to ${to} ${unit}${isClipped ? ' and beyond' : ''}`;
}
