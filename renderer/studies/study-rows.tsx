// The rows of a study's set-up.
import { X } from 'lucide-react';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import {
  type GoalRow,
  goalQuantities,
  goalRow,
  hasDirection,
  hasLimit,
  relations,
  type VariableRow,
  variableRow,
} from './study-form.ts';

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  /** Each value with its text. */
  options: [NoInfer<T>, string][];
  onChoose(value: NoInfer<T>): void;
}

export function Choice<T extends string>({ label, value, options, onChoose }: ChoiceProps<T>) {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChoose(event.target.value as T)}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface RowProps<Row> {
  row: Row;
  /** From 1, for the controls' names. */
  number: number;
  scene: Scene;
  /** With nothing, the row is removed. */
  onChange(row?: Row): void;
}

function fieldsOf<Row extends object>({ row, onChange }: RowProps<Row>) {
  return (key: keyof Row, label: string, placeholder?: string) => (
    <input
      className={`study-${String(key)}`}
      aria-label={label}
      title={label}
      placeholder={placeholder}
      spellCheck={false}
      value={String(row[key])}
      onChange={(event) => onChange({ ...row, [key]: event.target.value })}
    />
  );
}

export function VariableFields(props: RowProps<VariableRow> & { names: string[]; isSweep: boolean }) {
  const { row, number, scene, names, isSweep, onChange } = props;
  const field = fieldsOf(props);
  return (
    <div className="study-row">
      <Choice
        label={`Parameter ${number}`}
        value={row.name}
        options={[...new Set([...names, row.name])].map((name) => [name, name])}
        onChoose={(name) => onChange({ ...variableRow(name, scene), key: row.key })}
      />
      {field('from', `${row.name} from`)}
      to
      {field('to', `${row.name} to`)}
      {isSweep && <>×{field('count', `${row.name} points`)}</>}
      <IconButton small icon={X} label={`Remove ${row.name}`} onClick={() => onChange()} />
    </div>
  );
}

export function GoalFields(props: RowProps<GoalRow>) {
  const { row, number, scene, onChange } = props;
  const field = fieldsOf(props);
  const quantities = Object.keys(goalQuantities) as GoalRow['quantity'][];
  return (
    <div className="study-goal">
      <div className="study-row">
        <Choice
          label={`Goal ${number}`}
          value={row.quantity}
          options={quantities.map((quantity) => [quantity, goalQuantities[quantity].label])}
          onChoose={(quantity) => onChange({ ...goalRow(quantity, scene), key: row.key, band: row.band })}
        />
        <Choice
          label={`Goal ${number} relation`}
          value={row.relation}
          options={Object.entries(relations) as [GoalRow['relation'], string][]}
          onChoose={(relation) => onChange({ ...row, relation })}
        />
        {hasLimit(row) && field('limit', `Goal ${number} limit`)}
        <IconButton small icon={X} label={`Remove goal ${number}`} onClick={() => onChange()} />
      </div>
      <div className="study-row">
        at {field('band', `Goal ${number} frequency, or band as LOW..HIGH`, '144 MHz..146 MHz')}
        {hasDirection(row) && <>toward {field('toward', `Goal ${number} direction as θ, φ`, 'peak')}</>}
      </div>
    </div>
  );
}
