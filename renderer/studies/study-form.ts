// What is typed into a study's set-up, and the request that it comes to.

import { formatFrequency, formatNumber, formatQuantity } from '../../solver/base/format.ts';
import { dimensionOf } from '../../solver/base/units.ts';
import { evaluate } from '../../solver/model/design/expression.ts';
import { outputFrequencies, type Scene } from '../../solver/model/scene/scene.ts';
import type { StudyRequest } from '../../solver/study/define.ts';
import type { Study } from '../../solver/study/study.ts';

export interface VariableRow {
  key: string;
  name: string;
  from: string;
  to: string;
  count: string;
}

export const goalQuantities = {
  s11: { label: 'S11 (dB)', relation: '<=', limit: '-15' },
  vswr: { label: 'VSWR', relation: '<=', limit: '1.5' },
  s21: { label: 'S21 (dB)', relation: '>=', limit: '-1' },
  gain: { label: 'Gain (dBi)', relation: '>=', limit: '7' },
  frontToBack: { label: 'Front to back (dB)', relation: '>=', limit: '20' },
  efficiency: { label: 'Efficiency', relation: '>=', limit: '90 %' },
  peak1g: { label: 'SAR, 1 g (W/kg)', relation: '<=', limit: '1.6' },
  peak10g: { label: 'SAR, 10 g (W/kg)', relation: '<=', limit: '2' },
} as const;

export const relations = { '<=': '≤', '>=': '≥', min: 'least', max: 'most' } as const;

export interface GoalRow {
  key: string;
  quantity: keyof typeof goalQuantities;
  relation: keyof typeof relations;
  limit: string;
  band: string;
  toward: string;
}

export interface StudyForm {
  kind: Study['kind'];
  variables: VariableRow[];
  goals: GoalRow[];
  maxRuns: string;
}

export const hasLimit = ({ relation }: GoalRow): boolean => relation === '<=' || relation === '>=';
export const hasDirection = ({ quantity }: GoalRow): boolean => quantity === 'gain' || quantity === 'frontToBack';

/** A tenth either way of the parameter's value. */
export function variableRow(name: string, scene: Scene): VariableRow {
  const measure = scene.parameters.get(name) ?? evaluate(0, scene);
  const dimension = dimensionOf(measure.powers);
  const reach = Math.abs(measure.value) / 10 || 1;
  const [from, to] = [measure.value - reach, measure.value + reach].map((value) =>
    dimension ? formatQuantity(value, dimension, scene.unit, 4) : formatNumber(value),
  );
  return { key: crypto.randomUUID(), name, from, to, count: '5' };
}

/** At the design's first output frequency, or in the middle of its sweep. */
export function goalRow(quantity: GoalRow['quantity'], scene: Scene): GoalRow {
  const { relation, limit } = goalQuantities[quantity];
  const frequency = outputFrequencies(scene)[0] ?? scene.frequencies[Math.floor(scene.frequencies.length / 2)];
  const band = frequency ? formatFrequency(frequency, 9) : '';
  return { key: crypto.randomUUID(), quantity, relation, limit, band, toward: '' };
}

function goalText(row: GoalRow): string {
  const { quantity, relation, limit, band, toward } = row;
  const aim = hasLimit(row) ? `${quantity} ${relation} ${limit}` : `${relation} ${quantity}`;
  return `${aim}${band.trim() && ` at ${band}`}${hasDirection(row) && toward.trim() ? ` toward ${toward}` : ''}`;
}

export const requestOf = ({ kind, variables, goals, maxRuns }: StudyForm): StudyRequest => ({
  kind,
  variables: variables.map(({ name, from, to, count }) => ({
    name,
    range: `${from} .. ${to}${kind === 'sweep' ? `:${count}` : ''}`,
  })),
  goals: goals.map(goalText),
  maxRuns: maxRuns.trim() === '' ? undefined : Number(maxRuns),
});
