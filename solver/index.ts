// The solver as a library. What is exported here keeps working in later versions.
import './node-20.ts';

export { removeCheckpoint } from './fdtd/checkpoint/stored.ts';
export { readDesignJson, writeDesignJson } from './formats/design-json.ts';
export type { Complex } from './linalg/complex.ts';
export { type Diagnostic, Refusal } from './model/diagnostic.ts';
export { parseDesign } from './model/parse.ts';
export type { Run, SolverId } from './model/run.ts';
export type { Design } from './model/schema.ts';
export type { CheckpointRequest, Estimate, Plan, Progress, Resources, SolveContext } from './model/solver.ts';
export type { Verification } from './model/verification.ts';
export { runScript, type ScriptOptions } from './script/run.ts';
export { type Assessment, assessDesign, chooseSolver, solveDesign } from './solve.ts';
export { verifyDesign } from './study/verify.ts';
export { designFromTemplate } from './templates/templates.ts';
