// Adding and switching configurations, which give a new design in which exactly one is the one shown, and keeping an
// edit from those that it does not suit.
import { listConfigurations, selectConfiguration } from '../../solver/model/design/configurations.ts';
import { type Configuration, configurableKeys, type Design } from '../../solver/model/design/schema.ts';
import { freshName } from './items.ts';

/** One that changes nothing would follow every edit, so it is given its own copy of all but the files. */
function keptApart(design: Design, configuration: Configuration): Configuration {
  const { name, changes = {}, without = [] } = configuration;
  if (Object.keys(changes).length + without.length > 0) return configuration;
  const keys = configurableKeys.filter((key) => key !== 'files');
  return {
    name,
    changes: Object.fromEntries(keys.flatMap((key) => (design[key] === undefined ? [] : [[key, design[key]]]))),
    without: keys.filter((key) => design[key] === undefined),
  };
}

/** Before a list is changed to suit the objects that are shown: a configuration with other objects keeps it as it is. */
export function keepForOtherObjects(design: Design, list: 'ports' | 'loads' | 'networks' | 'devices'): void {
  for (const { changes, without } of design.configurations ?? []) {
    if (changes?.objects && !changes[list] && !without?.includes(list))
      changes[list] = JSON.parse(JSON.stringify(design[list] ?? []));
  }
}

export function withConfigurationShown(design: Design, name: string): Design {
  const chosen = selectConfiguration(design, name);
  const configurations = chosen.configurations?.map((each) => (each.name === name ? each : keptApart(chosen, each)));
  return { ...chosen, configurations };
}

/** It begins as a copy of the one that was shown. */
export function withNewConfiguration(design: Design): Design {
  const old = design.configurations?.length ? listConfigurations(design) : [{ name: 'Base' }];
  const name = freshName(
    'Variant ',
    old.map((each) => each.name),
  );
  return { ...design, configurations: [...old.map((each) => keptApart(design, each)), { name }] };
}
