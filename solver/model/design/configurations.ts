// A design may hold several configurations, such as the runs of a NEC deck. The design itself is always one of them,
// so that whatever edits, draws or solves a design needs to know nothing of the others.
import { errorAt, Refusal, suggestName } from '../../base/diagnostic.ts';
import { type Configuration, configurableKeys, type Design } from './schema.ts';

const isShown = ({ changes = {}, without = [] }: Configuration) => Object.keys(changes).length + without.length === 0;

/** The name of the configuration that the design itself is. */
export const shownConfiguration = (design: Design): string | undefined => design.configurations?.find(isShown)?.name;

/** What turns `base` into `other`. */
export function configurationBetween(name: string, base: Design, other: Design): Configuration {
  const differing = configurableKeys.filter(
    (key) => base[key] !== other[key] && JSON.stringify(base[key]) !== JSON.stringify(other[key]),
  );
  const without = differing.filter((key) => other[key] === undefined);
  const changes = differing.filter((key) => other[key] !== undefined).map((key) => [key, other[key]]);
  return {
    name,
    ...(changes.length > 0 && { changes: Object.fromEntries(changes) }),
    ...(without.length > 0 && { without }),
  };
}

function applied(design: Design, { name, changes, without = [] }: Configuration): Design {
  const result: Design = { ...design, ...changes, configurations: [{ name }] };
  for (const key of without) delete result[key];
  return result;
}

/** The list of configurations, with the design itself first if no entry stands for it. */
export function listConfigurations({ configurations = [] }: Design): Configuration[] {
  if (configurations.length === 0 || configurations.some(isShown)) return configurations;
  let name = 'Base';
  while (configurations.some((other) => other.name === name)) name += '′';
  return [{ name }, ...configurations];
}

/** A design for each configuration, which holds that one alone. A design without any gives itself. */
export function expandConfigurations(design: Design): Design[] {
  const listed = listConfigurations(design);
  return listed.length > 0 ? listed.map((configuration) => applied(design, configuration)) : [design];
}

/** The inverse of `expandConfigurations`, with the design at `shown` on top. */
export function combineConfigurations(designs: readonly Design[], shown = 0): Design {
  const base = designs[shown];
  if (!base.configurations) return base;
  const configurations = designs.map((other) => configurationBetween(shownConfiguration(other) ?? '', base, other));
  return { ...base, configurations };
}

/** Throws a `Refusal` for a name that the design does not have. */
export function findConfiguration(design: Design, name: string): number {
  const names = listConfigurations(design).map((configuration) => configuration.name);
  if (names.includes(name)) return names.indexOf(name);
  const remedy = suggestName(name, names) || 'The design has just one.';
  throw new Refusal([errorAt('configurations', `There is no configuration '${name}'. ${remedy}`)]);
}

/** The same configurations, with another on top. */
export const selectConfiguration = (design: Design, name: string): Design =>
  combineConfigurations(expandConfigurations(design), findConfiguration(design, name));

/** Makes one change to every configuration. */
export function mapConfigurations(design: Design, change: (design: Design) => Design): Design {
  const shown = Math.max(0, listConfigurations(design).findIndex(isShown));
  return combineConfigurations(expandConfigurations(design).map(change), shown);
}
