// The model in parallel projection. Solids are translucent, so that nothing is hidden and no order of depth is needed.

import { formatLength } from '../../../solver/base/format.ts';
import type { Bounds } from '../../../solver/geometry/bounds.ts';
import { pointAlong } from '../../../solver/geometry/polyline.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  cross,
  lerp,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../../solver/geometry/vector.ts';
import { siteOf } from '../../../solver/model/kinds/ports.ts';
import { isMetal, isVacuum } from '../../../solver/model/materials/classify.ts';
import type { Cylinder, Region, Scene, SceneObject, WireSite } from '../../../solver/model/scene/scene.ts';
import { readyTriangles } from '../../../solver/model/shapes/tessellate.ts';
import { boundsOfObject } from '../../../solver/model/structure/assembly.ts';
import type { Direction } from '../../../solver/post/pattern.ts';
import { extentOf } from '../charts/chart.ts';
import { Frame, Label, type Size, shortened } from '../charts/frame.tsx';
import { obliqueView, type Projection, polygonPath, projectionFrom } from '../charts/projection.ts';
import { Triad } from '../charts/triad.tsx';
import { drawingOf } from '../charts/triangle-drawing.ts';
import { withoutInnerLayers } from '../plots/outlines.ts';

const colours = { metal: '#b0702f', dielectric: '#3d9a8b', port: '#dc2f55', load: '#8247d6' };
/** More names than this would hide the model. */
const maxLabels = 6;

/** Along each axis, by the name that a drawing gives the view. */
const elevations: { title: string; view: Direction; across: [Axis, Axis] }[] = [
  { title: 'Side', view: { theta: 90, phi: 0 }, across: [1, 2] },
  { title: 'Front', view: { theta: 90, phi: 270 }, across: [0, 2] },
  { title: 'Top', view: { theta: 0, phi: 270 }, across: [0, 1] },
];

function rimOf({ from, to, radius }: Cylinder, centre: Vec3): Vec3[] {
  const along = normalized(minus(to, from));
  const u = normalized(cross(along, Math.abs(along[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const v = cross(along, u);
  return Array.from({ length: 48 }, (_, i) => {
    const angle = (i * Math.PI) / 24;
    return plus(centre, plus(times(u, radius * Math.cos(angle)), times(v, radius * Math.sin(angle))));
  });
}

/** The three faces that the eye sees. */
function facesOf({ min, max }: Bounds, eye: Vec3): Vec3[][] {
  return axes.map((axis) => {
    const [u] = acrossAxes(axis);
    const corner = (high: boolean, far: boolean) =>
      perAxis((each) => ((each === axis ? eye[axis] >= 0 : each === u ? high : far) ? max : min)[each]);
    return [corner(false, false), corner(true, false), corner(true, true), corner(false, true)];
  });
}

/** Points that span an object. A wire is measured along its axis. */
function extremesOf(object: SceneObject): Vec3[] {
  switch (object.type) {
    case 'wire':
      return object.points;
    case 'box':
      return [object.min, object.max];
    case 'sphere':
      return [-1, 1].map((sign) => perAxis((axis) => object.center[axis] + sign * object.radius));
    case 'cylinder':
      return [...rimOf(object, object.from), ...rimOf(object, object.to)];
    default: {
      const { min, max } = boundsOfObject(object);
      return [min, max];
    }
  }
}

function boundsOf(scene: Scene): Bounds {
  const points = scene.objects.flatMap(extremesOf);
  const extents = perAxis((axis) => extentOf(points.map((point) => point[axis])));
  // A ground is drawn, so the picture reaches down to it.
  return {
    min: perAxis((axis) => (axis === 2 && scene.ground ? Math.min(0, extents[2][0]) : extents[axis][0])),
    max: perAxis((axis) => extents[axis][1]),
  };
}

interface Canvas extends Projection {
  scale: number;
  isBare: boolean;
}

function Shape({ object, frequency, canvas }: { object: SceneObject; frequency: number; canvas: Canvas }) {
  const { flatten, eye, scale } = canvas;
  const isConductor = isMetal(object.material, frequency);
  const colour = isConductor ? colours.metal : colours.dielectric;
  const paint = isVacuum(object.material)
    ? { stroke: 'var(--text-muted)', fill: 'var(--surface)', fillOpacity: 0.7 }
    : { stroke: colour, fill: colour, fillOpacity: isConductor ? 0.35 : 0.15 };
  const faces = (polygons: Vec3[][]) =>
    [...new Set(polygons.map((face) => polygonPath(face.map(flatten))))].map((d) => <path key={d} d={d} {...paint} />);
  switch (object.type) {
    case 'wire': {
      const d = polygonPath(object.points.map(flatten)).replace('Z', '');
      const width = Math.max(2, 2 * object.radius * scale);
      return <path d={d} fill="none" stroke={colour} strokeWidth={width} strokeLinecap="round" />;
    }
    case 'box':
      return faces(facesOf(object, eye));
    case 'sphere': {
      const [cx, cy] = flatten(object.center);
      return <circle cx={cx} cy={cy} r={object.radius * scale} {...paint} />;
    }
    case 'cylinder': {
      const { from, to, radius } = object;
      const across = cross(normalized(minus(to, from)), eye);
      const side = times(across, radius / Math.max(1e-9, norm(across)));
      const outline = [plus(from, side), plus(to, side), minus(to, side), minus(from, side)];
      const [a, b, c, d] = outline.map(flatten);
      return (
        <>
          <path d={polygonPath([a, b, c, d])} {...paint} stroke="none" />
          <path d={`M${a}L${b}M${c}L${d}`} {...paint} />
          {faces([rimOf(object, from), rimOf(object, to)])}
        </>
      );
    }
    default: {
      const triangles = readyTriangles(object);
      if (!triangles) return faces(facesOf(boundsOfObject(object), eye));
      const { fill, lines } = drawingOf(triangles, eye, flatten);
      return (
        <>
          <path d={fill} {...paint} stroke="none" />
          <path d={lines} stroke={paint.stroke} fill="none" />
        </>
      );
    }
  }
}

function Sites({ sites, colour, canvas }: { sites: (WireSite | Region)[]; colour: string; canvas: Canvas }) {
  return sites.map((site) => {
    const centre = 'wire' in site ? pointAlong(site.wire.points, site.at).point : lerp(site.min, site.max, 0.5);
    const [x, y] = canvas.flatten(centre);
    return (
      <g key={site.path} fill={colour}>
        <circle cx={x} cy={y} r={3.5} stroke="var(--surface)" />
        {sites.length <= maxLabels && !canvas.isBare && (
          <Label x={x + (x > 70 ? -7 : 7)} y={y - 5} textAnchor={x > 70 ? 'end' : 'start'}>
            {shortened(site.name, 64)}
          </Label>
        )}
      </g>
    );
  });
}

/** A dimension line along x, centred on the origin. */
const Dimension = ({ length, text, transform }: { length: number; text: string; transform: string }) => (
  <g transform={transform}>
    <path d={`M${-length / 2},-4v8m0,-4h${length}m0,-4v8`} stroke="var(--text-muted)" fill="none" />
    <text y={15} textAnchor="middle" fill="var(--text)">
      {text}
    </text>
  </g>
);

type ViewProps = Size & { scene: Scene; title: string; view: Direction; across?: [Axis, Axis] };

/** Without a title it is a thumbnail, which has no lettering and fills its frame. */
export function ModelView({ scene, title, view, across, width, height }: ViewProps) {
  const isBare = title === '';
  const bounds = boundsOf(scene);
  const projection = projectionFrom(view);
  const centre = lerp(bounds.min, bounds.max, 0.5);
  const corners = facesOf(bounds, projection.eye).flatMap((face) => face.map((corner) => minus(corner, centre)));
  const [wide, tall] = [0, 1].map((i) => 2 * Math.max(...corners.map((corner) => projection.flatten(corner)[i])));
  const scale = Math.min((width - (isBare ? 24 : 80)) / wide, (height - (isBare ? 16 : 100)) / tall);
  const [cx, cy] = isBare ? [width / 2, height / 2] : [width / 2 - 8, height / 2 - 10];
  const flatten = (point: Vec3): [number, number] => {
    const [x, y] = projection.flatten(minus(point, centre));
    return [cx + scale * x, cy + scale * y];
  };
  const canvas = { eye: projection.eye, flatten, scale, isBare };
  const reach = 10 / scale;
  const floor: Bounds = {
    min: [bounds.min[0] - reach, bounds.min[1] - reach, 0],
    max: [bounds.max[0] + reach, bounds.max[1] + reach, 0],
  };
  const places = [
    `translate(${cx} ${cy + (scale * tall) / 2 + 14})`,
    `translate(${cx + (scale * wide) / 2 + 18} ${cy}) rotate(-90)`,
  ];
  return (
    <Frame
      {...{ width, height, title }}
      name={`The model: ${title.toLowerCase()} view`}
      legend={[]}
      strokeLinejoin="round"
    >
      {scene.ground && view.theta > 0 && (
        <path
          d={polygonPath(facesOf(floor, canvas.eye)[2].map(flatten))}
          fill="var(--grid)"
          stroke="var(--text-muted)"
        />
      )}
      {withoutInnerLayers(scene.objects)
        .toSorted((a, b) => Number(a.type === 'wire') - Number(b.type === 'wire'))
        .map((object) => (
          <Shape key={object.name} object={object} frequency={scene.frequencies[0] ?? 0} canvas={canvas} />
        ))}
      <Sites sites={scene.loads} colour={colours.load} canvas={canvas} />
      <Sites sites={scene.ports.flatMap((port) => siteOf(port) ?? [])} colour={colours.port} canvas={canvas} />
      {across?.map((axis, i) => {
        const size = bounds.max[axis] - bounds.min[axis];
        const text = formatLength(size, scene.unit, 5);
        return size * scale > 1e-6 && <Dimension key={axis} length={size * scale} text={text} transform={places[i]} />;
      })}
      {!isBare && <Triad projection={projection} x={26} y={height - 18} />}
    </Frame>
  );
}

/** An oblique view, and the two views along an axis that show most, with the overall dimensions. */
export function ModelPicture({ scene }: { scene: Scene }) {
  if (scene.objects.length === 0) return null;
  const { min, max } = boundsOf(scene);
  const size = minus(max, min);
  const floor = 1e-3 * norm(size);
  const area = ({ across: [u, v] }: (typeof elevations)[number]) => (size[u] + floor) * (size[v] + floor);
  const views = [
    { title: 'Oblique', view: obliqueView },
    ...elevations.toSorted((a, b) => area(b) - area(a)).slice(0, 2),
  ];
  return (
    <figure>
      <div className="plots three">
        {views.map((view) => (
          <ModelView key={view.title} scene={scene} {...view} width={250} height={270} />
        ))}
      </div>
      <figcaption>
        Metal is brown, dielectrics green, ports red and loads violet.{scene.ground && ' The ground is grey.'} Each view
        has its own scale.
      </figcaption>
    </figure>
  );
}
