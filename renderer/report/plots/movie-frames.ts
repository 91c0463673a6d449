import type { Movie } from '../../../solver/results/field-results.ts';
import { extentOf } from '../charts/chart.ts';
import { usualPeak } from './field-scales.ts';
import { isLine } from './plane-grid.ts';

export const frameCount = ({ frames, u, v }: Movie): number => frames.length / (u.length * v.length);

export const frameOf = ({ frames, u, v }: Movie, step: number): Float32Array =>
  frames.subarray(step * u.length * v.length, (step + 1) * u.length * v.length);

const surveys = new WeakMap<Movie, { peak: number; usual: number; activity: number[] }>();

/** The peak and the usual peak of all the frames, and the sum of each one's magnitudes. */
export function surveyOf(movie: Movie) {
  let survey = surveys.get(movie);
  if (!survey) {
    const frames = Array.from({ length: frameCount(movie) }, (_, step) => frameOf(movie, step));
    const [low, high] = extentOf(movie.frames);
    const stride = isLine(movie) ? 1 : Math.ceil(frames.length / 40);
    const activity = frames.map((frame) => frame.reduce((sum, value) => sum + Math.abs(value), 0));
    const busiest = activity.indexOf(Math.max(...activity));
    const usual = Math.max(
      ...frames.filter((_, i) => (i - busiest) % stride === 0).map((frame) => usualPeak(frame, movie)),
    );
    survey = { peak: Math.max(-low, high), usual, activity };
    surveys.set(movie, survey);
  }
  return survey;
}

/** The frame by which a fraction of all the movie's activity has gone by. */
export function frameAtFraction(movie: Movie, fraction: number): number {
  const { activity } = surveyOf(movie);
  let left = fraction * activity.reduce((sum, each) => sum + each, 0);
  const step = activity.findIndex((each) => {
    left -= each;
    return left <= 0;
  });
  return Math.max(0, step);
}
