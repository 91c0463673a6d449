// One number a point of a plane as a picture, with the model's section over it.
import { scaleLinear } from 'd3-scale';
import { type PointerEvent, type ReactNode, useMemo, useState } from 'react';
import { formatLength } from '../../../solver/base/format.ts';
import { metresPer } from '../../../solver/base/units.ts';
import { axisNames, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { Scene } from '../../../solver/model/scene/scene.ts';
import type { PlaneGrid } from '../../../solver/results/field-results.ts';
import { Axes, Clipped } from '../charts/axes.tsx';
import { maxPixels, paletteOf, pngAddress } from '../charts/bitmap.ts';
import { labelled } from '../charts/chart-layout.ts';
import { barWidth, ColourBar, type ColourScale } from '../charts/colour-scale.tsx';
import { Frame, headingHeight, pointerPlace, Readout, type Size, textWidth } from '../charts/frame.tsx';
import type { Table } from '../charts/plot-tools.ts';
import { type Line, type Section, sectionOf } from './model-section.ts';
import { lengthOf, locate, resampled, type Side, sidesOf } from './plane-grid.ts';

export interface MapProps extends Size {
  name: string;
  title: string;
  scene: Scene;
  grid: PlaneGrid;
  values: Float32Array;
  scale: ColourScale;
  /** Such as "|E|". */
  quantity: string;
  describe(value: number): string;
  opacity: number;
  /** Bitmaps of so many pixels, one over the other, in place of the plain one. */
  pictures?(size: Size): string[];
  /** Drawn on top. `place` gives a point's pixel. */
  marks?(place: (point: Vec3) => number[]): ReactNode;
  /** Default true. */
  hasBar?: boolean;
}

/** A plane longer than this many times its width is stretched, as its ticks show. */
const longest = 6;

function layOut(grid: PlaneGrid, { width, height }: Size, factor: number) {
  const [across, up] = sidesOf(grid);
  const ticksOf = (side: Side, count: number) =>
    labelled(scaleLinear([side.lines[0], side.lines[0] + lengthOf(side)], [0, 1]).ticks(Math.max(3, count)), factor);
  const margin = 26 + Math.max(0, ...ticksOf(up, 8).map(({ text }) => textWidth(text)));
  const first = headingHeight({ title: '', legend: [] }, width);
  const room = [Math.max(20, width - margin - barWidth - 16), Math.max(20, height - first - 36)];
  const aspect = Math.max(1 / longest, Math.min(longest, lengthOf(across) / lengthOf(up)));
  const wide = Math.ceil(Math.min(room[0], room[1] * aspect));
  const tall = Math.ceil(wide / aspect);
  const [left, top] = [Math.round(margin + (room[0] - wide) / 2), Math.round(first + (room[1] - tall) / 2)];
  const area = { left, top, right: left + wide, bottom: top + tall };
  const xScale = scaleLinear([across.lines[0], across.lines[0] + lengthOf(across)], [left, area.right]);
  const yScale = scaleLinear([up.lines[0], up.lines[0] + lengthOf(up)], [area.bottom, top]);
  const [xTicks, yTicks] = [ticksOf(across, Math.min(10, wide / 60)), ticksOf(up, Math.min(8, tall / 36))];
  const isCrowded = xTicks.reduce((sum, { text }) => sum + textWidth(text) + 6, 0) > wide;
  const kept =
    Math.max(
      0,
      xTicks.findIndex(({ value }) => value === 0),
    ) % 2;
  const spaced = isCrowded ? xTicks.filter((_, i) => i % 2 === kept) : xTicks;
  return { across, up, area, wide, tall, margin, xScale, yScale, xTicks: spaced, yTicks, room, first };
}

/** A light line within a dark one shows on any colour. */
function Outline({ section, place }: { section: Section; place(point: Vec3): number[] }) {
  const pointOf = (point: Vec3) => place(point).map((pixel) => pixel.toFixed(1));
  const pathOf = (lines: Line[]) => [...new Set(lines.map((line) => `M${line.map(pointOf).join('L')}`))].join('');
  const rings = section.sources.map((source) => `M${pointOf(source)}m-3,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0`).join('');
  const [cut, beside] = [pathOf(section.cut) + rings, pathOf(section.beside)];
  return (
    <g className="model-outline" fill="none" strokeLinecap="round" strokeLinejoin="round">
      {beside && <path d={beside} stroke="#000" strokeOpacity={0.35} strokeWidth={2} strokeDasharray="3 4" />}
      {beside && <path d={beside} stroke="#fff" strokeWidth={0.8} strokeDasharray="3 4" />}
      {cut && <path d={cut} stroke="#000" strokeOpacity={0.55} strokeWidth={2.8} />}
      {cut && <path d={cut} stroke="#fff" strokeWidth={1.1} />}
    </g>
  );
}

export function FieldMap(props: MapProps) {
  const { name, title, scene, grid, values, scale, quantity, describe, opacity, width, height } = props;
  const { pictures, marks, hasBar = true } = props;
  const [pointed, setPointed] = useState<[number, number]>();
  const factor = metresPer[scene.unit];
  const layout = useMemo(() => layOut(grid, { width, height }, factor), [grid, width, height, factor]);
  const { across, up, area, wide, tall, margin, xScale, yScale, room } = layout;
  const outline = useMemo(
    () => <Outline section={sectionOf(scene, grid)} place={(at) => [xScale(at[across.axis]), yScale(at[up.axis])]} />,
    [scene, grid, xScale, yScale, across, up],
  );
  const hrefs = useMemo(() => {
    const density = Math.min(1.5, maxPixels / Math.max(wide, tall));
    const size = { width: Math.ceil(density * wide), height: Math.ceil(density * tall) };
    if (pictures) return pictures(size);
    const palette = paletteOf(scale);
    const pixels = resampled(grid, values, size, scale.ramp !== 'phase').map((value) => palette.indexOf(value));
    return [pngAddress(new Uint8Array(pixels), size.width, palette)];
  }, [grid, values, scale, wide, tall, pictures]);

  const titleOf = ({ axis }: Side) => `${axisNames[axis]} (${scene.unit})`;
  const valueAt = (i: number, j: number) => values[i * across.stride + j * up.stride];
  const rounded = (value: number) => Number(value.toPrecision(7));
  const table = (): Table => [
    [titleOf(across), titleOf(up), `${quantity} (${scale.unit})`],
    ...up.lines.flatMap((y, j) =>
      across.lines.map((x, i) => [x / factor, y / factor, valueAt(i, j) / (scale.factor ?? 1)].map(rounded)),
    ),
  ];
  function point(event: PointerEvent<SVGSVGElement>) {
    const [x, y] = pointerPlace(event);
    const isInside = x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
    setPointed(isInside ? [xScale.invert(x), yScale.invert(y)] : undefined);
  }
  const [i, j] = (pointed ?? []).map((at, side) => {
    const [index, fraction] = locate(side ? up : across, at);
    return index + Math.round(fraction);
  });
  const length = Math.max(20, Math.min(260, room[1] - 24, Math.max(90, tall - 24)));

  return (
    <Frame
      {...{ width, height, title, name }}
      legend={[]}
      offer={{ table }}
      onPointerMove={point}
      onPointerLeave={() => setPointed(undefined)}
    >
      {[...hrefs.entries()].map(([layer, href]) => (
        <image
          key={layer}
          {...{ href, opacity, x: area.left, y: area.top, width: wide, height: tall }}
          preserveAspectRatio="none"
        />
      ))}
      <Clipped area={area}>
        {outline}
        {marks?.((at) => [xScale(at[across.axis]), yScale(at[up.axis])])}
      </Clipped>
      <Axes
        {...{ area, margin }}
        x={{ title: titleOf(across), ticks: layout.xTicks, scale: xScale }}
        y={{ title: titleOf(up), ticks: layout.yTicks, scale: yScale }}
      />
      {hasBar && (
        <ColourBar scale={scale} x={area.right + 16} y={area.top + (tall - length) / 2 + 10} length={length} />
      )}
      {pointed && (
        <Readout
          title={[across, up]
            .map(({ axis, lines }, side) => `${axisNames[axis]} ${formatLength(lines[side ? j : i], scene.unit)}`)
            .join(', ')}
          readings={[
            {
              label: quantity,
              colour: 'var(--text-muted)',
              value: Number.isNaN(valueAt(i, j)) ? '—' : describe(valueAt(i, j)),
            },
          ]}
          avoid={xScale(pointed[0])}
          top={layout.first}
          width={width}
        />
      )}
    </Frame>
  );
}
