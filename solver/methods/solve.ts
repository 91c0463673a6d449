// From a design to a run: the checks that hold for every solver, then the solver's plan, solution and figures.
import { availableParallelism, totalmem } from 'node:os';
import { type Diagnostic, errorAt, isError, Refusal } from '../base/diagnostic.ts';
import { designHash } from '../model/design/hash.ts';
import type { Design } from '../model/design/schema.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import type { LumpedSite, Scene } from '../model/scene/scene.ts';
import { bridgeWires, checkLumpedSite } from '../model/structure/lumped-sites.ts';
import { Metalwork } from '../model/structure/metalwork.ts';
import { assembleRun } from '../post/assemble.ts';
import type { Run, SolverId } from '../results/run.ts';
import type { Plan, Resources, SolveContext, Solver } from '../results/solver.ts';
import { fdtdSolver } from './fdtd/solver.ts';
import { hallenSolver } from './hallen/solver.ts';
import { momSolver } from './mom/solver.ts';
import { hasOnlyWires, preferredSolver } from './preference.ts';

const solvers: Readonly<Record<SolverId, Solver>> = { fdtd: fdtdSolver, mom: momSolver, hallen: hallenSolver };

/** The rest is left to the system and the window. */
const memoryShare = 0.75;

export interface Assessment {
  /** About the design itself, whichever solver is used. With an error among them, there are no plans. */
  diagnostics: Diagnostic[];
  plans: Plan[];
}

/** All cores, and most of the memory that this process may have. */
export function machineResources(): Resources {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { threads: availableParallelism(), memoryBytes: Math.floor(memoryShare * memory) };
}

function checkExcitation({ ports, sources, planeWave, outputs, objects }: Scene): Diagnostic[] {
  if (
    ports.length + sources.length > 0 ||
    planeWave ||
    outputs.some(({ type }) => ['resonances', 'rcsSweep', 'characteristicModes'].includes(type))
  )
    return [];
  const remedy = objects.length > 0 ? 'Add a port.' : 'Draw an antenna, and put a port on it.';
  return [errorAt('ports', `Nothing drives the design. ${remedy}`)];
}

function prepare(design: Design): { scene: Scene; diagnostics: Diagnostic[] } {
  const { scene, diagnostics } = resolveDesign(design);
  if (diagnostics.some(isError)) return { scene, diagnostics };
  const metalwork = new Metalwork(scene);
  const devices = scene.devices.map((device): LumpedSite => ({ ...device, type: 'lumped' }));
  const sites = [...scene.ports, ...scene.loads, ...devices].filter((site) => site.type === 'lumped');
  diagnostics.push(...checkExcitation(scene), ...sites.flatMap((site) => checkLumpedSite(scene, metalwork, site)));
  return { scene: bridgeWires(scene, metalwork), diagnostics };
}

/** Validates a design, and meshes it for each solver, without solving. */
export function assessDesign(design: Design, ids: readonly SolverId[], resources = machineResources()): Assessment {
  const { scene, diagnostics } = prepare(design);
  return { diagnostics, plans: diagnostics.some(isError) ? [] : ids.map((id) => solvers[id].plan(scene, resources)) };
}

/**
 * Of the solvers that can model the design, the one without a warning, or else the quicker; but for wires alone MoM,
 * which is also the more exact there. Where neither can, the nearer to able.
 */
export function chooseSolver(design: Design, resources = machineResources()): SolverId {
  const { scene, diagnostics } = prepare(design);
  if (diagnostics.some(isError) || scene.momMethod === 'physicalOptics') return 'mom';
  const errors = (plan: Plan) => plan.diagnostics.filter(isError).length;
  const mom = solvers.mom.plan(scene, resources);
  if (errors(mom) === 0 && hasOnlyWires(scene)) return 'mom';
  const fdtd = solvers.fdtd.plan(scene, resources);
  if (errors(mom) + errors(fdtd) > 0) return errors(mom) <= errors(fdtd) ? 'mom' : 'fdtd';
  return preferredSolver(mom, fdtd).solver;
}

/** Throws a `Refusal` for a design that the solver cannot take, and whatever `report` throws to stop the run. */
export async function solveDesign(design: Design, id: SolverId, options: Partial<SolveContext> = {}): Promise<Run> {
  const context: SolveContext = { ...machineResources(), report() {}, ...options };
  const { scene, diagnostics } = prepare(design);
  const plan = diagnostics.some(isError) ? undefined : solvers[id].plan(scene, context);
  diagnostics.push(...(plan?.diagnostics ?? []));
  if (diagnostics.some(isError)) throw new Refusal(diagnostics);
  const solution = await solvers[id].solve(scene, context, context.checkpoint && designHash(design));
  const run = assembleRun(id, scene, solution, () => context.report({ stage: 'Computing the results', fraction: 1 }));
  const stats = { ...run.stats, memoryBytes: plan?.estimate?.memoryBytes };
  return { ...run, stats, diagnostics: [...diagnostics, ...run.diagnostics] };
}
