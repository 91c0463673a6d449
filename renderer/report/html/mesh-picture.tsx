// What each solver made of the model, seen along the axes that show most.

import type { ReactNode } from 'react';
import { formatLength } from '../../../solver/base/format.ts';
import type { LengthUnit } from '../../../solver/base/units.ts';
import { type Axis, axes, axisNames } from '../../../solver/geometry/vector.ts';
import { previewDesign } from '../../../solver/methods/solve.ts';
import type { CellPreview, ElementPreview } from '../../../solver/results/mesh-preview.ts';
import { extentOf } from '../charts/chart.ts';
import { Frame } from '../charts/frame.tsx';
import { sceneOfRun, type Trace } from '../charts/traces.ts';

type Pair = [across: Axis, up: Axis];
type Extents = [low: number, high: number][];

const size = { width: 380, height: 300 };
const colours = { metal: '#b0702f', other: '#3d9a8b' };
const pairs: Pair[] = [
  [0, 2],
  [1, 2],
  [0, 1],
];
/** Nodes closer than this, in pixels, would hide their wire. */
const minNodeSpacing = 2;

const extentsOf = (points: Float32Array): Extents =>
  axes.map((axis) => extentOf(points.filter((_, i) => i % 3 === axis)));
const spanOf = ([low, high]: Extents[number]) => high - low;

/** A view with no area is left out, unless all are so. */
function bestPairs(extents: Extents): Pair[] {
  const floor = 1e-6 * Math.max(...extents.map(spanOf));
  const area = ([u, v]: Pair) => (spanOf(extents[u]) + floor) * (spanOf(extents[v]) + floor);
  const [first, second] = pairs.toSorted((a, b) => area(b) - area(a));
  return second.every((axis) => spanOf(extents[axis]) > floor) ? [first, second] : [first];
}

function placing(extents: Extents, [u, v]: Pair) {
  const scale = Math.min((size.width - 30) / spanOf(extents[u]), (size.height - 60) / spanOf(extents[v]));
  const from = (axis: Axis, at: number) => scale * (at - (extents[axis][0] + extents[axis][1]) / 2);
  const x = (at: number) => (size.width / 2 + from(u, at)).toFixed(1);
  const y = (at: number) => (size.height / 2 + 2 - from(v, at)).toFixed(1);
  /** A path with a piece for each six numbers, of which like pieces are drawn once. */
  function path(numbers: Float32Array, piece: (x0: string, y0: string, x1: string, y1: string) => string): string {
    const pieces = new Set<string>();
    for (let i = 0; i < numbers.length; i += 6) {
      pieces.add(piece(x(numbers[i + u]), y(numbers[i + v]), x(numbers[i + 3 + u]), y(numbers[i + 3 + v])));
    }
    return [...pieces].join('');
  }
  return { x, y, path };
}

const segment = (x0: string, y0: string, x1: string, y1: string) => `M${x0},${y0}L${x1},${y1}`;

function View(props: { title: string; extents: Extents; pair: Pair; unit: LengthUnit; children: ReactNode }) {
  const { title, extents, pair, unit, children } = props;
  const sides = pair.map((axis) => `${formatLength(spanOf(extents[axis]), unit)} along ${axisNames[axis]}`);
  return (
    <Frame {...size} title={title} legend={[]}>
      {children}
      <text x={size.width / 2} y={size.height - 9} textAnchor="middle">
        {`${sides[0]} (across), ${sides[1]} (up)`}
      </text>
    </Frame>
  );
}

function Cells({ trace, preview }: { trace: Trace; preview: CellPreview }) {
  const { lines, surfaces, wires } = preview;
  const extents: Extents = lines.map((each) => extentOf(each));
  const counts = lines.map(({ length }) => Math.max(1, length - 1)).join(' × ');
  return bestPairs(extents).map((pair) => {
    const { x, y, path } = placing(extents, pair);
    const [[left, right], [bottom, top]] = [extents[pair[0]].map(x), extents[pair[1]].map(y)];
    const tick = bottom === top ? 5 : 0;
    const grid = [
      ...Array.from(lines[pair[0]], (at) => `M${x(at)},${Number(bottom) + tick}V${Number(top) - tick}`),
      ...Array.from(lines[pair[1]], (at) => `M${left},${y(at)}H${right}`),
    ];
    const face = (x0: string, y0: string, x1: string, y1: string) =>
      x0 === x1 || y0 === y1 ? '' : `M${x0},${y0}H${x1}V${y1}H${x0}Z`;
    const edge = (x0: string, y0: string, x1: string, y1: string) =>
      x0 === x1 || y0 === y1 ? segment(x0, y0, x1, y1) : '';
    return (
      <View
        key={pair.join()}
        title={`${trace.label}: ${counts} cells`}
        {...{ extents, pair }}
        unit={sceneOfRun(trace.record).unit}
      >
        <path d={grid.join('')} stroke="var(--text-muted)" strokeWidth={0.3} strokeOpacity={0.45} fill="none" />
        {surfaces
          .toSorted((a, b) => Number(a.isMetal) - Number(b.isMetal))
          .map(({ material, isMetal, rectangles }) => (
            <g key={material}>
              <path
                d={path(rectangles, face)}
                fill={isMetal ? colours.metal : colours.other}
                fillOpacity={isMetal ? 0.6 : 0.2}
              />
              {isMetal && <path d={path(rectangles, edge)} stroke={colours.metal} strokeWidth={1} fill="none" />}
            </g>
          ))}
        <path d={path(wires, segment)} stroke={trace.pen.colour} strokeWidth={2} fill="none" />
      </View>
    );
  });
}

/** The three sides of each triangle, as six numbers each. */
const sidesOf = (corners: Float32Array) =>
  new Float32Array(2 * corners.length).map((_, i) => {
    const [triangle, within] = [Math.floor(i / 18), i % 18];
    return corners[9 * triangle + ((3 * Math.floor(within / 6) + (within % 6)) % 9)];
  });

function Elements({ trace, preview: { ends, triangles } }: { trace: Trace; preview: ElementPreview }) {
  const groups = (triangles?.groups ?? []).map(({ kind, material, corners }) => ({
    kind,
    material,
    sides: sidesOf(corners),
  }));
  const extents = extentsOf(
    Float32Array.from([ends, ...groups.map(({ sides }) => sides)].flatMap((part) => [...part])),
  );
  const counts = [triangles && `${triangles.count} triangles`, ends.length > 0 && `${ends.length / 6} wire segments`];
  return bestPairs(extents).map((pair) => {
    const { path } = placing(extents, pair);
    const node = (x0: string, y0: string, x1: string, y1: string) =>
      Math.hypot(Number(x1) - Number(x0), Number(y1) - Number(y0)) < minNodeSpacing
        ? ''
        : `M${x0},${y0}h0.01M${x1},${y1}h0.01`;
    return (
      <View
        key={pair.join()}
        title={`${trace.label}: ${counts.filter(Boolean).join(', ')}`}
        {...{ extents, pair }}
        unit={sceneOfRun(trace.record).unit}
      >
        {groups.map(({ kind, material, sides }) => (
          <path
            key={kind + material}
            d={path(sides, segment)}
            stroke={kind === 'dielectric' ? colours.other : colours.metal}
            strokeWidth={0.4}
            fill="none"
          />
        ))}
        <g fill="none" stroke={trace.pen.colour} strokeLinecap="round">
          <path d={path(ends, segment)} />
          <path d={path(ends, node)} strokeWidth={4.5} />
        </g>
      </View>
    );
  });
}

function pictureOf(trace: Trace) {
  const { run, design } = trace.record;
  const mesh = run.solver === 'touchstone' ? undefined : previewDesign(design, run.solver).mesh;
  if (!mesh) return [];
  return mesh.kind === 'cells' ? (
    <Cells key={trace.name} trace={trace} preview={mesh} />
  ) : (
    <Elements key={trace.name} trace={trace} preview={mesh} />
  );
}

export function MeshSection({ traces }: { traces: Trace[] }) {
  const pictures = traces.flatMap(pictureOf);
  if (pictures.length === 0) return null;
  return (
    <section>
      <h2>Mesh</h2>
      <div className="plots">{pictures}</div>
      <p className="muted">
        Seen through, along an axis. Cells are shown without the absorbing layers, with metal brown and other materials
        green. Dots mark the ends of wire segments.
      </p>
    </section>
  );
}
