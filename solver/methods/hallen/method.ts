export { description } from './description.ts';
export { hallenSolver as solver } from './solver.ts';
