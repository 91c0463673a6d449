// Where the parts of a set-up that have no size of their own are drawn: field planes, mirrors, walls and the ground.

import type { Bounds } from '../../solver/geometry/bounds.ts';
import { boundsOfPoints, centreOf, diagonalOf, grown, unionOf } from '../../solver/geometry/bounds.ts';
import { type Axis, axes, dot, minus, perAxis, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { markersOf } from './markers.ts';
import { boundsOfObjects } from './shapes.ts';

const flattened = ({ min, max }: Bounds, normal: Axis, at: number): Bounds => ({
  min: perAxis((axis) => (axis === normal ? at : min[axis])),
  max: perAxis((axis) => (axis === normal ? at : max[axis])),
});

/** Around the objects, and the ports, sources and probes that stand apart from them. */
export function boundsOfModel(scene: Scene): Bounds | undefined {
  const boxes = [boundsOfObjects(scene.objects) ?? [], ...markersOf(scene).map(({ region }) => region ?? [])].flat();
  const points = [...boxes.flatMap(({ min, max }) => [min, max]), ...markersOf(scene).map(({ point }) => point)];
  const bounds = points.length > 0 ? boundsOfPoints(points) : undefined;
  return bounds && diagonalOf(bounds) > 0 ? bounds : undefined;
}

/** A ground further off than so many times the model's size would leave the model a speck. */
const farthestGround = 2;

/** What the view is fitted to: all that is shown, down to the ground. */
export function boundsToFit(scene: Scene): Bounds | undefined {
  const model = boundsOfModel({ ...scene, objects: scene.objects.filter(({ hidden }) => !hidden) });
  const points = [model, scene.domain].flatMap((box) => (box ? [box.min, box.max] : []));
  if (model && scene.ground && model.min[2] < farthestGround * diagonalOf(model)) {
    points.push([model.min[0], model.min[1], 0]);
  }
  return points.length > 0 ? boundsOfPoints(points) : undefined;
}

/** `normal` or its opposite, whichever leads from `point` toward the middle of the model. */
export function intoModel(scene: Scene, point: Vec3, normal: Vec3): Vec3 {
  const bounds = scene.domain ?? boundsOfModel(scene);
  return bounds && dot(minus(centreOf(bounds), point), normal) < 0 ? times(normal, -1) : normal;
}

function surroundings(scene: Scene, margin: number): Bounds {
  const bounds = boundsOfObjects(scene.objects) ?? { min: [-0.1, -0.1, -0.1], max: [0.1, 0.1, 0.1] };
  return grown(bounds, margin * diagonalOf(bounds));
}

export const planeRectangle = (scene: Scene, normal: Axis, at: number, within?: Bounds): Bounds =>
  flattened(within ?? scene.domain ?? surroundings(scene, 0.2), normal, at);

export interface SetupPlane extends Bounds {
  kind: 'field' | 'pec' | 'pmc' | 'periodic' | 'soil' | 'ground';
  path: string;
  label?: string;
}

const wallNames = { pec: 'PEC', pmc: 'PMC', periodic: 'Periodic' };

export function setupPlanes(scene: Scene): SetupPlane[] {
  const { ground, domain, symmetry, outputs } = scene;
  const planes: SetupPlane[] = [];
  const reach = ground?.type === 'real' ? ground.radials?.length : undefined;
  const screen = reach ? [grown(boundsOfPoints([[0, 0, 0]]), 1.1 * reach)] : [];
  if (ground)
    planes.push({
      ...flattened(unionOf([surroundings(scene, 0.5), ...screen]), 2, 0),
      kind: ground.type === 'perfect' ? 'ground' : 'soil',
      path: 'ground',
    });
  for (const output of outputs) {
    if (!('normal' in output)) continue;
    planes.push({
      ...planeRectangle(scene, output.normal, output.at, output.within),
      kind: 'field',
      path: output.path,
      label: output.name,
    });
  }
  for (const axis of axes) {
    const mirror = symmetry[axis];
    if (mirror)
      planes.push({
        ...planeRectangle(scene, axis, 0),
        kind: mirror,
        path: 'symmetry',
        label: `${wallNames[mirror]} mirror`,
      });
    for (const [side, kind] of domain?.boundaries[axis].entries() ?? []) {
      if (!domain || kind === 'open' || kind === 'mur') continue;
      planes.push({
        ...flattened(domain, axis, (side ? domain.max : domain.min)[axis]),
        kind,
        path: 'domain',
        label: wallNames[kind],
      });
    }
  }
  return planes;
}
