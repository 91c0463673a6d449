import { type Diagnostic, isError, Refusal } from '../../base/diagnostic.ts';
import type { Scene } from '../../model/scene/scene.ts';
import type { Progress, Solution, SolveContext, Solver } from '../../results/solver.ts';
import { EngineRuntime } from './engine/engine-runtime.ts';
import { SimdEngine } from './engine/simd-engine.ts';
import type { Voxels } from './media/voxels.ts';
import type { MeshedScene } from './mesh/build-mesh.ts';
import type { Recording } from './monitors/recording.ts';
import { threadsFor } from './plan/estimate.ts';
import { planFdtd } from './plan/plan.ts';
import { withRepairs } from './plan/repair.ts';
import { previewVoxels } from './preview.ts';
import { inspectMesh, takeInspected } from './simulation/inspection.ts';
import { buildSimulation, type Simulation } from './simulation/simulation.ts';
import { solutionOf } from './solution.ts';
import { CheckpointWriter, type SolveState } from './stepping/checkpoint-writer.ts';
import { excite } from './stepping/excite.ts';
import { FieldGrowth } from './stepping/growth.ts';
import { type ExcitationRun, recordingOf } from './stepping/run-state.ts';
import { foldAll } from './symmetry/fold.ts';

/** Of the progress bar. */
const setupFraction = 0.05;

interface Stepped {
  recordings: Recording[];
  cells: number;
  threads: number;
  solveSeconds: number;
  /** The part of that which was spent since the run was resumed. */
  ownSeconds: number;
}

/** Runs each excitation that `resumed` has not finished. If its state does not fit the engine, it runs them all. */
function stepAll(
  simulation: Simulation,
  context: SolveContext,
  runtime: EngineRuntime,
  writer?: CheckpointWriter,
  resumed: SolveState = { finished: [], seconds: 0 },
): Stepped {
  const { scene, excitations } = simulation;
  const { finished } = resumed;
  let { current, seconds } = resumed;
  const size = { cells: 0, threads: runtime.threads };
  // A plane wave is part of the operator, so each needs an engine of its own. All other runs share one.
  const groups = Map.groupBy(excitations, (excitation) => excitation.wave);
  const inTurn = [...groups.values()].flat();
  const wasOver = finished.length === inTurn.length;

  function report(state: SolveState, progress: Progress): void {
    try {
      context.report({ ...progress, stopsSlowly: writer?.isWorthWriting(state) });
    } catch (stop) {
      writer?.write(state);
      throw stop;
    }
    writer?.writeIfDue(state);
  }

  for (const [wave, group] of groups) {
    const { operator, unfold } = foldAll({ ...simulation.operator, wave }, scene.symmetry);
    size.cells = operator.mesh.cells;
    const left = group.filter((excitation) => inTurn.indexOf(excitation) >= finished.length);
    if (left.length === 0) continue;
    const engine = new SimdEngine(operator, runtime);
    if (writer && !writer.adopt(engine)) break;
    for (const excitation of left) {
      const begun = performance.now();
      const secondsNow = () => seconds + (performance.now() - begun) / 1000;
      if (excitation !== left[0]) engine.reset();
      const stage = excitations.length > 1 ? `Stepping: ${excitation.name}` : 'Stepping';
      const onBatch = (run: ExcitationRun, movies?: Progress['movies']) => {
        const fraction =
          setupFraction + ((1 - setupFraction) * (finished.length + run.state.done)) / excitations.length;
        report({ finished, current: run, seconds: secondsNow() }, { stage, movies, fraction });
      };
      finished.push(excite(simulation, unfold(engine), excitation, onBatch, current));
      current = undefined;
      seconds = secondsNow();
    }
  }
  if (finished.length < inTurn.length) return stepAll(simulation, context, runtime, writer);
  // The results have yet to be worked out and stored, and either can be cut short.
  if (!wasOver) writer?.write({ finished, seconds });
  const recordings = finished.map((run, i) => recordingOf(simulation, inTurn[i], run));
  return { ...size, recordings, solveSeconds: seconds, ownSeconds: seconds - resumed.seconds };
}

async function solve(scene: Scene, context: SolveContext, designHash = ''): Promise<Solution> {
  const started = performance.now();
  const { meshed: planned, estimate, diagnostics } = planFdtd(scene, context);
  if (!planned || diagnostics.some(isError)) throw new Refusal(diagnostics);
  const runtime = new EngineRuntime(threadsFor(estimate?.cells ?? 0, context));
  const build = (meshed: MeshedScene, own?: EngineRuntime, inspected?: Voxels) =>
    buildSimulation(
      meshed,
      (done) => context.report({ stage: 'Meshing', fraction: setupFraction * done }),
      own,
      inspected,
    );

  function run(meshed: MeshedScene, simulation: Simulation, notes: readonly Diagnostic[]): Solution {
    simulation.diagnostics.unshift(...notes);
    const tell = context.tell ?? ((diagnostic) => simulation.diagnostics.push(diagnostic));
    const writer = context.checkpoint && new CheckpointWriter(context.checkpoint, simulation, designHash, tell);
    try {
      const { recordings, ownSeconds, ...stats } = stepAll(simulation, context, runtime, writer, writer?.find());
      const steps = recordings.reduce((sum, recording) => sum + recording.steps, 0);
      const setupSeconds = (performance.now() - started) / 1000 - ownSeconds;
      return { ...solutionOf(simulation, recordings), stats: { ...stats, steps, setupSeconds } };
    } catch (error) {
      // A measured step rests on chance, however little. The proven one decides whether the design is to blame.
      if (error instanceof FieldGrowth && simulation.isStepMeasured) return run(meshed, build(meshed), notes);
      throw error;
    } finally {
      writer?.close();
    }
  }

  try {
    const { laid, notes } = withRepairs(scene, context, { meshed: planned, estimate, diagnostics }, (plan) => {
      const { meshed, voxels } = takeInspected(plan.meshed);
      return { meshed, simulation: build(meshed, runtime, voxels) };
    });
    return run(laid.meshed, laid.simulation, notes);
  } finally {
    await runtime.terminate();
  }
}

export const fdtdSolver: Solver = {
  plan(scene, resources) {
    const { diagnostics, estimate } = planFdtd(scene, resources);
    return { solver: 'fdtd', diagnostics, estimate };
  },
  inspect: inspectMesh,
  solve,
  preview: previewVoxels,
};
