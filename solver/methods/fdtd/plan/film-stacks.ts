// Films that lie close over each other, as in a coating, have one electric field along them. They become one film with
// the sum of their sheet conductances, so that no cell need part them.

import { c0, mu0 } from '../../../base/constants.ts';
import { type Diagnostic, simplificationAt } from '../../../base/diagnostic.ts';
import { formatLength, formatNumber } from '../../../base/format.ts';
import { type Bounds, boundsMeet, grown, overlapOf, unionOf } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, axes, minus } from '../../../geometry/vector.ts';
import { isMetal, isPerfectConductor } from '../../../model/materials/classify.ts';
import type { Box, Material, Scene, SceneObject } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { placedItems } from '../mesh/region.ts';
import type { Band } from '../settings/band.ts';

/** A stack is thinner than these fractions of its width and of the shortest wavelength. */
const maxHeight = { ofWidth: 2e-3, ofWavelength: 1e-3 };
/** The reactance ωμ₀h of its height, over its sheet resistance. The current divides by conductance alone below this. */
const maxReactance = 0.1;
/** Of its height: faces that are nearer differ by rounding alone. */
const rounding = 1e-6;

interface Film {
  box: Box;
  normal: Axis;
  /** Siemens per square. */
  conductance: number;
}

const isMagnetic = ({ muR, magneticPoles, ferrite }: Material) =>
  Boolean(magneticPoles?.length || ferrite) || muR.some((mu) => mu !== 1);
const conductanceOf = (films: readonly Film[]) => films.reduce((sum, { conductance }) => sum + conductance, 0);
const boundsOf = (films: readonly Film[]): Bounds => unionOf(films.map(({ box }) => box));

function filmOf(box: SceneObject, { highest }: Band): Film | [] {
  const { material } = box;
  if (box.type !== 'box' || !isMetal(material, highest) || isPerfectConductor(material) || isMagnetic(material))
    return [];
  const sizes = minus(box.max, box.min);
  const normal = axes.reduce((a, b) => (sizes[b] < sizes[a] ? b : a));
  const conductance = material.sigma[0] * (material.thickness ?? sizes[normal]);
  return conductance > 0 ? { box, normal, conductance } : [];
}

/** `films` have one outline, and ascend. */
function actAsOne(films: readonly Film[], scene: Scene, { highest }: Band): boolean {
  const [{ normal }, whole] = [films[0], boundsOf(films)];
  const sizes = minus(whole.max, whole.min);
  const height = sizes[normal];
  const isFlat = (axis: Axis) => scene.domain && scene.domain.min[axis] === scene.domain.max[axis];
  const width = Math.min(...acrossAxes(normal).map((axis) => (isFlat(axis) ? Infinity : sizes[axis])));
  if (height === 0 || height > Math.min(maxHeight.ofWidth * width, (maxHeight.ofWavelength * c0) / highest))
    return false;
  if (2 * Math.PI * highest * mu0 * height * conductanceOf(films) > maxReactance) return false;
  const noise = rounding * height;
  if (films.slice(1).some(({ box }, i) => box.min[normal] < films[i].box.max[normal] - noise)) return false;
  // Whatever feeds, touches or carves one film and not another puts a voltage between them.
  const vicinity = grown(whole, noise);
  if (placedItems({ ...scene, objects: [] }).some((site) => boundsMeet(vicinity, site))) return false;
  return scene.objects.every((object, i) => {
    const bounds = boundsOfObject(object);
    if (!boundsMeet(vicinity, bounds) || films.some(({ box }) => box === object)) return true;
    const depthIn = (other: Bounds) => {
      const { min, max } = overlapOf(bounds, other);
      return max[normal] - min[normal];
    };
    if (object.type === 'wire' || isMetal(object.material, highest)) return depthIn(whole) > height - noise;
    if (isMagnetic(object.material) && depthIn(whole) > noise) return false;
    return films.every(({ box }) => depthIn(box) <= noise || i < scene.objects.indexOf(box));
  });
}

/** The longest runs of neighbours that act as one. */
function stacksAmong(films: readonly Film[], scene: Scene, band: Band): Film[][] {
  const stacks: Film[][] = [];
  for (let from = 0, to = 0; from < films.length; from = to) {
    to = films.length;
    while (to > from + 1 && !actAsOne(films.slice(from, to), scene, band)) to--;
    if (to > from + 1) stacks.push(films.slice(from, to));
  }
  return stacks;
}

export function withStacksJoined(scene: Scene, band: Band): { scene: Scene; diagnostics: Diagnostic[] } {
  const byOutline = Map.groupBy(
    scene.objects.flatMap((object) => filmOf(object, band)),
    ({ box, normal }) =>
      [normal, ...acrossAxes(normal).flatMap((a) => [box.min[a], box.max[a]])].map((x) => x.toPrecision(9)).join(),
  );
  const stacks = [...byOutline.values()].flatMap((films) =>
    stacksAmong(
      films.toSorted((a, b) => a.box.min[a.normal] - b.box.min[b.normal]),
      scene,
      band,
    ),
  );
  if (stacks.length === 0) return { scene, diagnostics: [] };
  const replaced = new Map<SceneObject, SceneObject[]>();
  // Stacks that are alike get one and the same material, since symmetry is told by that.
  const materials = new Map<string, Material>();
  const diagnostics = stacks.map((films) => {
    const { box: best, normal } = films.reduce((a, b) => (b.conductance > a.conductance ? b : a));
    const [conductance, whole] = [conductanceOf(films), boundsOf(films)];
    const thickness = conductance / best.material.sigma[0];
    const key = `${best.material.name} ${best.material.sigma[0]} ${thickness.toPrecision(6)}`;
    const material = materials.get(key) ?? { ...best.material, thickness };
    materials.set(key, material);
    for (const { box } of films) replaced.set(box, box === best ? [{ ...best, material }] : []);
    const height = formatLength(whole.max[normal] - whole.min[normal], scene.unit, 2);
    const message =
      `'${best.name}' is one of ${films.length} films within ${height}, which are solved as one of ` +
      `${formatNumber(1 / conductance, 3)} Ω per square. Their loss is put down to it.`;
    return simplificationAt(best.path, message, [whole]);
  });
  return {
    scene: { ...scene, objects: scene.objects.flatMap((object) => replaced.get(object) ?? [object]) },
    diagnostics,
  };
}
