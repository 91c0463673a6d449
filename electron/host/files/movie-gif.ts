// A movie's plane as an animated GIF, to scale, on one colour scale for all its frames.
import { createRequire } from 'node:module';
import type * as Gifenc from 'gifenc';
import { paletteOf } from '../../../renderer/report/charts/bitmap.ts';
import { movieScale } from '../../../renderer/report/plots/field-scales.ts';
import { frameCount, frameOf } from '../../../renderer/report/plots/movie-frames.ts';
import { frameDelay, levelsOf } from '../../../renderer/report/plots/movie-scale.ts';
import { lengthOf, resampled, sidesOf } from '../../../renderer/report/plots/plane-grid.ts';
import type { Movie } from '../../../solver/results/field-results.ts';

const { GIFEncoder }: typeof Gifenc = createRequire(import.meta.url)('gifenc');

const longerSide = 480;
const minSide = 24;

export function movieGif(movie: Movie, among: Movie[]): Uint8Array {
  const lengths = sidesOf(movie).map(lengthOf);
  const [width, height] = lengths.map((each) =>
    Math.max(minSide, Math.round((longerSide * each) / Math.max(...lengths))),
  );
  const { colours, indexOf } = paletteOf(movieScale(movie.component, levelsOf(among, movie.component)));
  const encoder = GIFEncoder();
  for (let step = 0; step < frameCount(movie); step++) {
    const values = resampled(movie, frameOf(movie, step), { width, height }, true);
    const indices = new Uint8Array(values.length).map((_, i) => indexOf(values[i]));
    encoder.writeFrame(indices, width, height, { palette: step === 0 ? colours : undefined, delay: frameDelay });
  }
  encoder.finish();
  return encoder.bytes();
}
