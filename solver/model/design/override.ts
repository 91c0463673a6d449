import { errorAt, Refusal, suggestName } from '../../base/diagnostic.ts';
import type { Accuracy } from './accuracy.ts';
import type { Design, DesignOutput, Quantity } from './schema.ts';

export interface Overrides {
  /** Solve at this one frequency, and move every output to it. */
  frequency?: Quantity;
  /** New values for the design's parameters. */
  set?: Record<string, Quantity>;
  accuracy?: Accuracy;
}

function movedOutputs(outputs: DesignOutput[], frequency: Quantity): DesignOutput[] {
  const moved = outputs.map((output) => ('frequency' in output ? { ...output, frequency } : output));
  return [...new Map(moved.map((output) => [JSON.stringify(output), output])).values()];
}

/** Throws a `Refusal` for a parameter that the design does not have. */
export function overrideDesign(design: Design, { frequency, set = {}, accuracy }: Overrides): Design {
  const known = Object.keys(design.parameters ?? {});
  const unknown = Object.keys(set).filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    const remedy = (name: string) => suggestName(name, known) || "Define it under 'parameters' first.";
    throw new Refusal(unknown.map((name) => errorAt('parameters', `There is no parameter '${name}'. ${remedy(name)}`)));
  }
  return {
    ...design,
    ...(design.parameters && { parameters: { ...design.parameters, ...set } }),
    ...(accuracy && { mesh: { ...design.mesh, accuracy } }),
    ...(frequency !== undefined && { frequencies: [frequency] }),
    ...(frequency !== undefined && design.outputs && { outputs: movedOutputs(design.outputs, frequency) }),
  };
}
