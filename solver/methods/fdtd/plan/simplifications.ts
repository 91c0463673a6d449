// The record of the detail that a mesh does not resolve.

import { type Diagnostic, simplificationAt } from '../../../base/diagnostic.ts';
import { formatLength } from '../../../base/format.ts';
import { boundsMeet, centreOf } from '../../../geometry/bounds.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import type { Feature } from '../mesh/constraints.ts';
import { groupedByObject } from '../mesh/record.ts';

/** The singular, the plural, and what becomes of it. */
const wording: Record<Feature['kind'], [string, string, string]> = {
  edge: ['step or short side', 'steps or short sides', 'which the mesh may smooth away'],
  curve: ['small curve', 'small curves', 'which the cells follow roughly or leave out'],
  rod: ['fillet, bore or thin rod', 'fillets, bores or thin rods', 'which the cells follow roughly or leave out'],
  wall: ['thin curved wall', 'thin curved walls', 'which the cells step or average'],
  strip: ['narrow strip or rib', 'narrow strips or ribs', 'which the mesh may widen or leave out'],
  gap: ['gap with little field', 'gaps with little field', 'which the mesh may close'],
  layer: ['thin layer', 'thin layers', 'which the cells average'],
};

/** Whether it is narrower than the cells that lie across it. */
function isWithinCell({ mesh }: MeshedScene, { place, width, ranges, kind }: Feature): boolean {
  const sizes = mesh.sizesAt(mesh.coordinatesOf(centreOf(place)));
  const across = ranges.filter(({ axis, factor }) => !factor && !mesh.axes[axis].isFlat);
  return across.some(({ axis }) => width < (kind === 'curve' || kind === 'rod' ? 2 : 0.9) * sizes[axis]);
}

export function recordSimplifications(meshed: MeshedScene): Diagnostic[] {
  const { floor, region, scene } = meshed;
  const places = new Set<string>();
  const lost = (floor?.unresolved ?? []).filter((feature) => {
    const key = JSON.stringify([feature.parts[0].solid.path, feature.place]);
    if (places.has(key) || !boundsMeet(region, feature.place) || !isWithinCell(meshed, feature)) return false;
    places.add(key);
    return !feature.isSpurious?.();
  });
  return [...Map.groupBy(lost, ({ kind }) => kind)].flatMap(([kind, all]) => {
    return groupedByObject(all, ({ parts }) => parts[0].solid).map(({ items: features, path, subject, related }) => {
      const [one, many, fate] = wording[kind];
      const size = formatLength(
        features.reduce((widest, { width }) => Math.max(widest, width), 0),
        scene.unit,
        2,
      );
      const what = features.length > 1 ? `${features.length} ${many} of up to ${size}` : `a ${one} of ${size}`;
      const message = `${subject} ${what}, ${fate}. A smaller mesh.minCell resolves such detail.`;
      const found = features.map(({ place }) => place);
      return { ...simplificationAt(path, message, found), ...(related && { related }) };
    });
  });
}
