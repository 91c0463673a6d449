// Goals as people write them: `s11 <= -15 at 144 MHz..146 MHz`, `max gain toward 90, 0`.
import { errorAt, Refusal, suggestName } from '../base/diagnostic.ts';
import { evaluateAs } from '../model/design/expression.ts';
import { ExpressionError } from '../model/design/expression-syntax.ts';
import { outputFrequencies, type Scene } from '../model/scene/scene.ts';
import type { Goal } from './study.ts';

const names: Readonly<Record<string, Goal['quantity']>> = {
  s11: 'reflection',
  s21: 'transmission',
  vswr: 'vswr',
  gain: 'gain',
  frontToBack: 'frontToBack',
  efficiency: 'efficiency',
  peak1g: 'peak1g',
  peak10g: 'peak10g',
};

const grammar =
  /^(?:(?<aim>min|max)\s+)?(?<name>\w+)\s*(?:(?<sign>[<>]=?|[≤≥])\s*(?<limit>.+?))?(?:(?:\s*@|\s+at\s)(?<band>.+?))?(?:\s+toward\s(?<toward>.+))?$/i;

/** Besides the design's own frequencies within it, a band is sampled so often. A pattern costs more than a match. */
const bandSamples = { network: 11, field: 3 };

export const isOfNetwork = ({ quantity }: Pick<Goal, 'quantity'>): boolean =>
  ['reflection', 'vswr', 'transmission'].includes(quantity);

export const outputFor = ({ quantity }: Pick<Goal, 'quantity'>): 'sar' | 'farField' =>
  quantity.startsWith('peak') ? 'sar' : 'farField';

function quantityNamed(name: string, scene: Scene): Pick<Goal, 'quantity' | 'ports'> {
  const [, row, column] = /^s([1-9])([1-9])$/i.exec(name) ?? [];
  const known = Object.keys(names).find((each) => each.toLowerCase() === name.toLowerCase());
  if (!row && !known) throw new ExpressionError(`'${name}' is no quantity. ${suggestName(name, Object.keys(names))}`);
  const quantity = row ? (row === column ? 'reflection' : 'transmission') : names[known ?? ''];
  if (!isOfNetwork({ quantity })) return { quantity };
  const ports: [number, number] = row ? [Number(row) - 1, Number(column) - 1] : [0, 0];
  const needed = Math.max(...ports) + 1;
  if (needed > scene.ports.length) throw new ExpressionError(`The design has no port ${needed}. Add it.`);
  return { quantity, ports };
}

function frequenciesOf(goal: Pick<Goal, 'quantity'>, band: string | undefined, scene: Scene): number[] {
  if (band === undefined) {
    const usual = isOfNetwork(goal) ? scene.frequencies : outputFrequencies(scene, outputFor(goal)).slice(0, 1);
    if (usual.length === 0) throw new ExpressionError("Say at which frequency, such as 'at 300 MHz'.");
    return usual;
  }
  const ends = band.split('..').map((text) => evaluateAs(text, 'frequency', scene));
  const [from, to = from] = ends;
  if (ends.length > 2 || from <= 0 || to < from)
    throw new ExpressionError('Write a band as LOW..HIGH, both above zero.');
  if (from < Math.min(...scene.frequencies) / 100) {
    throw new ExpressionError("That is far below the design's frequencies. Give each its unit: 144 MHz..146 MHz.");
  }
  const count = bandSamples[isOfNetwork(goal) ? 'network' : 'field'];
  const even = Array.from({ length: count }, (_, i) =>
    Number((from + ((to - from) * i) / (count - 1)).toPrecision(15)),
  );
  const own = isOfNetwork(goal) ? scene.frequencies.filter((frequency) => frequency > from && frequency < to) : [];
  return [...new Set([...even, ...own])].sort((a, b) => a - b);
}

const unitsOf: Partial<Record<Goal['quantity'], RegExp>> = { gain: /dBi?$/, peak1g: /W\/kg$/, peak10g: /W\/kg$/ };

function limitOf(quantity: Goal['quantity'], text: string, scene: Scene): number {
  const isLevel = ['reflection', 'transmission', 'frontToBack'].includes(quantity);
  const bare = text.replace('−', '-').replace(unitsOf[quantity] ?? (isLevel ? /dB$/ : /$/), '');
  const limit = evaluateAs(bare, 'number', scene);
  const fault =
    (quantity === 'reflection' && limit >= 0 && 'A reflection is below 0 dB. Write it as, say, -15.') ||
    (quantity === 'vswr' && limit <= 1 && 'A VSWR is above 1.') ||
    (quantity === 'efficiency' && (limit <= 0 || limit > 1) && 'Write an efficiency as 0.9, or as 90 %.') ||
    (quantity.startsWith('peak') && limit <= 0 && 'A SAR is above zero.');
  if (fault) throw new ExpressionError(fault);
  return limit;
}

function directionOf(quantity: Goal['quantity'], text: string, scene: Scene): Goal['toward'] {
  if (quantity !== 'gain' && quantity !== 'frontToBack') throw new ExpressionError('Only a pattern has a direction.');
  const angles = text.split(',').map((angle) => evaluateAs(angle, 'angle', scene));
  const [theta, phi] = angles;
  if (angles.length !== 2 || theta < 0 || theta > 180) {
    throw new ExpressionError("Write the direction as θ, φ, with θ from 0 to 180: 'toward 90, 0' is along +x.");
  }
  return { theta, phi: ((phi % 360) + 360) % 360 };
}

/** Throws a `Refusal` that quotes the goal. */
export function parseGoal(given: string, scene: Scene): Goal {
  const text = given.trim().replace(/\s+/g, ' ');
  try {
    const { aim, name, sign, limit, band, toward } = grammar.exec(text)?.groups ?? {};
    if (!name || !aim === !sign) {
      throw new ExpressionError("Write it like 's11 <= -15 at 144 MHz..146 MHz', 'gain >= 7' or 'max gain'.");
    }
    const subject = quantityNamed(name, scene);
    return {
      text,
      ...subject,
      sense: /max|[>≥]/i.test(aim ?? sign) ? 1 : -1,
      ...(limit && { limit: limitOf(subject.quantity, limit, scene) }),
      frequencies: frequenciesOf(subject, band, scene),
      ...(toward && { toward: directionOf(subject.quantity, toward, scene) }),
    };
  } catch (error) {
    if (error instanceof ExpressionError) throw new Refusal([errorAt('', `In the goal '${text}': ${error.message}`)]);
    throw error;
  }
}
