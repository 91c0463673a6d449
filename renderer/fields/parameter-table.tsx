import { Plus, X } from 'lucide-react';
import { type MouseEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { type Quantity, walkObjects } from '../../solver/model/design/schema.ts';
import { freshName } from '../editing/items.ts';
import { rounded, roundUp125 } from '../editing/quantity.ts';
import { setCarrying } from '../editing/typed-values.ts';
import { solveLive, useLiveResults } from '../state/live-results.ts';
import { beginGesture, type Gesture, useProject } from '../state/project.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { NameInput } from './named-inputs.tsx';
import { setValue } from './place.tsx';
import { QuantityInput } from './quantity-input.tsx';

const numberWithUnit = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(\s*[\p{L}°%]*)$/iu;

/** From half the value to one and a half times it, in steps that the value is on. */
function rangeAround(value: number, isCount: boolean) {
  const step = isCount ? 1 : roundUp125(Math.abs(value || 10) / 500);
  const reach = step * Math.ceil(Math.abs(value || 20) / 2 / step);
  return { min: rounded(value - reach), max: rounded(value + reach), step };
}

/** For a parameter that is a number, with or without a unit. One that is a formula is never replaced. */
function Slider({ name, quantity }: { name: string; quantity: Quantity }) {
  const [, digits, unit] = numberWithUnit.exec(String(quantity)) ?? [];
  const value = Number(digits);
  const isCount = useProject(({ design }) =>
    walkObjects(design.objects).some(({ object }) => 'count' in object && object.count === name),
  );
  const [centre, setCentre] = useState(value);
  const gesture = useRef<Gesture>(undefined);
  if (digits === undefined) return null;
  const range = rangeAround(centre, isCount);
  const steps = (value - range.min) / range.step;
  if (value !== centre && !(value >= range.min && value <= range.max && Math.abs(steps - Math.round(steps)) < 1e-6))
    setCentre(value);
  function slide(to: number): void {
    gesture.current ??= beginGesture(`Slide ${name}`);
    gesture.current.update((design) => setCarrying(design, ['parameters', name], unit ? `${to}${unit}` : to));
    void solveLive();
  }
  function release(): void {
    gesture.current = undefined;
    if (value === range.min || value === range.max) setCentre(value);
  }
  return (
    <input
      type="range"
      aria-label={`Slide ${name}`}
      {...range}
      value={value}
      onChange={({ target }) => slide(Number(target.value))}
      onPointerUp={release}
      onKeyUp={release}
      onBlur={release}
    />
  );
}

export function ParameterTable() {
  const parameters = useProject((state) => state.design.parameters) ?? {};
  const excuse = useLiveResults((live) => live.excuse);
  const names = Object.keys(parameters);
  const longest = Math.max(0, ...names.map(({ length }) => length));
  const gridTemplateColumns = `clamp(72px, ${longest + 3}ch, 45%) minmax(0, 1fr) auto`;
  const placeOf = (name: string) => ({ keys: ['parameters', name], label: name });
  function add({ currentTarget: button }: MouseEvent): void {
    flushSync(() => setValue(placeOf(freshName('p', names)), 1));
    // Its name is the next thing to type.
    const name = button.previousElementSibling?.querySelector('input');
    name?.focus();
    name?.select();
  }
  return (
    <>
      {names.map((name, i) => (
        <div key={i} className="parameter" style={{ gridTemplateColumns }}>
          <NameInput {...placeOf(name)} name={name} label={`Name of ${name}`} />
          <QuantityInput {...placeOf(name)} field={{ kind: 'quantity' }} label={`Value of ${name}`} />
          <IconButton small icon={X} label={`Remove ${name}`} onClick={() => setValue(placeOf(name), undefined)} />
          <Slider name={name} quantity={parameters[name]} />
        </div>
      ))}
      <button type="button" className="link" onClick={add}>
        <Plus size={13} /> Add parameter
      </button>
      {excuse && <p className="field-note">The plots do not follow the sliders. {excuse}</p>}
    </>
  );
}
