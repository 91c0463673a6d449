import type { CSSProperties } from 'react';
import { labelOf, type SolverId } from '../../solver/methods/descriptions.ts';
import { solverColour } from '../report/charts/solver-colours.ts';

/** Gives an element, and all in it, the solver's colour as `--solver`. */
export const inColourOf = (solver: SolverId) => ({ '--solver': solverColour(solver) }) as CSSProperties;

export const SolverName = ({ solver }: { solver: SolverId }) => (
  <b className="solver" style={inColourOf(solver)}>
    {labelOf(solver)}
  </b>
);
