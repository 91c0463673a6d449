// The warnings of a run that put its figures in doubt on every mesh.

import type { Diagnostic } from '../base/diagnostic.ts';
import { kindOf } from './readings.ts';

/** A warning is taken to mean that the design breaks an assumption of the model, unless it says otherwise. */
export const brokenAssumptions = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity, sparesResults }) => severity === 'warning' && !sparesResults);

/** What is wrong with an output leaves the ports' figures alone. */
export const bearsOn = ({ path }: Diagnostic, figure: string): boolean =>
  !path.startsWith('outputs') || kindOf(figure).subject !== 'feed';
