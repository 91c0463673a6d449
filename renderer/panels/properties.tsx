import { Trash2 } from 'lucide-react';
import { formatPath } from '../../solver/base/diagnostic.ts';
import { type Design, walkObjects } from '../../solver/model/design/schema.ts';
import { LabelledButton } from '../commands/command-button.tsx';
import { execute } from '../commands/commands.ts';
import { meshCommandIds } from '../commands/view-commands.ts';
import { objectsAmong } from '../editing/arrange.ts';
import { collections, isOwnField, keysOf } from '../editing/item-paths.ts';
import { isRemovable } from '../editing/items.ts';
import { objectAt } from '../editing/move.ts';
import { designField, type Field, fieldAt, type Keys, tagOf, valueAt, variantOf } from '../editing/schema-fields.ts';
import { Control, GroupFields } from '../fields/field-editor.tsx';
import { MaterialLibrary, MaterialPlot } from '../fields/material-plot.tsx';
import { materialNames, NameInput } from '../fields/named-inputs.tsx';
import { ParameterTable } from '../fields/parameter-table.tsx';
import { inWords, ProblemNotes, ProblemsContext } from '../fields/place.tsx';
import { Row } from '../fields/row.tsx';
import { Dimensions, LoadResonance } from '../fields/setup-rows.tsx';
import type { Problem } from '../state/problems.ts';
import { edit, useProject } from '../state/project.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { AddConfiguration, ConfigurationFields } from './configuration-picker.tsx';
import { ObjectActions, WaysToAdd } from './section-actions.tsx';

const fieldsWhere = (isWanted: (key: string) => boolean) => ({
  ...designField,
  fields: Object.fromEntries(Object.entries(designField.fields).filter(([key]) => isWanted(key))),
});
const ownFields = fieldsWhere((key) => isOwnField(key) && key !== 'drive');
const driveField = fieldsWhere((key) => key === 'drive');

function headingOf(design: Design, keys: Keys, form: Field): string {
  if (keys.length < 2) return fieldAt(design, keys)?.title ?? 'Design';
  const noun = String(keys[0]).replace(/s$/, '');
  const tag = tagOf(form);
  if (!tag) return inWords(noun);
  if (tag === 'mesh') return 'Import';
  return ['object', 'output', 'network', 'device'].includes(noun) ? inWords(tag) : `${inWords(tag)} ${noun}`;
}

function Fields({ design, keys, field, label }: { design: Design; keys: Keys; field: Field; label: string }) {
  const section = String(keys[0]);
  if (keys.length === 0) return <GroupFields field={ownFields} keys={keys} />;
  if (section === 'parameters') return <ParameterTable />;
  if (section === 'configurations') {
    return (
      <>
        {keys.length > 1 ? <ConfigurationFields design={design} index={Number(keys[1])} /> : <AddConfiguration />}
        <ProblemNotes keys={keys} />
      </>
    );
  }
  if (keys.length === 1 && collections.includes(section)) {
    return (
      <>
        {section === 'materials' ? <MaterialLibrary /> : <WaysToAdd section={section} />}
        {section === 'ports' && <GroupFields field={driveField} keys={[]} />}
        <ProblemNotes keys={keys} />
      </>
    );
  }
  return (
    <>
      {section === 'materials' && (
        <Row title="Name">
          <NameInput keys={keys} name={String(keys[1])} label="Name" />
        </Row>
      )}
      {section === 'domain' && <Dimensions />}
      {/* One kind of object does not turn into another. */}
      <Control field={section === 'objects' ? variantOf(field, valueAt(design, keys)) : field} {...{ keys, label }} />
      {section === 'objects' && objectAt(design, formatPath(keys)).type === 'group' && (
        <SharedMaterial design={design} paths={[formatPath(keys)]} />
      )}
      {section === 'materials' && <MaterialPlot name={String(keys[1])} />}
      {section === 'loads' && <LoadResonance path={formatPath(keys)} />}
      {section === 'mesh' && (
        <div className="field-body">
          {(['refinement', ...meshCommandIds] as const).map((id) => (
            <LabelledButton key={id} id={id} />
          ))}
        </div>
      )}
    </>
  );
}

const bodiesAt = (design: Design, paths: string[]) =>
  walkObjects(paths.map((path) => objectAt(design, path))).flatMap(({ object }) =>
    'material' in object ? [object] : [],
  );

function SharedMaterial({ design, paths }: { design: Design; paths: string[] }) {
  const [only, another] = new Set(bodiesAt(design, paths).map(({ material }) => material));
  if (only === undefined) return null;
  function change(material: string): void {
    edit('Change Material', (draft) => {
      for (const body of bodiesAt(draft, paths)) body.material = material;
    });
  }
  return (
    <Row title="Material">
      <select aria-label="Material" value={another ? '' : only} onChange={({ target }) => change(target.value)}>
        {another && <option value="">Several</option>}
        {materialNames(design).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </Row>
  );
}

export function Properties({ problems }: { problems: readonly Problem[] }) {
  const { design, selection, draftText, generation } = useProject();
  const path = selection[0] ?? '';
  const keys = keysOf(design, path);
  const field = fieldAt(design, keys) ?? designField;
  const form = variantOf(field, valueAt(design, keys));
  const objects = objectsAmong(selection);
  const isMany = objects.length > 1 && objects.length === selection.length;
  const heading = isMany ? `${objects.length} objects` : headingOf(design, keys, form);
  const description = keys.length > 1 ? form.description : field.description;
  return (
    <aside className="pane properties" aria-label="Properties">
      <h2 className="pane-title">
        {heading}
        {selection.length > 1 && !isMany && <span className="hint">and {selection.length - 1} more selected</span>}
        {isRemovable(design, path) && (
          <IconButton small icon={Trash2} label="Delete the selection" onClick={() => execute('delete')} />
        )}
      </h2>
      <fieldset key={`${generation} ${path}`} className="field-body" disabled={draftText !== undefined}>
        {isMany ? (
          <>
            <SharedMaterial design={design} paths={objects} />
            <ObjectActions isMany />
            {objects
              .flatMap((each) => problems.filter((problem) => !problem.source && problem.path.startsWith(each)))
              .slice(0, 3)
              .map(({ severity, message }) => (
                <p key={message} className={`field-note ${severity}`}>
                  {message}
                </p>
              ))}
          </>
        ) : (
          <ProblemsContext value={problems}>
            {description && <p className="hint">{description.replaceAll('`', '')}</p>}
            <Fields {...{ design, keys, field }} label={heading} />
          </ProblemsContext>
        )}
      </fieldset>
      {objects.length === 1 && <ObjectActions isMany={false} />}
    </aside>
  );
}
