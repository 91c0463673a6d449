// Lumped ports and loads as strips of metal in two halves, between which the voltage falls.

import type { Bounds } from '../../../geometry/bounds.ts';
import { centreOf } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { perfectConductor } from '../../../model/materials/library.ts';
import type { Box, LumpedSite, Scene, Solid } from '../../../model/scene/scene.ts';
import { Metalwork } from '../../../model/structure/metalwork.ts';

export interface SiteStrip {
  site: LumpedSite;
  /** Two sheets. A positive voltage drives current from the first into the second. */
  halves: Solid[];
  length: number;
  width: number;
}

const withValue = (point: Vec3, axis: Axis, value: number): Vec3 => perAxis((a) => (a === axis ? value : point[a]));
const shifted = (point: Vec3, axis: Axis, by: number) => withValue(point, axis, point[axis] + by);

/** A line becomes the widest strip, up to a third of its length, whose four corners are on metal. */
function stripFor({ min, max, axis }: LumpedSite, metalwork: Metalwork): Bounds {
  const widest = (max[axis] - min[axis]) / 3;
  const across = acrossAxes(axis);
  for (const width of [widest, widest / 2, widest / 4]) {
    for (const before of [width / 2, 0, width]) {
      const sides = [-before, width - before];
      const fit = across.find((a) => [min, max].every((end) => sides.every((by) => metalwork.at(shifted(end, a, by)))));
      if (fit !== undefined) return { min: shifted(min, fit, sides[0]), max: shifted(max, fit, sides[1]) };
    }
  }
  // Between tips, as of a bow tie, it has to reach into them: no current passes through a point.
  const [from, to] = [shifted(min, axis, -widest), shifted(max, axis, widest)];
  const overlap = (a: Axis) =>
    [from, to].flatMap((end) => [-1, 1].filter((side) => metalwork.at(shifted(end, a, (side * widest) / 20)))).length;
  const best = overlap(across[1]) > overlap(across[0]) ? across[1] : across[0];
  return { min: shifted(from, best, -widest / 2), max: shifted(to, best, widest / 2) };
}

/** The lumped ports in the scene's order, then the lumped loads. */
export function siteStrips(scene: Scene): SiteStrip[] {
  const sites = [...scene.ports, ...scene.loads].filter((site) => site.type === 'lumped');
  let metalwork: Metalwork | undefined;
  return sites.map((site) => {
    const { name, path, axis, sign } = site;
    const widthOf = ({ min, max }: Bounds) => Math.max(...acrossAxes(axis).map((a) => max[a] - min[a]));
    metalwork ??= new Metalwork(scene);
    const { min, max } = widthOf(site) > 0 ? site : stripFor(site, metalwork);
    const middle = centreOf(site)[axis];
    const half = (bounds: Bounds): Box => ({ type: 'box', name, path, material: perfectConductor, ...bounds });
    const lower = half({ min, max: withValue(max, axis, middle) });
    const upper = half({ min: withValue(min, axis, middle), max });
    return {
      site,
      halves: sign > 0 ? [lower, upper] : [upper, lower],
      length: max[axis] - min[axis],
      width: widthOf({ min, max }),
    };
  });
}
