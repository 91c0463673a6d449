// The current on metal surfaces, as a bitmap with a depth buffer, so that its size does not grow with the mesh.

import { useMemo } from 'react';
import { formatFrequency } from '../../../solver/base/format.ts';
import { metresPer } from '../../../solver/base/units.ts';
import { normalOfTriangle } from '../../../solver/geometry/triangles.ts';
import { dot, lerp, minus, norm, normalized, perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import { isMetal } from '../../../solver/model/materials/classify.ts';
import type { Scene } from '../../../solver/model/scene/scene.ts';
import { readyTriangles } from '../../../solver/model/shapes/tessellate.ts';
import { unitVector } from '../../../solver/post/pattern.ts';
import type { SurfaceCurrent } from '../../../solver/results/field-results.ts';
import { maxPixels, paletteOf, pngAddress } from '../charts/bitmap.ts';
import { extentOf } from '../charts/chart.ts';
import type { ColourScale } from '../charts/colour-scale.tsx';
import { EmptyFrame, type Size } from '../charts/frame.tsx';
import { ModelFrame, roomIn } from '../charts/model-frame.tsx';
import { prefixedText } from '../charts/notation.ts';
import type { Table } from '../charts/plot-tools.ts';
import { obliqueView, type Projection, projectionFrom } from '../charts/projection.ts';
import { cornersAt, rasterized } from '../charts/rasterize.ts';
import type { Slot } from '../charts/sheet.ts';
import { runTitle, sceneOfRun, type Trace } from '../charts/traces.ts';
import { drawingOf } from '../charts/triangle-drawing.ts';
import { type Display, magnitudesOf, phaseTimeline, valuesOf } from './field-values.ts';

/** Slight, so that faces can be told apart and their colours still be read. */
const shades = [1, 0.9, 0.8];

/** Wires go over the metal, and the edges of dielectrics under it. */
function linesOf({ objects }: Scene, frequency: number, { eye, flatten }: Projection) {
  const wires = objects.flatMap((object) =>
    object.type === 'wire' ? `M${object.points.map((point) => flatten(point).map((x) => x.toFixed(1))).join('L')}` : [],
  );
  const edges = objects.flatMap((object) => {
    const mesh = object.type !== 'wire' && !isMetal(object.material, frequency) && readyTriangles(object);
    return mesh ? drawingOf(mesh, eye, flatten).lines : [];
  });
  return { wires: wires.join(''), edges: edges.join('') };
}

function pictureOf(scene: Scene, { corners, frequency }: SurfaceCurrent, view: typeof obliqueView, room: Size) {
  const { eye, flatten: project } = projectionFrom(view);
  const onWires = scene.objects.flatMap((object) => (object.type === 'wire' ? object.points : []));
  const extents = perAxis((axis) =>
    extentOf([...extentOf(corners.filter((_, i) => i % 3 === axis)), ...onWires.map((point) => point[axis])]),
  );
  const [min, max] = [0, 1].map((end) => perAxis((axis) => extents[axis][end]));
  const centre = lerp(min, max, 0.5);
  const zoom = (0.98 * Math.min(room.width, room.height)) / norm(minus(max, min));
  function flatten(point: Vec3): [number, number] {
    const [x, y] = project(minus(point, centre));
    return [room.width / 2 + zoom * x, room.height / 2 + zoom * y];
  }
  const density = Math.min(2, maxPixels / Math.max(room.width, room.height));
  const size = { width: Math.round(density * room.width), height: Math.round(density * room.height) };
  function place(point: Vec3): Vec3 {
    const [x, y] = flatten(point);
    return [density * x, density * y, dot(minus(point, centre), eye)];
  }
  const light = unitVector({ theta: view.theta - 25, phi: view.phi - 25 });
  const shadeOf = Uint8Array.from({ length: corners.length / 9 }, (_, i) => {
    const facing = Math.abs(dot(normalized(normalOfTriangle(cornersAt(corners, i))), light));
    return facing > 0.7 ? 0 : facing > 0.4 ? 1 : 2;
  });
  return { size, shadeOf, nearest: rasterized(corners, place, size), ...linesOf(scene, frequency, { eye, flatten }) };
}

function tableOf({ corners, current }: SurfaceCurrent, { unit }: Scene): Table {
  const parts = ['x', 'y', 'z'].flatMap((axis) => [`Re J${axis} (A/m)`, `Im J${axis} (A/m)`]);
  const rows = Array.from({ length: corners.length / 9 }, (_, i) => {
    const centre = perAxis((axis) =>
      cornersAt(corners, i).reduce((sum, at) => sum + at[axis] / 3 / metresPer[unit], 0),
    );
    return [...centre, ...current.subarray(6 * i, 6 * i + 6)].map((value) => Number(value.toPrecision(7)));
  });
  return [[`x (${unit})`, `y (${unit})`, `z (${unit})`, ...parts], ...rows];
}

type SurfaceProps = Slot & {
  trace: Trace;
  surface: SurfaceCurrent;
  display: Display;
  scale: ColourScale;
  /** Whose current it is, as a mode's. */
  subject?: string;
};

function Picture(props: SurfaceProps) {
  const { trace, surface, display, scale, subject = 'Surface current', camera, step = 0, width, height } = props;
  const scene = sceneOfRun(trace.record);
  const view = camera?.view ?? obliqueView;
  const [wide, tall] = roomIn({ width, height });
  const picture = useMemo(
    () => pictureOf(scene, surface, view, { width: wide, height: tall }),
    [scene, surface, view, wide, tall],
  );
  const href = useMemo(() => {
    const [palette, values] = [paletteOf(scale, shades), valuesOf(surface.current, undefined, display, step)];
    const indices = values.map((value, i) => palette.indexOf(value, picture.shadeOf[i]));
    return pngAddress(
      new Uint8Array(picture.nearest.map((i) => (i < 0 ? 0 : indices[i]))),
      picture.size.width,
      palette,
    );
  }, [picture, surface, display, scale, step]);
  const peak = useMemo(() => extentOf(magnitudesOf(surface.current))[1], [surface]);
  const when = display === 'Animation' ? `, ${phaseTimeline.describe(step)}` : '';
  return (
    <ModelFrame
      {...{ width, height, camera, scale }}
      name="Surface current"
      title={runTitle(trace, `${subject}, ${formatFrequency(surface.frequency)}${when}`)}
      table={() => tableOf(surface, scene)}
      opacity={trace.pen.opacity}
      projection={projectionFrom(view)}
      figures={[`Peak ${prefixedText(peak, 'A/m')}`]}
    >
      <path d={picture.edges} stroke="var(--text-muted)" strokeOpacity={0.6} />
      <image href={href} width={wide} height={tall} preserveAspectRatio="none" />
      <path d={picture.wires} stroke="var(--surface)" strokeWidth={3} strokeOpacity={0.6} />
      <path d={picture.wires} stroke="var(--text)" strokeWidth={1.4} />
    </ModelFrame>
  );
}

export function SurfacePlot(props: SurfaceProps) {
  if (props.surface.corners.length > 0) return <Picture {...props} />;
  const lines = ['The model has no metal sheets or solids.'];
  return <EmptyFrame width={props.width} height={props.height} title="Surface current" lines={lines} />;
}
