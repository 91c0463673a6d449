// Builds the operator of a meshed scene, with its runs and the means to read their results.

import { type Diagnostic, Refusal } from '../../../base/diagnostic.ts';
import { perAxis } from '../../../geometry/vector.ts';
import type { Port } from '../../../model/scene/scene.ts';
import type { EngineRuntime } from '../engine/engine-runtime.ts';
import { NtffTransform, ntffFrequencies } from '../far-field/ntff.ts';
import { derivativeAlong, faceRefractiveIndices, gradingOf } from '../grid/boundaries.ts';
import type { FieldUpdate, Operator } from '../grid/operator.ts';
import { cflTimeStep } from '../grid/time-step.ts';
import { MediumStepper } from '../media/coefficients.ts';
import type { Field } from '../media/mixing/medium.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import { addConvergenceProbes } from '../monitors/convergence-probes.ts';
import { addDomainProbes } from '../monitors/domain-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import { MonitorSet, type Probe } from '../monitors/monitors.ts';
import { lossMonitor } from '../outputs/losses.ts';
import { fieldPlaneReadouts, MovieMonitor } from '../outputs/planes.ts';
import { probeReadouts } from '../outputs/probes.ts';
import type { Readout } from '../outputs/readout.ts';
import { reflectionReadouts } from '../outputs/reflection.ts';
import { ResonanceSearch } from '../outputs/resonances.ts';
import { SarMonitor } from '../outputs/sar.ts';
import { surfaceCurrentReadouts } from '../outputs/surface-currents.ts';
import { Circuitry } from '../ports/circuitry.ts';
import { GuidePort } from '../ports/guide-port.ts';
import { circuitDriver, guideDriver, type PortDriver } from '../ports/port-drivers.ts';
import { waveformFor } from '../signals/waveform.ts';
import { PointSources } from '../sources/point-sources.ts';
import { checkModeSymmetry } from '../symmetry/check.ts';
import { foldAll } from '../symmetry/fold.ts';
import { discretize } from './discretize.ts';
import { longestStep } from './longest-step.ts';
import { planRuns, type Runs } from './runs.ts';
import { type Strides, stridesFor } from './strides.ts';

export interface Simulation extends BuildContext {
  /** Of the whole mesh, and without a plane wave, which comes with its excitation. */
  operator: Operator;
  circuitry: Circuitry;
  drivers: PortDriver[];
  pointSources?: PointSources;
  ntff?: NtffTransform;
  losses: ReturnType<typeof lossMonitor>;
  sar?: SarMonitor;
  search?: ResonanceSearch;
  readouts: Readout[];
  movieMonitors: MovieMonitor[];
  runs: Runs;
  /** All of `runs`, and the search for resonances. */
  excitations: Excitation[];
  strides: Strides;
  /** A few samples of each monitor. */
  convergenceProbes: Probe[][];
  /** None where the count of steps is given. */
  domainProbes: Probe[];
  isStepMeasured: boolean;
  diagnostics: Diagnostic[];
}

/**
 * Throws a `Refusal` for what turns out not to fit the mesh. `report` is called often, with the fraction done. With
 * a `runtime`, the longest stable time step may be measured in it.
 */
export function buildSimulation(
  meshed: MeshedScene,
  report: (done: number) => void,
  runtime?: EngineRuntime,
  inspected?: Voxels,
): Simulation {
  const { scene, band, mesh } = meshed;
  const discretized = discretize(meshed, report, inspected);
  const { parts, voxels, normalTerms, wiring, diagnostics } = discretized;
  const monitors = new MonitorSet();
  const circuitry = new Circuitry(scene, band, { voxels, wiring, monitors });
  const safeStep = cflTimeStep(wiring.circuit.spectralRadius(discretized.spectralRadius));
  const timeStep = runtime ? longestStep(meshed, discretized, safeStep, runtime) : safeStep;
  const stepper = new MediumStepper(timeStep);
  const context: BuildContext = { ...meshed, voxels, stepper, monitors };

  const guides = new Map(
    scene.ports
      .filter((port) => port.type === 'waveguide')
      .map((port) => [port, new GuidePort(port, band, context, () => report(1))]),
  );
  function driverOf(port: Port): PortDriver | undefined {
    switch (port.type) {
      case 'waveguide': {
        const guide = guides.get(port);
        return guide && guideDriver(port.name, guide);
      }
      case 'wire':
      case 'lumped': {
        const source = circuitry.ports.get(port);
        return source && circuitDriver(port, source);
      }
      case 'node':
        return undefined;
    }
  }
  const drivers = scene.ports.flatMap((port) => driverOf(port) ?? []);
  const pointSources =
    scene.sources.length > 0 ? new PointSources(scene.sources, voxels, stepper, monitors) : undefined;
  const ntff = ntffFrequencies(scene).length > 0 ? new NtffTransform(context) : undefined;
  const readouts = [reflectionReadouts, probeReadouts, fieldPlaneReadouts, surfaceCurrentReadouts].flatMap((build) =>
    build(context),
  );
  const losses = ntff?.flatAxis === undefined ? lossMonitor(context, circuitry) : undefined;
  const sar =
    losses && scene.outputs.some(({ type }) => type === 'sar') ? new SarMonitor(context, parts, losses) : undefined;
  const waveform = waveformFor(scene, band, Math.max(0, ...[...guides.values()].map(({ cutOff }) => cutOff)));
  const convergenceProbes = addConvergenceProbes(monitors);
  const domainProbes = scene.fdtd.steps ? [] : addDomainProbes(monitors, mesh);
  const runs = planRuns(context, waveform, drivers, convergenceProbes, pointSources);
  const ringing = scene.outputs.find(({ type }) => type === 'resonances');
  const search = ringing && new ResonanceSearch(context, ringing.path, pointSources);
  const radar = runs.radar.flatMap(({ waves }) => waves.map(({ excitation }) => excitation));
  const excitations = [...runs.ports, runs.impressed, ...radar, search?.excitation].filter((run) => run !== undefined);
  const strides = stridesFor(meshed, excitations, timeStep);

  function update(field: Field): FieldUpdate {
    const { samples, table } = field === 'electric' ? voxels.edges : voxels.faces;
    const derivatives = perAxis((axis) => {
      const cpml = {
        grading: gradingOf(scene, band),
        timeStep,
        lowestFrequency: band.lowest,
        refractiveIndices: faceRefractiveIndices(mesh, axis, parts, band),
      };
      return derivativeAlong(mesh.axes[axis], field === 'electric' ? 0 : 0.5, cpml);
    });
    return { derivatives, samples, coefficients: table.map((medium) => stepper.coefficients(medium, field)) };
  }
  const operator: Operator = {
    mesh,
    timeStep,
    electric: update('electric'),
    magnetic: update('magnetic'),
    branches: wiring.circuit.branches(stepper),
    junctions: wiring.circuit.junctions(timeStep),
    lumped: circuitry.lumped(stepper),
    gyrators: stepper.gyrators(voxels),
    kerr: stepper.kerrNodes(voxels),
    normalTerms,
    injections: [...guides.values(), pointSources, search].flatMap((source) => source?.injections ?? []),
    fieldProbes: monitors.fieldProbes,
    monitors: monitors.dfts.map((monitor) => ({ ...monitor, stride: strides.spectral })),
    signals: monitors.signals,
    records: monitors.records,
  };
  for (const [port, { injections }] of scene.symmetry.some(Boolean) ? guides : []) {
    const errors = checkModeSymmetry(
      port,
      injections,
      foldAll({ ...operator, injections, monitors: [] }, scene.symmetry).operator.injections,
    );
    if (errors.length > 0) throw new Refusal(errors);
  }
  return {
    ...context,
    ...{ operator, circuitry, drivers, pointSources, ntff, losses, search, readouts, runs, excitations, strides },
    ...{ sar, convergenceProbes, domainProbes, isStepMeasured: timeStep > safeStep },
    movieMonitors: scene.outputs
      .filter((output) => output.type === 'movie')
      .map((output) => new MovieMonitor(context, output)),
    diagnostics: [...diagnostics, ...[...guides.values()].flatMap((guide) => guide.diagnostics)],
  };
}
