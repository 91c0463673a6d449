// Editors made from the schema, so that a new field of the design appears here by itself.
import { Merge, Plus, Split, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { defaultOf, type Field, type FieldOf, type Keys, tagOf, variantOf } from '../editing/schema-fields.ts';
import { continued, startingValue } from '../editing/starting-values.ts';
import { useProject } from '../state/project.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { LabelEditor } from './label-editor.tsx';
import { inWords, type Place, ProblemNotes, setValue, useValue } from './place.tsx';
import { Flag, Select, Text, YesOrNo } from './plain-inputs.tsx';
import { QuantityInput } from './quantity-input.tsx';
import { Row } from './row.tsx';

/** More would push the fields that follow a list out of sight. */
const itemsAtFirst = 10;

const singularOf = (label: string) => label.replace(/ies$/, 'y').replace(/s$/, '');

const fresh = (keys: Keys, field: Field, previous?: unknown) =>
  startingValue(useProject.getState().design, keys, field, previous);

function Tuple({ field, keys, label }: Place<FieldOf<'tuple'>>) {
  return (
    <div className="tuple">
      {field.items.map((item, i) => {
        const part = { keys: [...keys, i], label: `${label} ${item.title ?? i + 1}` };
        if (item.kind !== 'quantity') return <Control key={part.label} {...part} field={item} />;
        return <QuantityInput key={part.label} {...part} field={item} prefix={item.title} />;
      })}
    </div>
  );
}

function List({ field, keys, label }: Place<FieldOf<'list' | 'table'>>) {
  const items = (useValue(keys) as unknown[] | undefined) ?? [];
  const [limit, setLimit] = useState(itemsAtFirst);
  const noun = singularOf(label);
  const placeOf = (i: number) => ({ field: field.item, keys: [...keys, i], label: `${noun} ${i + 1}` });
  function append(): void {
    setLimit(limit + 1);
    setValue(placeOf(items.length), continued(items) ?? fresh([...keys, 0], field.item));
  }
  return (
    <>
      {Array.from({ length: Math.min(limit, items.length) }, (_, i) => placeOf(i)).map((item) => (
        <div key={item.label} className="list-item">
          <div className="field-body">
            <Control {...item} />
          </div>
          <IconButton small icon={X} label={`Remove ${item.label}`} onClick={() => setValue(item, undefined)} />
        </div>
      ))}
      {items.length > limit ? (
        <button type="button" className="link" onClick={() => setLimit(5 * limit)}>
          Show more of the {items.length}
        </button>
      ) : (
        <button type="button" className="link" onClick={append}>
          <Plus size={13} /> Add {noun.toLowerCase()}
        </button>
      )}
    </>
  );
}

/** The tree shows these. */
const shownElsewhere = ['children', 'hidden', 'leftOut'];
/** Numbers that few designs give. */
const rare = ['endRadius', 'sides', 'sigmaM', 'kerr', 'at', 'x', 'q', 'current', 'lossFrequency'];

/** What is left out and would take room is offered as a link at the end. */
function isOnlyOffered(key: string, field: Field): boolean {
  if (!field.optional || key === 'boundaries' || key === 'mesh') return false;
  const form = field.kind === 'variants' ? field.options[0] : field;
  return (
    ['tuple', 'list'].includes(form.kind) || field.kind === 'group' || (form.kind === 'quantity' && rare.includes(key))
  );
}

export function GroupFields({ field, keys }: Omit<Place<FieldOf<'group'>>, 'label'>) {
  const given = (useValue(keys) ?? {}) as Record<string, unknown>;
  const places = Object.entries(field.fields)
    .filter(([key]) => !shownElsewhere.includes(key))
    .map(([key, child]) => ({
      key,
      isOffered: given[key] === undefined && isOnlyOffered(key, child),
      place: {
        field: { description: field.description, ...child },
        keys: [...keys, key],
        label: key === 'deltaEps' && keys.includes('magneticPoles') ? 'Δμ' : (child.title ?? inWords(key)),
      },
    }));
  const offered = places.filter(({ isOffered }) => isOffered);
  return (
    <>
      {places.map(({ key, place, isOffered }) => isOffered || <FieldEditor key={key} {...place} />)}
      {offered.length > 0 && (
        <div className="offers">
          {offered.map(({ key, place }) => (
            <button
              key={key}
              type="button"
              className="link"
              title={place.field.description}
              onClick={() => setValue(place, fresh(place.keys, place.field))}
            >
              <Plus size={12} /> {place.field.kind === 'list' ? singularOf(place.label) : place.label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

/** A group that may be left out is added as a whole, unless each of its fields may be left out too. */
function Group(place: Place<FieldOf<'group'>>) {
  const { field, keys, label } = place;
  const isAbsent = useValue(keys) === undefined;
  if (!isAbsent || Object.values(field.fields).every((child) => child.optional)) return <GroupFields {...place} />;
  return (
    <button type="button" className="button" onClick={() => setValue(place, fresh(keys, field))}>
      <Plus size={13} /> Add {label.toLowerCase()}
    </button>
  );
}

function nameOfForm(form: Field): string {
  if (form.kind === 'group') return inWords(tagOf(form) ?? ('from' in form.fields ? 'sweep' : 'fields'));
  if (form.kind === 'tuple') return form.items.length === 3 ? 'Per axis' : 'Each end';
  return form.kind === 'list' ? 'List' : 'One value';
}

const isSingle = ({ kind }: Field) => ['quantity', 'choice', 'text', 'flag'].includes(kind);

/** A field with several forms: a choice of form, and the editor for the one chosen. */
function Variants(place: Place<FieldOf<'variants'>>) {
  const { field, keys, label } = place;
  const value = useValue(keys);
  const form = variantOf(field, value);
  const inner = { ...place, field: { ...form, description: field.description, optional: field.optional } };
  const change = (to?: Field) => setValue(place, to && fresh(keys, to, value));
  if (isSingle(field.options[0])) {
    const other = field.options[(field.options.indexOf(form) + 1) % field.options.length];
    return (
      <div className="list-item">
        <div className="field-body">
          <Control {...inner} />
        </div>
        <IconButton
          small
          icon={isSingle(other) ? Merge : Split}
          label={`${label}: ${nameOfForm(other)}`}
          tip={nameOfForm(other)}
          onClick={() => change(other)}
        />
      </div>
    );
  }
  return (
    <>
      <Row title="Type">
        <select
          aria-label={`${label} type`}
          value={value === undefined ? -1 : field.options.indexOf(form)}
          onChange={(event) => change(field.options[Number(event.target.value)])}
        >
          {field.optional && <option value={-1}>None</option>}
          {field.options.map((option, i) => (
            <option key={nameOfForm(option)} value={i}>
              {nameOfForm(option)}
            </option>
          ))}
        </select>
      </Row>
      {value !== undefined && <Control {...inner} hasNotes={false} />}
    </>
  );
}

function editorFor({ field, ...rest }: Place): ReactNode {
  switch (field.kind) {
    case 'quantity':
      return <QuantityInput {...rest} field={field} />;
    case 'text':
      return <Text {...rest} field={field} />;
    case 'flag':
      return defaultOf(field)?.startsWith('if ') ? (
        <YesOrNo {...rest} field={field} />
      ) : (
        <Flag {...rest} field={field} />
      );
    case 'choice':
      return <Select {...rest} field={field} options={field.options} />;
    case 'tuple':
      return <Tuple {...rest} field={field} />;
    case 'list':
      return <List {...rest} field={field} />;
    case 'group':
      return <Group {...rest} field={field} />;
    case 'variants':
      return <Variants {...rest} field={field} />;
    case 'table':
      if (rest.keys.at(-1) === 'labels') return <LabelEditor keys={rest.keys} />;
      return <p className="hint">Edit this in the design text.</p>;
    case 'constant':
      return null;
  }
}

/** The editor alone, with what is wrong at its place. */
export function Control({ hasNotes = true, ...place }: Place & { hasNotes?: boolean }) {
  const { field } = place;
  const showsOwnNotes = field.kind === 'quantity' || (field.kind === 'variants' && isSingle(field.options[0]));
  return (
    <>
      {editorFor(place)}
      {hasNotes && !showsOwnNotes && <ProblemNotes keys={place.keys} />}
    </>
  );
}

/** The editor with its title: beside it, or above it where the editor needs the width. */
function FieldEditor(place: Place) {
  const { field, keys, label } = place;
  const value = useValue(keys);
  const form = variantOf(field, value);
  const unit = useProject((state) => state.design.unit ?? 'm');
  if (field.kind === 'constant') return null;
  if (isSingle(form) && keys.at(-1) !== 'notes') {
    return (
      <Row title={label} hint={field.description}>
        <Control {...place} />
      </Row>
    );
  }
  const row = form.kind === 'list' ? form.item : form;
  const part = row.kind === 'tuple' ? row.items[0] : undefined;
  return (
    <div className="field-block field-body">
      <span className="field-title" title={field.description}>
        {label}
        {part?.kind === 'quantity' && part.dimension === 'length' && ` (${unit})`}
        {field.optional && value !== undefined && form.kind !== 'list' && field.kind !== 'variants' && (
          <IconButton small icon={X} label={`Remove ${label}`} onClick={() => setValue(place, undefined)} />
        )}
      </span>
      <Control {...place} />
    </div>
  );
}
