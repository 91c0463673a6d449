// What the 3D view shows of movies: each frame as the solver makes it, and afterwards any frame of the finished run.

import { create } from 'zustand';
import { descriptionOf } from '../../solver/methods/descriptions.ts';
import { designHash } from '../../solver/model/design/hash.ts';
import type { Movie } from '../../solver/results/field-results.ts';
import { prefixedText } from '../report/charts/notation.ts';
import { type Levels, movieScale } from '../report/plots/field-scales.ts';
import { frameCount, frameOf } from '../report/plots/movie-frames.ts';
import { levelsOf } from '../report/plots/movie-scale.ts';
import { isLine } from '../report/plots/plane-grid.ts';
import { movieTimeline } from '../report/plots/plane-plots.tsx';
import { isActive, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import type { Still } from './movie-layer.ts';

interface Choices {
  movies: Movie[];
  /** Then each movie is its latest frame alone. */
  isLive: boolean;
  step: number;
  /** Places in `movies`. */
  shown: number[];
  isDecibels: boolean;
}

interface MovieView extends Choices {
  stills?: (Still & { component: Movie['component'] })[];
  time?: string;
}

export const maxPlanes = 3;

export const useMovieView = create<MovieView>(() => ({
  movies: [],
  isLive: false,
  step: 0,
  shown: [],
  isDecibels: false,
}));

/** The largest so far, so that a live scale only grows. */
const liveLevels = new Map<Movie['component'], Levels>();

function levelsFor({ movies, isLive }: Choices, component: Movie['component']): Levels {
  const now = levelsOf(movies, component);
  if (!isLive) return now;
  const { peak, usual } = liveLevels.get(component) ?? now;
  const levels = { peak: Math.max(peak, now.peak), usual: Math.max(usual, now.usual) };
  liveLevels.set(component, levels);
  return levels;
}

export function changeMovieView(change: Partial<Choices>): void {
  const view = { ...useMovieView.getState(), ...change };
  const { movies, shown, step, isDecibels, isLive } = view;
  const stills = shown
    .flatMap((i) => movies[i] ?? [])
    .map((movie) => ({
      grid: movie,
      component: movie.component,
      values: frameOf(movie, Math.min(step, frameCount(movie) - 1)),
      scale: movieScale(movie.component, levelsFor(view, movie.component), isDecibels),
      isDecibels,
    }));
  const time = movies[0] && (isLive ? prefixedText(movies[0].interval, 's') : movieTimeline(movies[0]).describe(step));
  useMovieView.setState({ ...view, time, stills: stills.length > 0 ? stills : undefined });
}

const ofPlanes = (movies: Movie[] = []) => movies.filter((movie) => !isLine(movie) && movie.frames.length > 0);

function load(movies: Movie[], isLive: boolean): void {
  const before = useMovieView.getState();
  const isSameSet = before.movies.length === movies.length;
  const shown = isSameSet ? before.shown : [...movies.keys()].slice(0, maxPlanes);
  changeMovieView({ movies, isLive, shown, step: isLive || !movies[0] ? 0 : movieTimeline(movies[0]).first });
}

let source: Movie[] | undefined;

/** Fields are drawn on the model only while it is the one that they belong to. */
function follow(): void {
  const { design, runs } = useProject.getState();
  const isCurrent = (other: typeof design) => designHash(other) === designHash(design);
  const job = useJobs
    .getState()
    .jobs.find((each) => descriptionOf(each.solver).outputs.movie && isActive(each) && isCurrent(each.design));
  const { isLive } = useMovieView.getState();
  if (job && !job.progress.movies && isLive) return;
  const live = job?.progress.movies;
  const found = live ?? runs.findLast((record) => record.run.movies && isCurrent(record.design))?.run.movies;
  if (found === source) return;
  source = found;
  if (!isLive) liveLevels.clear();
  load(ofPlanes(found), live !== undefined);
}

useProject.subscribe(follow);
useJobs.subscribe(follow);
