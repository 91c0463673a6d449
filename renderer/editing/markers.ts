import type { Bounds } from '../../solver/geometry/bounds.ts';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { pointAlong } from '../../solver/geometry/polyline.ts';
import { lerp, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { siteOf } from '../../solver/model/kinds/ports.ts';
import type { Region, Scene, WireSite } from '../../solver/model/scene/scene.ts';

/** Where a port, load or device is, and the direction in which it drives current. */
export function placeOf(site: WireSite | Region): { point: Vec3; tangent: Vec3 } {
  if ('wire' in site) return pointAlong(site.wire.points, site.at);
  return { point: centreOf(site), tangent: perAxis((axis) => (axis === site.axis ? site.sign : 0)) };
}

export interface Marker {
  kind: 'port' | 'load' | 'device' | 'source' | 'probe' | 'network';
  name: string;
  path: string;
  point: Vec3;
  tangent?: Vec3;
  /** The gap that it spans. */
  region?: Bounds;
}

const knownMarkers = new WeakMap<Scene, Marker[]>();

/** Everything but objects that has a place in space. */
export function markersOf(scene: Scene): Marker[] {
  const atSite = (kind: Marker['kind'], site: WireSite | Region): Marker => ({
    kind,
    name: site.name,
    path: site.path,
    ...placeOf(site),
    region: 'wire' in site ? undefined : site,
  });
  const markers = knownMarkers.get(scene) ?? [
    ...scene.stretchLoads.map((load) => atSite('load', { ...load, type: 'wire', at: (load.from + load.to) / 2 })),
    ...scene.networks.flatMap(({ name, path, from, to }): Marker[] => {
      const ends = [from, to].flatMap((end) => (end.type === 'wire' ? [placeOf(end).point] : []));
      return ends.length === 2 ? [{ kind: 'network', name, path, point: lerp(ends[0], ends[1], 0.5) }] : [];
    }),
    ...scene.outputs.flatMap((output): Marker[] =>
      output.type === 'probe' ? [{ kind: 'probe', name: output.name, path: output.path, point: output.position }] : [],
    ),
    ...scene.sources.map(
      ({ name, path, position, direction }): Marker => ({
        kind: 'source',
        name,
        path,
        point: position,
        tangent: direction,
      }),
    ),
    ...scene.devices.map((device) => atSite('device', device)),
    ...scene.loads.map((load) => atSite('load', load)),
    ...scene.ports.flatMap((port) => siteOf(port) ?? []).map((site) => atSite('port', site)),
  ];
  knownMarkers.set(scene, markers);
  return markers;
}
