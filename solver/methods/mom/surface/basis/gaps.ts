// The ports and loads of a model with surfaces, each as the weights that both drive it and measure its current.

import type { LumpedSite, Scene } from '../../../../model/scene/scene.ts';
import type { Gap } from '../../../../model/structure/wire-gaps.ts';
import type { Connection, Feed } from '../../feed/feed.ts';
import type { SurfaceMesh } from '../../surface-mesh/types.ts';
import { gapWeights, type Weights, type WireBasis } from '../../wires/wire-basis.ts';
import type { SurfaceBasis } from './basis.ts';

/** The wires' functions have straight sides here, which is their shape at k = 0. */
export const wireGap = (gap: Gap, wires: WireBasis): Weights => gapWeights(wires, gap, 0);

/** A uniform field over the site's rectangle. Its current is the mean of those through all cuts across it. */
export function sheetGap(site: LumpedSite, { facets }: SurfaceBasis, mesh: SurfaceMesh): Weights {
  const meshed = mesh.sites.find((other) => other.site === site);
  if (!meshed) throw new Error(`The surface mesh has no place for '${site.name}'.`);
  const triangles = new Set(meshed.triangles);
  const sums = new Map<number, number>();
  for (const { unknown, mean } of facets.flatMap(({ element, pieces }) => (triangles.has(element) ? pieces : [])))
    sums.set(unknown, (sums.get(unknown) ?? 0) + (site.sign * mean[site.axis]) / meshed.length);
  return [...sums];
}

/** Puts the lumped ports' gaps before those of the wires' feed. */
export function joinFeed(
  scene: Scene,
  feed: Feed,
  wires: WireBasis,
  basis: SurfaceBasis,
  mesh: SurfaceMesh,
): Feed<Weights> {
  const lumped = scene.ports.filter((port) => port.type === 'lumped');
  const moved = <T extends Connection>(end: T): T => ({ ...end, pair: end.pair + lumped.length });
  const others = feed.ports.map(moved);
  let taken = 0;
  return {
    gaps: [...lumped.map((port) => sheetGap(port, basis, mesh)), ...feed.gaps.map((gap) => wireGap(gap, wires))],
    pairs: feed.pairs + lumped.length,
    ports: scene.ports.map((port) =>
      port.type === 'lumped' ? { pair: lumped.indexOf(port), sign: 1, impedance: port.impedance } : others[taken++],
    ),
    networks: feed.networks.map((network) => ({ ...network, ends: network.ends.map(moved) })),
    diagnostics: feed.diagnostics,
  };
}
