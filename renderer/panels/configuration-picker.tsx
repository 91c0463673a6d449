// Choosing, adding and describing a design's configurations.
import { Eye, Plus } from 'lucide-react';
import {
  configurationBetween,
  listConfigurations,
  selectConfiguration,
  shownConfiguration,
} from '../../solver/model/design/configurations.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { withConfigurationShown, withNewConfiguration } from '../editing/configurations.ts';
import { designField } from '../editing/schema-fields.ts';
import { NameInput } from '../fields/named-inputs.tsx';
import { Row } from '../fields/row.tsx';
import { edit, useProject } from '../state/project.ts';

function replaceDesign(label: string, next: Design): void {
  edit(label, (design) => {
    for (const key of Object.keys(design)) if (!(key in next)) Reflect.deleteProperty(design, key);
    Object.assign(design, next);
  });
}

const show = (name: string) =>
  replaceDesign(`Show ${name}`, withConfigurationShown(useProject.getState().design, name));

export function AddConfiguration() {
  const add = () => replaceDesign('Add configuration', withNewConfiguration(useProject.getState().design));
  return (
    <button type="button" className="button" onClick={add}>
      <Plus size={14} /> Add a copy of the one shown
    </button>
  );
}

/** A configuration is edited by showing it, so this has only its name and how it differs. */
export function ConfigurationFields({ design, index }: { design: Design; index: number }) {
  const name = design.configurations?.[index]?.name;
  if (name === undefined) return null;
  const { changes = {}, without = [] } = configurationBetween(name, design, selectConfiguration(design, name));
  const titles = [...Object.keys(changes), ...without].map((key) => designField.fields[key].title ?? key);
  return (
    <>
      <Row title="Name">
        <NameInput keys={['configurations', index]} name={name} label="Name" />
      </Row>
      {name === shownConfiguration(design) ? (
        <p className="hint">This is the one that is shown, edited and solved.</p>
      ) : (
        <>
          <p className="hint">It differs from the one shown in: {titles.join(', ') || 'nothing'}.</p>
          <button type="button" className="button" onClick={() => show(name)}>
            <Eye size={14} /> Show and edit it
          </button>
        </>
      )}
    </>
  );
}

/** Chooses which of a design's configurations is shown, edited and solved. */
export function ConfigurationPicker() {
  const design = useProject((state) => state.design);
  const isBlocked = useProject((state) => state.draftText !== undefined);
  const names = listConfigurations(design).map(({ name }) => name);
  if (names.length < 2) return null;
  return (
    <select
      aria-label="Configuration"
      title={`The design has ${names.length} configurations. This one is shown and solved.`}
      value={shownConfiguration(design) ?? names[0]}
      disabled={isBlocked}
      onChange={(event) => show(event.target.value)}
    >
      {[...new Set(names)].map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}
