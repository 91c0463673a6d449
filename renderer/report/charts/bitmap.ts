// Pictures as PNG in a data address, made alike in the window and in Node. Each pixel is an index into a palette.
import { encode } from 'fast-png';
import { type ColourScale, ramps } from './colour-scale.tsx';

export interface Palette {
  colours: number[][];
  /** Index 0 is transparent, and stands for NaN. */
  indexOf(value: number, shade?: number): number;
}

/** Along a side. It bounds a report's size and a frame's cost. */
export const maxPixels = 640;

/** `#rrggbb` or `rgb(r, g, b)`. */
export const channelsOf = (colour: string) =>
  colour.startsWith('#')
    ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number);

/** With the ramp once for each brightness in `shades`. */
export function paletteOf({ ramp, low, high }: ColourScale, shades = [1]): Palette {
  const levels = Math.floor(255 / shades.length);
  const plain = Array.from({ length: levels }, (_, i) => channelsOf(ramps[ramp](i / (levels - 1))));
  const shaded = shades.flatMap((shade) => plain.map((rgb) => [...rgb.map((part) => Math.round(part * shade)), 255]));
  return {
    colours: [[0, 0, 0, 0], ...shaded],
    indexOf: (value, shade = 0) =>
      Number.isNaN(value)
        ? 0
        : 1 + shade * levels + Math.round((levels - 1) * Math.max(0, Math.min(1, (value - low) / (high - low)))),
  };
}

export function pngAddress(data: Uint8Array, width: number, { colours }: Pick<Palette, 'colours'>): string {
  const image = { data, width, height: data.length / width, channels: 1, palette: colours };
  const bytes = encode(image, { zlib: { level: 2 } });
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return `data:image/png;base64,${btoa(text)}`;
}
