// From a design to a run: the checks that hold for every solver, then the solver's plan, solution and figures.

import { availableParallelism, totalmem } from 'node:os';
import { type Diagnostic, errorAt, isError, Refusal } from '../base/diagnostic.ts';
import { designHash } from '../model/design/hash.ts';
import type { Design } from '../model/design/schema.ts';
import { outputKind } from '../model/kinds/outputs.ts';
import { omissionsOf } from '../model/resolve/omissions.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import type { LumpedSite, Scene } from '../model/scene/scene.ts';
import { askAboutUnit } from '../model/structure/absurd-size.ts';
import { warnOfRepairs } from '../model/structure/import-repairs.ts';
import { checkIntrusions } from '../model/structure/intrusion.ts';
import { bridgeWires, checkLumpedSite } from '../model/structure/lumped-sites.ts';
import { Metalwork } from '../model/structure/metalwork.ts';
import { checkStrayOutputs } from '../model/structure/stray-outputs.ts';
import { assembleRun } from '../post/assemble.ts';
import type { Preview } from '../results/mesh-preview.ts';
import type { Run, SolverId } from '../results/run.ts';
import { longRunSeconds, type Plan, type Resources, type SolveContext, type Solver } from '../results/solver.ts';
import { chooseAmong } from './choice.ts';
import { candidateSolvers, labelOf } from './descriptions.ts';
import * as list from './list.ts';
import { refusalsOf, withoutRefused } from './refusals.ts';

const methods: Readonly<Record<SolverId, { solver: Solver }>> = list;
const solverOf = (id: SolverId) => methods[id].solver;

/** The rest is left to the system and the window. */
const memoryFraction = 0.75;

export interface Assessment {
  /** About the design itself, whichever solver is used. With an error among them, there are no plans. */
  diagnostics: Diagnostic[];
  plans: Plan[];
}

/** All cores, and most of the memory that this process may have. */
export function machineResources(): Resources {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { threads: availableParallelism(), memoryBytes: Math.floor(memoryFraction * memory) };
}

function checkExcitation({ ports, sources, planeWave, outputs, objects }: Scene): Diagnostic[] {
  if (ports.length + sources.length > 0 || planeWave || outputs.some((output) => outputKind(output).drive === 'own'))
    return [];
  const remedy = objects.length > 0 ? 'Add a port.' : 'Draw an antenna, and put a port on it.';
  return [errorAt('ports', `Nothing drives the design. ${remedy}`)];
}

function checkSites(scene: Scene, metalwork: Metalwork): Diagnostic[] {
  const devices = scene.devices.map((device): LumpedSite => ({ ...device, type: 'lumped' }));
  const sites = [...scene.ports, ...scene.loads, ...devices].filter((site) => site.type === 'lumped');
  return sites.flatMap((site) => checkLumpedSite(scene, metalwork, site));
}

function prepare(design: Design): { scene: Scene; diagnostics: Diagnostic[] } {
  const { scene, diagnostics } = resolveDesign(design);
  if (diagnostics.some(isError)) return { scene, diagnostics };
  const metalwork = new Metalwork(scene);
  diagnostics.push(...scene.objects.flatMap(warnOfRepairs));
  diagnostics.push(...checkExcitation(scene), ...checkSites(scene, metalwork));
  diagnostics.push(...checkIntrusions(design, scene), ...checkStrayOutputs(scene), ...omissionsOf(design));
  return { scene: bridgeWires(scene, metalwork), diagnostics };
}

/** What the method's description refuses, or else its solver's plan. */
export function planScene(id: SolverId, scene: Scene, resources: Resources): Plan {
  const diagnostics = refusalsOf(id, scene);
  if (diagnostics.length > 0) return { solver: id, diagnostics };
  const plan = solverOf(id).plan(scene, resources);
  const isCostly = plan.diagnostics.some(isError) || (plan.estimate?.seconds ?? 0) >= longRunSeconds;
  return isCostly ? { ...plan, diagnostics: [...plan.diagnostics, ...askAboutUnit(scene)] } : plan;
}

/** Imports with more take seconds to mesh, which is too long to wait for a refusal that is already known. */
const maxFacetsExplained = 10_000;

/** To a refusal by the method's description, adds what its solver would refuse once that is mended. */
function explained(plan: Plan, scene: Scene, resources: Resources): Plan {
  const refusals = refusalsOf(plan.solver, scene);
  const facets = scene.objects.reduce(
    (sum, object) => sum + (object.type === 'mesh' ? object.indices.length / 3 : 0),
    0,
  );
  const rest = refusals.length > 0 && facets <= maxFacetsExplained && withoutRefused(plan.solver, scene, refusals);
  if (!rest || checkExcitation(rest).length > 0) return plan;
  const further = solverOf(plan.solver).plan(rest, resources).diagnostics.filter(isError);
  return { ...plan, diagnostics: [...plan.diagnostics, ...further] };
}

/** With all that a run would say about its mesh. */
function inspected(plan: Plan, scene: Scene, resources: Resources): Plan {
  const found = plan.diagnostics.some(isError) ? [] : (solverOf(plan.solver).inspect?.(scene, resources) ?? []);
  return { ...plan, diagnostics: [...plan.diagnostics, ...found] };
}

/**
 * Validates a design, and meshes it for each solver, without solving. A caller that goes on to solve it may set
 * `inspects` to false, which leaves the dearer checks of the mesh to the run. One that wants only the first cause of
 * a refusal may set `explains` to false, which spares the mesh of a solver that cannot take the design.
 */
export function assessDesign(
  design: Design,
  ids: readonly SolverId[],
  resources = machineResources(),
  inspects = true,
  explains = inspects,
): Assessment {
  const { scene, diagnostics } = prepare(design);
  const plans = (diagnostics.some(isError) ? [] : ids)
    .map((id) => planScene(id, scene, resources))
    .map((plan) => (explains ? explained(plan, scene, resources) : plan))
    .map((plan) => (inspects ? inspected(plan, scene, resources) : plan));
  return { diagnostics, plans };
}

/** The solver that suits a design: see `chooseAmong`. */
export function chooseSolver(design: Design, resources = machineResources()): SolverId {
  const { scene, diagnostics } = prepare(design);
  const planOf = (solver: SolverId) =>
    diagnostics.some(isError) ? { solver, diagnostics } : planScene(solver, scene, resources);
  return chooseAmong(candidateSolvers, scene, planOf, (plan) => inspected(plan, scene, resources)).solver;
}

/** The mesh of a design, which may be unfinished. It never throws for bad input. */
export function previewDesign(design: Design, id: SolverId): Preview {
  const { scene: whole, diagnostics } = resolveDesign(design);
  if (diagnostics.some(isError)) return { diagnostics };
  if (whole.objects.length === 0 && !whole.domain) return { diagnostics: [] };
  // An output, a circuit or a detail that is refused does not hide the mesh.
  const refusals = refusalsOf(id, whole);
  const scene = withoutRefused(id, whole, refusals);
  if (!scene) return { diagnostics: refusals };
  const preview = solverOf(id).preview?.(bridgeWires(scene, new Metalwork(scene)));
  return { mesh: preview?.mesh, diagnostics: [...refusals, ...(preview?.diagnostics ?? [])] };
}

/** Throws a `Refusal` for a design that the solver cannot take, and whatever `report` throws to stop the run. */
export async function solveDesign(design: Design, id: SolverId, options: Partial<SolveContext> = {}): Promise<Run> {
  const context: SolveContext = { ...machineResources(), report() {}, ...options };
  const { scene, diagnostics } = prepare(design);
  const plan = diagnostics.some(isError) ? undefined : explained(planScene(id, scene, context), scene, context);
  diagnostics.push(...(plan?.diagnostics ?? []));
  if (diagnostics.some(isError)) throw new Refusal(diagnostics);
  const solution = await solverOf(id).solve(scene, context, context.checkpoint && designHash(design));
  const report = () => context.report({ stage: 'Computing the results', fraction: 1 });
  const run = assembleRun(id, scene, solution, report, labelOf(id));
  const stats = { ...run.stats, memoryBytes: plan?.estimate?.memoryBytes };
  return { ...run, stats, diagnostics: [...diagnostics, ...run.diagnostics] };
}
