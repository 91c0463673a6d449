import type { LengthUnit } from '../../solver/base/units.ts';
import { defaultOf } from '../editing/schema-fields.ts';
import { useProject } from '../state/project.ts';
import { addMaterial, changeUnit, NameInput, referenceChoices } from './named-inputs.tsx';
import { type Place, setValue, useValue } from './place.tsx';
import { TextArea, TextInput } from './text-input.tsx';

export function Select({ field, keys, label, options }: Place & { options: string[] }) {
  const isUnit = keys.length === 1 && keys[0] === 'unit';
  const value = (useValue(keys) as string | undefined) ?? (isUnit ? 'm' : '');
  const choose = (chosen: string) =>
    isUnit ? changeUnit(chosen as LengthUnit) : setValue({ keys, label }, chosen || undefined);
  return (
    <select aria-label={label} value={value} onChange={(event) => choose(event.target.value)}>
      {field.optional && !isUnit && <option value="">{`${defaultOf(field) ?? 'none'} (default)`}</option>}
      {[...new Set([...options, value])].filter(Boolean).map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}

export function Text(place: Place) {
  const { field, keys, label } = place;
  const design = useProject((state) => state.design);
  const value = (useValue(keys) as string | undefined) ?? '';
  const key = keys.at(-1);
  const options = referenceChoices(design, key);
  const commit = (text: string) => setValue(place, field.optional && text === '' ? undefined : text);
  if (options) {
    return (
      <>
        <Select {...place} options={options} />
        {key === 'material' && (
          <button type="button" className="link" onClick={() => addMaterial(keys)}>
            New material
          </button>
        )}
      </>
    );
  }
  if (key === 'name' && keys.length >= 3) return <NameInput keys={keys.slice(0, -1)} name={value} label={label} />;
  if (key === 'notes') return <TextArea aria-label={label} rows={5} value={value} commit={commit} />;
  return <TextInput aria-label={label} value={value} commit={commit} />;
}

/** For a flag whose default depends on other fields, which a tick could not show. */
export function YesOrNo(place: Place) {
  const value = useValue(place.keys);
  return (
    <select
      aria-label={place.label}
      value={String(value ?? '')}
      onChange={({ target }) => setValue(place, target.value ? target.value === 'true' : undefined)}
    >
      <option value="">automatic</option>
      <option value="true">yes</option>
      <option value="false">no</option>
    </select>
  );
}

export function Flag(place: Place) {
  const usual = defaultOf(place.field) === 'yes';
  const checked = (useValue(place.keys) ?? usual) === true;
  const toggle = () => setValue(place, place.field.optional && checked !== usual ? undefined : !checked);
  return <input type="checkbox" aria-label={place.label} checked={checked} onChange={toggle} />;
}
