// The solver as a library. What is exported here keeps working in later versions.
import './runtime/node-20.ts';

export { type Diagnostic, Refusal } from './base/diagnostic.ts';
export { readDesignJson, writeDesignJson } from './formats/design-json.ts';
export type { Complex } from './linalg/complex.ts';
export type { SolverId } from './methods/descriptions.ts';
export { type Assessment, assessDesign, chooseSolver, solveDesign } from './methods/solve.ts';
export { parseDesign } from './model/design/parse.ts';
export type { Design } from './model/design/schema.ts';
export { removeCheckpoint } from './results/checkpoint/stored.ts';
export type { Run } from './results/run.ts';
export type { CheckpointRequest, Estimate, Plan, Progress, Resources, SolveContext } from './results/solver.ts';
export type { Verification } from './results/verification.ts';
export { runScript, type ScriptOptions } from './script/run.ts';
export { verifyDesign } from './study/verify.ts';
export { designFromTemplate } from './templates/templates.ts';
