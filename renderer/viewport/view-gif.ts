// The 3D view as an animated GIF, with the time and the colour scale under it.
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { changeMovieView, useMovieView } from '../movies/movie-view.ts';
import { ramps } from '../report/charts/colour-scale.tsx';
import { frameCount } from '../report/plots/movie-frames.ts';
import { frameDelay, scaleText } from '../report/plots/movie-scale.ts';
import { snapshotView } from '../stage/live-stage.ts';

const widest = 720;
const rowHeight = 20;
const barLength = 100;

function drawCaption(pen: OffscreenCanvasRenderingContext2D, top: number): void {
  const { stills = [], time = '' } = useMovieView.getState();
  const style = getComputedStyle(document.documentElement);
  const { width, height } = pen.canvas;
  pen.fillStyle = style.getPropertyValue('--surface');
  pen.fillRect(0, top, width, height - top);
  pen.font = `12px ${style.getPropertyValue('--font')}`;
  for (const [row, [component, { scale }]] of [...new Map(stills.map((still) => [still.component, still]))].entries()) {
    const y = top + row * rowHeight;
    for (let x = 0; x < barLength; x++) {
      pen.fillStyle = ramps[scale.ramp](x / (barLength - 1));
      pen.fillRect(90 + x, y + 5, 1, 10);
    }
    pen.fillStyle = style.getPropertyValue('--text');
    pen.fillText(scaleText(component, scale), 98 + barLength, y + 14);
  }
  pen.fillText(time, 8, top + 14);
}

/** Plays the movie through once. Undefined if `signal` stops it, or another movie takes its place. */
export async function viewGif(signal: AbortSignal): Promise<Blob | undefined> {
  const { movies, stills = [], step: resting } = useMovieView.getState();
  const [first] = snapshotView();
  if (!first) return undefined;
  const width = Math.min(widest, first.width);
  const viewHeight = Math.round((width * first.height) / first.width);
  const height = viewHeight + rowHeight * new Set(stills.map(({ component }) => component)).size;
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) return undefined;
  const encoder = GIFEncoder();
  const shoot = (step: number) => {
    changeMovieView({ step });
    for (const layer of snapshotView()) pen.drawImage(layer, 0, 0, width, viewHeight);
    drawCaption(pen, viewHeight);
    return pen.getImageData(0, 0, width, height).data;
  };
  for (let step = 0; step < frameCount(movies[0]); step++) {
    const pixels = shoot(step);
    const palette = quantize(pixels, 256);
    encoder.writeFrame(applyPalette(pixels, palette), width, height, { palette, delay: frameDelay });
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted || useMovieView.getState().movies !== movies) return undefined;
  }
  changeMovieView({ step: resting });
  encoder.finish();
  return new Blob([encoder.bytes()], { type: 'image/gif' });
}
