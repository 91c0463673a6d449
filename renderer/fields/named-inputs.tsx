// Editors for the few fields whose change reaches further than their own value.
import { useState } from 'react';
import type { LengthUnit } from '../../solver/base/units.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { materialLibrary } from '../../solver/model/materials/library.ts';
import { wiresOf } from '../../solver/model/structure/assembly.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { convertedToUnit } from '../editing/change-unit.ts';
import { freshName, setAt } from '../editing/items.ts';
import { objectionToName, rename } from '../editing/rename.ts';
import { resolved } from '../editing/resolved.ts';
import { type Keys, listQuantities } from '../editing/schema-fields.ts';
import { fitView } from '../stage/live-stage.ts';
import { edit, useProject } from '../state/project.ts';
import { TextInput } from './text-input.tsx';

/** `keys` leads to the parameter, material or item, not to its name. */
export function NameInput({ keys, name, label }: { keys: Keys; name: string; label: string }) {
  const [objection, setObjection] = useState<string>();
  function commit(text: string): void {
    const to = text.trim();
    const found = to === name ? undefined : objectionToName(useProject.getState().design, keys, to);
    setObjection(found);
    if (found || to === name) return;
    edit(`Rename ${name}`, (design) => {
      rename(design, keys, to);
      return keys[0] === 'materials' ? [`materials.${to}`] : undefined;
    });
  }
  return (
    <>
      <TextInput aria-label={label} value={name} commit={commit} />
      {objection && <p className="field-note error">{objection}</p>}
    </>
  );
}

export const materialNames = (design: Design): string[] => [
  ...new Set([...Object.keys(design.materials ?? {}), ...Object.keys(materialLibrary)]),
];

/** Makes a dielectric and opens it. `user` leads to a field that is to name it. */
export function addMaterial(user?: Keys): void {
  edit('Add material', (design) => {
    const name = freshName('material', materialNames(design));
    setAt(design, ['materials', name], { epsR: 2.2 });
    if (user) setAt(design, user, name);
    return [`materials.${name}`];
  });
}

/** The names that a field may hold, where it refers to something else in the design. */
export function referenceChoices(design: Design, key: Keys[number] | undefined): string[] | undefined {
  if (key === 'material') return materialNames(design);
  if (key === 'wire') return wiresOf(resolved(design).scene).map(({ name }) => name);
  if (key === 'file') return Object.keys(design.files ?? {});
  return undefined;
}

export async function changeUnit(unit: LengthUnit): Promise<void> {
  const { design } = useProject.getState();
  const converted = convertedToUnit(design, unit);
  const question = converted
    ? `Keep the model's size by converting its numbers, or keep the numbers and read them as ${unit}?`
    : `Some expressions mix bare numbers with units, so they cannot be converted. Read the bare numbers as ${unit}?`;
  const choice = listQuantities(design).some(({ dimension }) => dimension === 'length')
    ? await ask('Change the unit', question, converted ? ['Keep the size', 'Keep the numbers'] : ['Keep the numbers'])
    : 'Keep the size';
  if (!choice) return;
  edit('Change unit', (draft) => Object.assign(draft, choice === 'Keep the size' ? converted : undefined, { unit }));
  if (choice === 'Keep the numbers') fitView();
}
