import { useMemo, useState } from 'react';
import { Axes, Clipped } from './axes.tsx';
import { type Chart, isMarked, isSparse, nearestBy } from './chart.ts';
import { gestureHint, useGestures } from './chart-gestures.ts';
import { type Layout, layOut, type Zoom } from './chart-layout.ts';
import { readAt, tableOf } from './chart-values.ts';
import { useSharedCursor } from './cursors.tsx';
import { Frame, Label, Readout, shortened } from './frame.tsx';
import { Markers, Stroke } from './strokes.tsx';

interface PartProps {
  chart: Chart;
  layout: Layout;
}

function Spans({ chart: { spans = [] }, layout: { xScale, left, right, top, bottom } }: PartProps) {
  return spans.map(({ label, isShaded, ...span }) => {
    const [from, to] = [Math.max(left, xScale(span.from)), Math.min(right, xScale(span.to))];
    const isNamed = to - from > 30;
    if (to < from || !(isNamed || isShaded)) return null;
    return (
      <g key={`${label} ${span.from}`}>
        {isShaded ? (
          <rect x={from} y={top} width={Math.max(1.5, to - from)} height={bottom - top} fillOpacity={0.14} />
        ) : (
          <path d={`M${from},${top}V${bottom}`} stroke="var(--text-muted)" strokeOpacity={0.6} />
        )}
        {isNamed && (
          <text x={(from + to) / 2} y={top - 4} textAnchor="middle">
            {shortened(label, to - from - 4)}
          </text>
        )}
      </g>
    );
  });
}

/** A line across the chart, with a dot on each curve. A marker has a number, and its values beside it. */
function Rule({ chart, layout, at, number }: PartProps & { at: number; number?: number }) {
  const { xScale, left, right, top, bottom, place, isInside } = layout;
  const across = xScale(at);
  if (!isInside([across, top])) return null;
  const values = readAt(chart.curves, at);
  const isAtRight = across > (left + right) / 2;
  const side = { x: across + (isAtRight ? -5 : 5), textAnchor: isAtRight ? 'end' : 'start' } as const;
  // Each marker's text starts lower than the last, so that neighbours do not overlap.
  const block = 12 * (values.length + 1) + 2;
  const first = top + 12 + (((number ?? 1) - 1) % Math.max(1, Math.floor((bottom - top) / block))) * block;
  return (
    <g className={number ? 'plot-marker' : 'plot-readout'} fontSize={10}>
      <path d={`M${across},${top}V${bottom}`} stroke="var(--text-muted)" strokeDasharray={number && '3 2'} />
      {values.map(({ curve, y }) => (
        <Markers key={curve.label} pen={curve.pen} points={[place([at, y])].filter(isInside)} />
      ))}
      {number && (
        <>
          <Label {...side} y={first} fill="var(--text)" fontWeight={600}>
            {`M${number} ${chart.x.describe(at)}`}
          </Label>
          {values.map(({ curve, y }, i) => (
            <Label key={curve.label} {...side} y={first + 12 * (i + 1)} fill={curve.pen.colour}>
              {chart.y.describe(y)}
            </Label>
          ))}
        </>
      )}
    </g>
  );
}

export function LineChart(chart: Chart) {
  const { width, height, title, name, legend, curves, x, y, guide } = chart;
  // A zoom is in the units of the axes, so it lapses when they change.
  const axesKey = `${x.title} ${y.title}`;
  const [kept, keep] = useState<{ axesKey: string; zoom?: Zoom }>();
  const zoom = kept?.axesKey === axesKey ? kept.zoom : undefined;
  const layout = useMemo(() => layOut(chart, zoom), [chart, zoom]);
  const { top, left, right, xScale, yScale, solved, place, isInside } = layout;
  const shared = useSharedCursor(x.link ?? x.title);
  const cursor = chart.cursor ?? shared;
  const { handlers, box } = useGestures(layout, cursor, (zoom) => keep({ axesKey, zoom }));
  const snapped = (value: number) => nearestBy(solved, (each) => Math.abs(each - value));
  const at = cursor?.value === undefined || solved.length === 0 || box ? undefined : snapped(cursor.value);
  const marks = cursor?.marks ?? [];
  const offer = {
    table: () => tableOf(chart),
    resetZoom: zoom && (() => keep(undefined)),
    clearMarkers: marks.length > 0 ? () => cursor?.setMarks?.([]) : undefined,
    hint: gestureHint,
  };

  return (
    <Frame {...{ width, height, title, name, legend, offer }} {...handlers}>
      <Spans chart={chart} layout={layout} />
      <Axes
        area={layout}
        x={{ title: x.title, ticks: layout.xTicks, scale: xScale }}
        y={{ title: y.title, ticks: layout.yTicks, scale: yScale }}
        margin={left}
        hasGrid
      />
      {guide !== undefined && isInside([left, yScale(guide)]) && (
        <path d={`M${left},${yScale(guide)}H${right}`} stroke="var(--text-muted)" strokeOpacity={0.6} />
      )}
      <Clipped area={{ ...layout, top: top - 1, bottom: layout.bottom + 1 }}>
        {curves.map(
          ({ label, pen, points }, i) =>
            !isSparse(points.length) && (
              <Stroke key={label} d={layout.paths[i]} pen={pen} isMarked={isMarked(points.length)} />
            ),
        )}
      </Clipped>
      {curves.map(
        ({ label, pen, points }) =>
          isMarked(points.length) && <Markers key={label} pen={pen} points={points.map(place).filter(isInside)} />,
      )}
      {marks.map(
        (mark, i) =>
          mark >= solved[0] &&
          mark <= solved[solved.length - 1] && (
            <Rule key={mark} {...{ chart, layout }} at={snapped(mark)} number={i + 1} />
          ),
      )}
      {box && (
        <path
          d={`M${box.x[0]},${box.y[0]}H${box.x[1]}V${box.y[1]}H${box.x[0]}Z`}
          fill="var(--accent)"
          fillOpacity={0.15}
          stroke="var(--accent)"
        />
      )}
      {at !== undefined && (
        <>
          <Rule {...{ chart, layout, at }} />
          <Readout
            title={x.describe(at)}
            readings={readAt(curves, at).map((each) => ({
              label: each.curve.label,
              colour: each.curve.pen.colour,
              value: y.describe(each.y),
            }))}
            avoid={xScale(at)}
            top={top + 4}
            width={width}
          />
        </>
      )}
    </Frame>
  );
}
