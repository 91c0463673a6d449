export { description } from './description.ts';
export { fdtdSolver as solver } from './solver.ts';
