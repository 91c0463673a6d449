import { line } from 'd3-shape';
import type { PointerEvent } from 'react';
import { formatFrequency, formatNumber } from '../../../solver/base/format.ts';
import { abs, type Complex, subtract } from '../../../solver/linalg/complex.ts';
import { reflectionOf } from '../../../solver/post/sweep.ts';
import { isMarked, isSparse, nearestBy } from '../charts/chart.ts';
import { useSharedCursor } from '../charts/cursors.tsx';
import { Frame, headingHeight, Label, pointerPlace, Readout } from '../charts/frame.tsx';
import { impedanceText } from '../charts/notation.ts';
import type { Table } from '../charts/plot-tools.ts';
import { Markers, Stroke } from '../charts/strokes.tsx';
import { areActive, isNormalised, leadingTrace } from '../charts/traces.ts';
import { type PlotProps, portSweeps } from './port-plots.tsx';

/** Resistances and reactances of the grid, over the reference. */
const levels = [0.2, 0.5, 1, 2, 5];

/** Centred on the origin. */
function SmithGrid({ radius, reference }: { radius: number; reference: number }) {
  const place = (z: Complex, out = 0) => reflectionOf(z, 1).map((part, i) => (i ? -part : part) * (radius + out));
  return (
    <g fontSize={10} textAnchor="middle">
      <g fill="none" stroke="var(--border)">
        <circle r={radius} stroke="var(--text-muted)" strokeOpacity={0.6} />
        <path d={`M${-radius},0H${radius}`} />
        {levels.map((level) => (
          <g key={level}>
            <circle cx={(radius * level) / (1 + level)} r={radius / (1 + level)} />
            {[1, -1].map((sign) => (
              <path
                key={sign}
                d={`M${radius},0A${radius / level},${radius / level} 0 0 ${sign > 0 ? 1 : 0} ${place([0, sign * level])}`}
              />
            ))}
          </g>
        ))}
      </g>
      {levels.map((level, i) => (
        <g key={level}>
          {(radius > 75 || i % 2 === 0) && (
            <Label x={place([level, 0])[0]} y={-3}>
              {formatNumber(level * reference, 3)}
            </Label>
          )}
          {[1, -1].map((sign) => {
            const [x, y] = place([0, sign * level], 6);
            return (
              <text
                key={sign}
                x={x}
                y={y + 3 - 3 * sign}
                textAnchor={level < 1 ? 'end' : level > 1 ? 'start' : 'middle'}
              >
                {`${sign > 0 ? '' : '−'}j${formatNumber(level * reference, 3)}`}
              </text>
            );
          })}
        </g>
      ))}
    </g>
  );
}

/** All traces are drawn against the leading one's reference, so that the grid reads true for each. */
export function SmithChart({ traces, choice, width, height }: PlotProps) {
  const cursor = useSharedCursor('frequency');
  const reference = leadingTrace(traces).record.run.ports[choice.port].referenceImpedance;
  const sweeps = portSweeps(traces, choice).map(({ trace, samples }) => ({
    trace,
    samples: samples.map((sample) => ({ ...sample, reflection: reflectionOf(sample.impedance, reference) })),
  }));
  const all = sweeps.flatMap(({ samples }) => samples);
  const legend = sweeps.map(({ trace, samples }) => ({ ...trace, isPoint: isSparse(samples.length) }));
  const unit = isNormalised(traces, choice) ? '' : ' (Ω)';
  const heading = { title: `${areActive(traces) ? 'Active ' : ''}Smith chart${unit}`, legend };
  const top = headingHeight(heading, width);
  const radius = Math.max(10, Math.min(width / 2 - 38, (height - top) / 2 - 20));
  const [cx, cy] = [width / 2, (top + height) / 2 - 2];
  const place = ({ reflection }: { reflection: Complex }): [number, number] => [
    radius * reflection[0],
    -radius * reflection[1],
  ];

  const wanted = cursor?.value;
  const at = wanted === undefined ? undefined : nearestBy(all, ({ frequency }) => Math.abs(frequency - wanted));
  const picked = sweeps.flatMap(({ trace, samples }) =>
    samples.filter(({ frequency }) => frequency === at?.frequency).map((sample) => ({ trace, sample })),
  );
  const pointer = cursor && {
    onPointerMove(event: PointerEvent<SVGSVGElement>) {
      const [x, y] = pointerPlace(event);
      const under: Complex = [(x - cx) / radius, (cy - y) / radius];
      cursor.move(nearestBy(all, ({ reflection }) => abs(subtract(reflection, under))).frequency);
    },
    onPointerLeave: () => cursor.move(),
  };
  const lowest = nearestBy(all, ({ frequency }) => frequency);
  const marked = (cursor?.marks ?? []).flatMap((mark, i) => {
    const sample = nearestBy(all, ({ frequency }) => Math.abs(frequency - mark));
    const isSwept = mark >= lowest.frequency && all.some(({ frequency }) => frequency >= mark);
    return isSwept ? [{ name: `M${i + 1}`, at: place(sample) }] : [];
  });
  const table = (): Table => [
    ['Run', 'Frequency (Hz)', `R${unit}`, `X${unit}`, 'Re Γ', 'Im Γ'],
    ...sweeps.flatMap(({ trace, samples }) =>
      samples.map(({ frequency, impedance, reflection }) => [trace.label, frequency, ...impedance, ...reflection]),
    ),
  ];

  return (
    <Frame width={width} height={height} name="Smith chart" offer={{ table }} {...heading} {...pointer}>
      <g transform={`translate(${cx} ${cy})`}>
        <SmithGrid radius={radius} reference={reference} />
        {sweeps.map(({ trace: { name, pen }, samples }) => (
          <g key={name}>
            {!isSparse(samples.length) && (
              <Stroke d={line().digits(1)(samples.map(place)) ?? ''} pen={pen} isMarked={isMarked(samples.length)} />
            )}
            {isMarked(samples.length) && <Markers pen={pen} points={samples.map(place)} />}
          </g>
        ))}
        <circle cx={place(lowest)[0]} cy={place(lowest)[1]} r={7} fill="none" stroke="var(--text-muted)" />
        {marked.map(({ name, at: [x, y] }) => (
          <g key={name} fill="var(--text)" fontSize={10} fontWeight={600}>
            <circle cx={x} cy={y} r={3} />
            <Label x={x + 5} y={y - 5}>
              {name}
            </Label>
          </g>
        ))}
        {picked.map(({ trace, sample }) => (
          <Markers key={trace.name} pen={trace.pen} points={[place(sample)]} />
        ))}
      </g>
      <circle cx={15} cy={height - 11} r={4} fill="none" stroke="var(--text-muted)" />
      <text x={24} y={height - 7}>
        {formatFrequency(lowest.frequency)}
      </text>
      {at && (
        <Readout
          title={formatFrequency(at.frequency)}
          readings={picked.map(({ trace, sample }) => ({
            label: trace.label,
            colour: trace.pen.colour,
            value: impedanceText(sample.impedance).replace(' Ω', unit && ' Ω'),
          }))}
          avoid={cx + place(at)[0]}
          top={top}
          width={width}
        />
      )}
    </Frame>
  );
}
