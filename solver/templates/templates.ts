import { refuse, suggestName } from '../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../base/format.ts';
import { evaluateAs } from '../model/design/expression.ts';
import { ExpressionError } from '../model/design/expression-syntax.ts';
import type { Design, Quantity } from '../model/design/schema.ts';
import { horn, patch, pifa } from './sheet-antennas.ts';
import type { Template } from './template.ts';
import { dipole, helix, loop, monopole } from './wire-antennas.ts';
import { array, logPeriodic, yagi } from './wire-arrays.ts';

/** By the names that scripts and the command line use. */
export const templates: ReadonlyMap<string, Template> = new Map(
  Object.entries({ dipole, monopole, loop, yagi, 'log-periodic': logPeriodic, helix, patch, pifa, horn, array }),
);

const [lowestHertz, highestHertz] = [1e4, 1e13];

/** In Hz. Throws a `Refusal` for what cannot be an antenna's frequency. */
export function templateFrequency(frequency: Quantity): number {
  try {
    const hertz = evaluateAs(frequency, 'frequency', { unit: 'm', parameters: new Map() });
    if (hertz >= lowestHertz && hertz <= highestHertz) return hertz;
    const range = `${formatFrequency(lowestHertz)} to ${formatFrequency(highestHertz)}`;
    return refuse(`${formatFrequency(hertz)} is outside ${range}. Give the unit, as in 433 MHz.`);
  } catch (error) {
    if (error instanceof ExpressionError) refuse(error.message);
    throw error;
  }
}

/** A design whose every size follows from its parameter `f`. Throws a `Refusal`. */
export function designFromTemplate(name: string, frequency: Quantity): Design {
  const template = templates.get(name);
  if (!template) refuse(`There is no template '${name}'. ${suggestName(name, [...templates.keys()])}`);
  const hertz = templateFrequency(frequency);
  const { notes, parameters, ...model } = structuredClone(template.design);
  const edge = (sign: number) => `${formatNumber(1 + sign * template.sweep)} * f`;
  return {
    format: 1,
    name: `${template.title} for ${formatFrequency(hertz)}`,
    notes,
    unit: hertz < 1e8 ? 'm' : 'mm',
    parameters: { f: formatFrequency(hertz, 12), lambda: 'c0 / f', ...parameters },
    ...model,
    frequencies: { from: edge(-1), to: edge(1), count: 41 },
    outputs: [{ type: 'farField', frequency: 'f' }],
  };
}
