// The buttons in the properties pane: ways to add to a section, and things to do with the selected objects.
import { Plus } from 'lucide-react';
import { formatPath } from '../../solver/base/diagnostic.ts';
import { CommandButton, LabelledButton } from '../commands/command-button.tsx';
import type { CommandId } from '../commands/commands.ts';
import { setAt } from '../editing/items.ts';
import { designField, type Field, type FieldOf, tagOf, valueAt } from '../editing/schema-fields.ts';
import { startingValue } from '../editing/starting-values.ts';
import { inWords } from '../fields/place.tsx';
import { edit, useProject } from '../state/project.ts';

/** For each section, the tool that places each type of entry. */
const toolsFor: Record<string, Record<string, CommandId>> = {
  ports: { wire: 'wirePort', lumped: 'lumpedPort', waveguide: 'waveguidePort' },
  loads: { wire: 'load', lumped: 'lumpedLoad' },
  networks: { line: 'line' },
  sources: { electric: 'source' },
  devices: { diode: 'diode' },
  outputs: { probe: 'probe', fieldPlane: 'fieldPlane', movie: 'movie' },
};

const drawingTools: CommandId[] = [
  'wire',
  'arc',
  'loop',
  'helix',
  'spiral',
  'rectangle',
  'disc',
  'polygon',
  'box',
  'sphere',
  'ellipsoid',
  'cylinder',
  'cone',
  'extrude',
  'revolve',
  'import',
];

function addEntry(section: string, form: Field, label: string): void {
  const { design } = useProject.getState();
  const keys = [section, Object.keys(valueAt(design, [section]) ?? {}).length];
  const value = startingValue(design, keys, form);
  edit(`Add ${label.toLowerCase()}`, (draft) => {
    setAt(draft, keys, value);
    return [formatPath(keys)];
  });
}

/** One button for each type of entry. One that has a place starts its tool. */
export function WaysToAdd({ section }: { section: string }) {
  const { item } = designField.fields[section] as FieldOf<'list' | 'table'>;
  const forms = item.kind === 'variants' ? item.options : [item];
  return (
    <div className="action-grid">
      {section === 'objects'
        ? drawingTools.map((id) => <LabelledButton key={id} id={id} />)
        : forms.map((form) => {
            const tag = tagOf(form) ?? section.replace(/s$/, '');
            const tool = toolsFor[section]?.[tag];
            if (tool) return <LabelledButton key={tag} id={tool} />;
            return (
              <button key={tag} type="button" className="button" onClick={() => addEntry(section, form, inWords(tag))}>
                <Plus size={14} /> {inWords(tag)}
              </button>
            );
          })}
      {section === 'loads' && <LabelledButton id="trap" />}
    </div>
  );
}

const forOne: CommandId[] = ['move', 'rotate', 'scale', 'mirrorCopy', 'linearArray', 'polarArray', 'duplicate', 'hide'];
const forMany: CommandId[] = [
  'group',
  'union',
  'subtract',
  'intersect',
  'move',
  'rotate',
  'mirrorCopy',
  'linearArray',
  'polarArray',
  'hide',
  'leaveOut',
];

export function ObjectActions({ isMany }: { isMany: boolean }) {
  return (
    <div className={isMany ? 'action-grid' : 'action-strip'}>
      {isMany
        ? forMany.map((id) => <LabelledButton key={id} id={id} />)
        : forOne.map((id) => <CommandButton key={id} id={id} />)}
    </div>
  );
}
