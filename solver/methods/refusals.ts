// The refusal of all that a method's description leaves out, with the methods that would take it.
import { type Diagnostic, errorAt } from '../base/diagnostic.ts';
import { type Capability, capabilities } from '../model/kinds/capabilities.ts';
import { outputKind } from '../model/kinds/outputs.ts';
import type { Item, Scene, Wire } from '../model/scene/scene.ts';
import type { MethodDescription } from '../results/method.ts';
import { descriptionOf, labelsOf, type SolverId, solversThat } from './descriptions.ts';

interface Need {
  path: string;
  /** Follows "cannot". */
  task: string;
  /** What to do other than take another method. */
  remedy?: string;
  isMetBy(method: MethodDescription): boolean;
}

const needsOf = (scene: Scene): Need[] => [
  ...(Object.keys(capabilities) as Capability[]).flatMap((capability) =>
    capabilities[capability](scene).map(
      ([path, what, remedy]): Need => ({
        path,
        remedy,
        task: `model ${what}`,
        isMetBy: (method) => method.capabilities.includes(capability),
      }),
    ),
  ),
  ...scene.ports.map(
    ({ type, name, path }): Need => ({
      path,
      task: `model the ${type} port '${name}'`,
      isMetBy: ({ ports }) => ports[type],
    }),
  ),
  ...scene.outputs.map(
    ({ type, path }): Need => ({ path, task: `give the output '${type}'`, isMetBy: ({ outputs }) => outputs[type] }),
  ),
];

function checkDrives({ outputs, planeWave, ports, sources }: Scene): Diagnostic[] {
  return outputs.flatMap((output) => {
    const { type, path } = output;
    const { drive } = outputKind(output);
    if (drive === 'own' || planeWave) return [];
    if (drive === 'planeWave')
      return errorAt(path, `The output '${type}' needs a plane wave. Add one, or remove the output.`);
    if (ports.length + sources.length > 0) return [];
    return errorAt(path, `Nothing drives the output '${type}'. Add a port, a source or a plane wave.`);
  });
}

/** `loads[0]` for `loads[0].q`. */
const holderOf = (path: string) => /^(.*)\.\w+$/.exec(path)?.[1] ?? '';

/** A method's own code is given only scenes for which this is empty. */
export function refusalsOf(id: SolverId, scene: Scene): Diagnostic[] {
  const method = descriptionOf(id);
  const needs = needsOf(scene);
  const unmet = needs.filter(({ isMetBy }) => !isMetBy(method));
  if (unmet.length === 0) return checkDrives(scene);
  // Of an item that is refused whole, the details need no word, but another method must take them too.
  const paths = new Set(unmet.map(({ path }) => path));
  const byItem = Map.groupBy(needs, ({ path }) => (paths.has(holderOf(path)) ? holderOf(path) : path));
  return unmet
    .filter(({ path }) => byItem.has(path))
    .map(({ path, task, remedy = 'remove it' }, i) => {
      const able = solversThat((other) => other.candidacy && byItem.get(path)?.every(({ isMetBy }) => isMetBy(other)));
      const advice =
        able.length > 0 ? `Solve with ${labelsOf(able, 'disjunction')}, or ${remedy}.` : `No solver can, so ${remedy}.`;
      return errorAt(
        path,
        [`${method.label} cannot ${task}.`, i === 0 && method.scope, advice].filter(Boolean).join(' '),
      );
    });
}

/**
 * The scene without what was refused, where that leaves its matter in place: circuits, sources and outputs, and the
 * details of wires, grounds and waves. Undefined if the method's description does not take the rest either.
 */
export function withoutRefused(id: SolverId, scene: Scene, refusals: readonly Diagnostic[]): Scene | undefined {
  const paths = new Set(refusals.map(({ path }) => path));
  const holders = new Set([...paths].map(holderOf));
  const kept = <T extends Pick<Item, 'path'>>(items: T[]) =>
    items.filter(({ path }) => !paths.has(path) && !holders.has(path));
  function plain<T extends object>(item: T, path: string): T {
    const entries = Object.entries(item).filter(([key]) => key === 'material' || !paths.has(`${path}.${key}`));
    return holders.has(path) ? (Object.fromEntries(entries) as T) : item;
  }
  const objects = new Map(scene.objects.map((object) => [object, plain(object, object.path)]));
  const rewired = <T extends object>(item: T): T =>
    'wire' in item ? { ...item, wire: objects.get(item.wire as Wire) } : item;
  const rest: Scene = {
    ...scene,
    objects: [...objects.values()],
    ports: kept(scene.ports).map(rewired),
    loads: kept(scene.loads).map(rewired),
    stretchLoads: kept(scene.stretchLoads).map(rewired),
    networks: kept(scene.networks),
    devices: kept(scene.devices),
    sources: kept(scene.sources),
    outputs: kept(scene.outputs),
    ground: scene.ground && plain(scene.ground, 'ground'),
    planeWave: scene.planeWave && plain(scene.planeWave, 'planeWave'),
  };
  return refusalsOf(id, rest).length === 0 ? rest : undefined;
}
