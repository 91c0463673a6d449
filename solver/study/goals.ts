// What a goal reads from a run, and how far a point is from meeting its goals.
import { formatFrequency } from '../base/format.ts';
import type { Design } from '../model/design/schema.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { outputFrequencies } from '../model/scene/scene.ts';
import { middleOf } from '../model/scene/sweep.ts';
import { gainToward } from '../post/pattern.ts';
import { decibels, reflectionOf, vswrOf } from '../post/sweep.ts';
import type { FarField, Run } from '../results/run.ts';
import { isOfNetwork, outputFor } from './goal-syntax.ts';
import type { Goal, Optimization, Response, StudyPoint } from './study.ts';

/** The design with the frequencies and outputs that its goals read. */
export function withGoalOutputs(design: Design, goals: readonly Goal[]): Design {
  const { scene, diagnostics } = resolveDesign(design);
  if (goals.length === 0 || diagnostics.length > 0) return design;
  const wanted = (isRead: (goal: Goal) => boolean) => new Set(goals.filter(isRead).flatMap((goal) => goal.frequencies));
  const outputs = (['farField', 'sar'] as const).flatMap((type) =>
    [...wanted((goal) => !isOfNetwork(goal) && outputFor(goal) === type)]
      .filter((frequency) => !outputFrequencies(scene, type).includes(frequency))
      // SAR stays normalised as the design has it.
      .map((frequency) => ({ ...design.outputs?.find((output) => output.type === type), type, frequency })),
  );
  const frequencies = [...new Set([...scene.frequencies, ...wanted(isOfNetwork)])].sort((a, b) => a - b);
  // The goals' frequencies would shift the middle of the sweep, and the outputs that follow it.
  const own = (design.outputs ?? []).map((output) =>
    output.type === 'farField' || output.type === 'sar'
      ? { frequency: middleOf(scene.frequencies), ...output }
      : output,
  );
  return { ...design, frequencies, outputs: [...own, ...outputs] };
}

const level = (power: number) => 10 * Math.log10(Math.max(power, 1e-10));

function patternValue({ quantity, toward }: Goal, field: FarField, hasGround: boolean): number | undefined {
  if (quantity === 'efficiency') return field.efficiency;
  if (!toward) return quantity === 'gain' ? field.maxGain : field.frontToBack;
  const front = level(gainToward(field.pattern, toward));
  const back = { theta: hasGround ? toward.theta : 180 - toward.theta, phi: (toward.phi + 180) % 360 };
  return quantity === 'gain' ? front : front - level(gainToward(field.pattern, back));
}

function responseAt(goal: Goal, frequency: number, run: Run, design: Design): Response | undefined {
  const { quantity, ports } = goal;
  if (ports) {
    const [i, [row, column]] = [run.frequencies.indexOf(frequency), ports];
    if (i < 0) return undefined;
    const { impedance, referenceImpedance } = run.ports[row];
    return [...(row === column ? reflectionOf(impedance[i], referenceImpedance) : run.s[i][row][column])];
  }
  const isThere = (result: { frequency: number }) => result.frequency === frequency;
  const field = run.farField.find(isThere);
  const value =
    quantity === 'peak1g' || quantity === 'peak10g'
      ? run.sar?.find(isThere)?.[quantity]
      : field && patternValue(goal, field, design.ground !== undefined);
  return typeof value === 'number' && Number.isFinite(value) ? [value] : undefined;
}

/** Throws where the run lacks what the goal reads. */
export const responsesOf = (goal: Goal, run: Run, design: Design): Response[] =>
  goal.frequencies.map((frequency) => {
    const response = responseAt(goal, frequency, run, design);
    if (response) return response;
    throw new Error(`The run gives nothing for the goal '${goal.text}' at ${formatFrequency(frequency)}.`);
  });

/** The quantity itself, in the unit of the goal's limit. */
function quantityOf({ quantity, ports }: Goal, [re, im]: Response): number {
  if (!ports) return re;
  return quantity === 'vswr' ? vswrOf([re, im]) : decibels([re, im]);
}

/** At the goal's worst frequency. */
export const goalValue = (goal: Goal, responses: readonly Response[]): number =>
  goal.sense * responses.reduce((min, each) => Math.min(min, goal.sense * quantityOf(goal, each)), Infinity);

export const isMet = (goal: Goal, responses: readonly Response[]): boolean =>
  goal.limit === undefined || goal.sense * (goalValue(goal, responses) - goal.limit) >= 0;

/**
 * A quantity on the scale where one unit matters about as much as 1 dB of gain, so that unlike goals can be added.
 * A reflection counts by its magnitude, which unlike its level or VSWR is bounded and has no pole.
 */
function merit({ quantity }: Goal, value: number): number {
  if (quantity === 'reflection') return 10 * 10 ** (value / 20);
  if (quantity === 'vswr') return 10 * (1 - 2 / (value + 1));
  if (quantity === 'frontToBack' || quantity === 'transmission') return value / 3;
  return quantity === 'gain' ? value : level(value);
}

/** The search aims this far past each limit, so that it crosses the limit instead of creeping up to it. */
const margin = 0.05;
/** Of a limit against an open aim. An aim may then pull 10 times as hard as a limit before that is broken. */
const limitWeight = 100;

/** What the search minimises. It is smooth in the limits, and least where all are met with the margin. */
export function costOf(goals: readonly Goal[], responses: readonly (readonly Response[])[]): number {
  let cost = 0;
  for (const [i, goal] of goals.entries()) {
    const { limit, sense } = goal;
    if (limit === undefined) {
      cost -= sense * merit(goal, goalValue(goal, responses[i]));
      continue;
    }
    const misses = responses[i].map((each) => sense * (merit(goal, limit) - merit(goal, quantityOf(goal, each))));
    const squares = misses.reduce((sum, miss) => sum + Math.max(0, miss + margin) ** 2, 0);
    cost += (limitWeight * squares) / Math.sqrt(misses.length);
  }
  return cost;
}

export const meetsAll = (goals: readonly Goal[], { responses }: StudyPoint): boolean =>
  responses !== undefined && goals.every((goal, i) => isMet(goal, responses[i]));

/** Any point that meets the limits is better than any that does not. */
export function betterPoint(goals: readonly Goal[], a: StudyPoint | undefined, b: StudyPoint): StudyPoint | undefined {
  if (!b.responses || !a?.responses) return b.responses ? b : a;
  if (meetsAll(goals, a) !== meetsAll(goals, b)) return meetsAll(goals, a) ? a : b;
  return costOf(goals, b.responses) < costOf(goals, a.responses) ? b : a;
}

export const bestPoint = ({ goals, points }: Optimization): StudyPoint | undefined =>
  points.reduce<StudyPoint | undefined>((best, point) => betterPoint(goals, best, point), undefined);
