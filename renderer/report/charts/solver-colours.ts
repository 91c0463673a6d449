// Each solver keeps one colour everywhere, as a CSS variable that follows the theme.
import { descriptionOf, solverIds } from '../../../solver/methods/descriptions.ts';
import type { RunSource } from '../../../solver/results/run.ts';

export const solverColour = (solver: RunSource): string =>
  solver === 'touchstone' ? 'var(--text)' : `var(--solver-${solver})`;

export const solverColourVariables = (theme: 'light' | 'dark'): [name: string, colour: string][] =>
  solverIds.map((id) => [`--solver-${id}`, descriptionOf(id).colour[theme]]);
