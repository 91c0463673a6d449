import { useId } from 'react';
import { dimensions } from '../../solver/base/units.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';
import { quantityFrom, readQuantity } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { defaultOf, type FieldOf } from '../editing/schema-fields.ts';
import { useProject } from '../state/project.ts';
import { type Place, ProblemNotes, setValue, useProblemsAt, useValue } from './place.tsx';
import { useTyping } from './text-input.tsx';

/** Takes a number or an expression with units, and shows what it comes to while it is typed. */
export function QuantityInput({ field, keys, label, prefix }: Place<FieldOf<'quantity'>> & { prefix?: string }) {
  const scene = useProject((state) => resolved(state.design).scene);
  const stored = useValue(keys) as Quantity | undefined;
  const problems = useProblemsAt(keys);
  const noteId = useId();
  const typing = useTyping(String(stored ?? ''), (text) =>
    setValue({ keys, label }, field.optional && text.trim() === '' ? undefined : quantityFrom(text)),
  );
  const isEdited = typing['data-edited'];
  const quantity = quantityFrom(typing.value);
  const reading = quantity === '' ? undefined : readQuantity(quantity, field.dimension, scene);
  const unit = field.dimension === 'length' ? scene.unit : dimensions[field.dimension ?? 'number'].symbol;
  const isPlain = typeof quantity === 'number';
  const asWritten = (isPlain ? `${quantity}${unit}` : quantity).replaceAll(' ', '');
  const shown = reading?.error === undefined ? reading?.shown : undefined;
  const isObvious = shown?.replaceAll(' ', '') === asWritten || (isPlain && field.dimension === 'length');
  return (
    <>
      <div className="quantity">
        <span className="input-frame">
          {prefix && <span className={`affix axis-${prefix}`}>{prefix}</span>}
          <input
            {...typing}
            aria-label={label}
            aria-describedby={noteId}
            aria-invalid={!isEdited && problems.some(({ severity }) => severity === 'error')}
            placeholder={field.optional ? (defaultOf(field) ?? 'none') : ''}
          />
          {isPlain && !prefix && <span className="affix">{unit}</span>}
        </span>
        {shown && !isObvious && <output id={noteId}>= {shown}</output>}
      </div>
      {isEdited && reading?.error && <p className="field-note">{reading.error}</p>}
      {!isEdited && <ProblemNotes keys={keys} />}
    </>
  );
}
