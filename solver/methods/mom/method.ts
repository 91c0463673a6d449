export { description } from './description.ts';
export { momSolver as solver } from './solver.ts';
