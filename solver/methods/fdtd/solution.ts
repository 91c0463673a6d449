// From what the excitations recorded to the solver's answer.

import { pointOn } from '../../geometry/line-segment.ts';
import { abs, add, type Complex, conjugate, multiply, scale } from '../../linalg/complex.ts';
import { sourceOf } from '../../model/kinds/ports.ts';
import { isLossy } from '../../model/materials/classify.ts';
import { farFieldFrequencies, type Scene, scatteringFrequencies, solvedFrequencies } from '../../model/scene/scene.ts';
import { radiatedPower, sampleIntensity } from '../../post/intensity.ts';
import type { FieldResults, TimeSignal } from '../../results/field-results.ts';
import type { WireCurrent } from '../../results/run.ts';
import type { PortResponse, Radiator, Solution } from '../../results/solver.ts';
import type { NtffTransform } from './far-field/ntff.ts';
import type { Excitation } from './monitors/excitation.ts';
import { Phasors, type Recording } from './monitors/recording.ts';
import { areLossesWhole } from './outputs/losses.ts';
import { timeSignal } from './outputs/probes.ts';
import { reflectionWarnings } from './outputs/reflection.ts';
import type { Exposure } from './outputs/sar.ts';
import type { PortDriver } from './ports/port-drivers.ts';
import { Trace } from './signals/trace.ts';
import type { Simulation } from './simulation/simulation.ts';
import type { PointSources } from './sources/point-sources.ts';

/** A smaller part of a source's apparent power is not known to 1 %, for rounding and the absorbing layers' reflection. */
const minPowerFactor = 1e-3;

function isLossless({ objects, loads, devices, ground }: Scene): boolean {
  const absorbs = objects.some(({ material }) => isLossy(material) || material.kerr) || loads.some(({ r }) => r);
  return !absorbs && devices.length === 0 && ground?.type !== 'real';
}

/** Lists of the same key are joined. */
function merged(parts: readonly FieldResults[]): FieldResults {
  const all: Record<string, unknown[]> = {};
  for (const [key, list] of parts.flatMap((part) => Object.entries(part))) all[key] = [...(all[key] ?? []), ...list];
  return all;
}

class SolutionBuilder {
  private readonly simulation: Simulation;
  private readonly recordings: ReadonlyMap<Excitation, Recording>;

  constructor(simulation: Simulation, recordings: readonly Recording[]) {
    this.simulation = simulation;
    this.recordings = new Map(recordings.map((recording) => [recording.excitation, recording]));
  }

  private of(excitations: readonly Excitation[]): Recording[] {
    return excitations.flatMap((excitation) => this.recordings.get(excitation) ?? []);
  }

  private get ntff(): NtffTransform {
    if (!this.simulation.ntff) throw new Error('No far field was asked for.');
    return this.simulation.ntff;
  }

  /** The plane wave or the point sources. */
  impressed(frequency: number): Phasors {
    const { impressed } = this.simulation.runs;
    return new Phasors(this.of(impressed ? [impressed] : []), frequency);
  }

  /** The ports, or without any, the impressed field. */
  driven(frequency: number, weights: readonly Complex[]): Phasors {
    const { ports } = this.simulation.runs;
    return ports.length > 0 ? new Phasors(this.of(ports), frequency, weights) : this.impressed(frequency);
  }

  response(frequency: number): PortResponse {
    const { drivers, runs } = this.simulation;
    const states = this.of(runs.ports).map((recording, driven) => {
      const phasors = new Phasors([recording], frequency);
      return drivers.map((driver, port) => driver.read(phasors, port === driven));
    });
    const part = (key: 'voltage' | 'current') => states.map((row) => row.map((state) => state[key]));
    const isEvanescent = drivers.some((driver) => driver.isEvanescentAt?.(frequency));
    return { frequency, voltages: part('voltage'), currents: part('current'), isEvanescent };
  }

  radiator(phasors: Phasors, factor = 1): Radiator {
    const radiator = this.ntff.radiator(phasors);
    const field: Radiator['field'] = (theta, phi) => {
      const own = radiator.field(theta, phi);
      return { theta: scale(own.theta, factor), phi: scale(own.phi, factor) };
    };
    return { ...radiator, field };
  }

  /** The voltage and the current of each port. */
  private portStates(frequency: number, weights: readonly Complex[]): Complex[][] {
    const { voltages, currents } = this.response(frequency);
    const sumOver = (rows: Complex[][], port: number) =>
      rows.reduce<Complex>((sum, row, n) => add(sum, multiply(row[port], weights[n])), [0, 0]);
    return this.simulation.drivers.map((_, port) => [sumOver(voltages, port), sumOver(currents, port)]);
  }

  private power(frequency: number, weights: readonly Complex[]): number {
    const { drivers, pointSources } = this.simulation;
    if (drivers.length === 0) return pointSources?.power(this.impressed(frequency)).supplied ?? 0;
    return this.portStates(frequency, weights).reduce((sum, [v, i]) => sum + multiply(v, conjugate(i))[0] / 2, 0);
  }

  /** At a frequency with a far field. Where the sources' own field hides their power, it is taken where it goes. */
  suppliedPower(sources: PointSources, frequency: number): number {
    const { scene, losses, ntff } = this.simulation;
    const phasors = this.impressed(frequency);
    const { supplied, apparent } = sources.power(phasors);
    const isAccounted = ntff && (isLossless(scene) || (losses && areLossesWhole(scene)));
    if (supplied >= minPowerFactor * apparent || !isAccounted) return supplied;
    const radiated = radiatedPower(sampleIntensity(this.radiator(phasors), frequency, () => {}));
    return Object.values(losses?.heat(phasors).watts ?? {}).reduce((sum, watts) => sum + watts, radiated);
  }

  exposure(frequency: number, weights: readonly Complex[]): Exposure {
    const { scene, runs, pointSources } = this.simulation;
    if (runs.impressed) {
      const phasors = this.impressed(frequency);
      return { phasors, accepted: pointSources?.power(phasors).supplied };
    }
    // A wave toward a port carries |V + Z·I|² / 8Z.
    const forward = this.portStates(frequency, weights).reduce((sum, [v, i], n) => {
      const reference = sourceOf(scene.ports[n]).impedance;
      return sum + abs(add(v, scale(i, reference))) ** 2 / (8 * reference);
    }, 0);
    return { phasors: this.driven(frequency, weights), accepted: this.power(frequency, weights), forward };
  }

  currents(phasors: Phasors): WireCurrent[] {
    const wires = new Map<string, WireCurrent>();
    for (const [{ span, start, end, ends }, probe] of this.simulation.circuitry.wireCurrents) {
      const { name } = span.wire;
      const wire = wires.get(name) ?? {
        wire: name,
        frequency: phasors.frequency,
        points: [],
        positions: [],
        current: [],
      };
      wires.set(name, wire);
      const note = (place: number, current: Complex) => {
        wire.points.push(pointOn(span, place));
        wire.positions.push(span.start + place);
        wire.current.push(current);
      };
      const [startsFree, endsFree] = ends.map(
        ({ segments, twins, isOnMetal }) => segments.length + twins.length === 1 && !isOnMetal,
      );
      if (startsFree) note(start, [0, 0]);
      note((start + end) / 2, phasors.of(probe));
      if (endsFree) note(end, [0, 0]);
    }
    return [...wires.values()];
  }

  private signals({ excitation, traces, steps, timeStep }: Recording): TimeSignal[] {
    const { circuitry, strides } = this.simulation;
    const sampled = (
      like: Pick<Trace, 'start' | 'interval'>,
      count: number,
      valueAt: (time: number, i: number) => number,
    ) => {
      const trace = new Trace(like.start, like.interval);
      for (let i = 0; i < count; i++) trace.values.push(valueAt(like.start + i * like.interval, i));
      return trace;
    };
    const waveform = sampled(
      { start: 0, interval: strides.fine * timeStep },
      steps / strides.fine,
      excitation.waveform.at,
    );
    const signals = [timeSignal('Waveform', '', waveform)];
    for (const [{ name, impedance }, { signal, current }] of circuitry.ports) {
      const own = traces.get(current);
      const voltage =
        own &&
        sampled(own, own.values.length, (time, i) => excitation.drive.signal(signal, time) - impedance * own.values[i]);
      signals.push(timeSignal(`${name} voltage`, 'V', voltage), timeSignal(`${name} current`, 'A', own));
    }
    for (const [{ name }, { voltage, current }] of circuitry.devices) {
      signals.push(
        timeSignal(`${name} voltage`, 'V', traces.get(voltage)),
        timeSignal(`${name} current`, 'A', traces.get(current)),
      );
    }
    return signals;
  }

  private crossSections(): FieldResults[] {
    const { scene, runs } = this.simulation;
    const { planeWave, frequencies, outputs } = scene;
    const results: FieldResults[] = runs.radar.map(({ theta, phi, waves }) => ({
      rcsSweep: frequencies.map((frequency) => {
        const [vv, hh] = waves.map(({ wave, excitation }) =>
          this.ntff.monostatic(new Phasors(this.of([excitation]), frequency), wave.direction, wave.polarization),
        );
        return { frequency, theta, phi, vv, hh };
      }),
    }));
    if (planeWave && outputs.some(({ type }) => type === 'rcs')) {
      results.push({
        rcs: frequencies.map(
          (f) => this.ntff.monostatic(this.impressed(f), planeWave.direction) / planeWave.amplitude ** 2,
        ),
      });
    }
    return results;
  }

  private received(): FieldResults[] {
    const { scene, drivers, runs } = this.simulation;
    if (!scene.planeWave || !runs.impressed || drivers.length === 0) return [];
    const voltageAt = (driver: PortDriver) =>
      scene.frequencies.map((f) => driver.read(this.impressed(f), false).voltage);
    return [{ received: drivers.map((driver) => ({ name: driver.name, voltage: voltageAt(driver) })) }];
  }

  private planarPatterns(weightsAt: (frequency: number) => readonly Complex[]): FieldResults[] {
    const { scene, ntff } = this.simulation;
    const flatAxis = ntff?.flatAxis;
    if (!ntff || flatAxis === undefined) return [];
    const gains = farFieldFrequencies(scene).map((f) =>
      ntff.planarPattern(this.driven(f, weightsAt(f)), flatAxis, this.power(f, weightsAt(f))),
    );
    const echoWidths = scatteringFrequencies(scene).map((f) => ntff.planarPattern(this.impressed(f), flatAxis));
    return [{ planarPatterns: [...gains, ...echoWidths] }].filter(({ planarPatterns }) => planarPatterns.length > 0);
  }

  readouts(weightsAt: (frequency: number) => readonly Complex[]): FieldResults {
    const { runs, readouts, movieMonitors, strides, operator } = this.simulation;
    const [recording] = this.of(runs.impressed ? [runs.impressed] : runs.ports);
    if (!recording) return {};
    const at = (frequency: number) =>
      runs.impressed ? this.impressed(frequency) : this.driven(frequency, weightsAt(frequency));
    return merged([
      ...readouts.map((readout) => readout({ at, recording })),
      ...movieMonitors.map((monitor, i) => ({
        movies: [monitor.movie(recording.frames[i], strides.frame * operator.timeStep)],
      })),
      { signals: this.signals(recording) },
    ]);
  }

  fields(weightsAt: (frequency: number) => readonly Complex[]): FieldResults {
    const { search } = this.simulation;
    const ringing = search ? [{ resonances: search.resonances }] : [];
    return merged([
      ...this.crossSections(),
      ...this.received(),
      ...this.planarPatterns(weightsAt),
      ...ringing,
      this.readouts(weightsAt),
    ]);
  }
}

export function solutionOf(simulation: Simulation, recordings: readonly Recording[]): Omit<Solution, 'stats'> {
  const { scene, drivers, pointSources, ntff, losses, sar, search } = simulation;
  const builder = new SolutionBuilder(simulation, recordings);
  const lossless = isLossless(scene);
  const hasReflection = scene.outputs.some(({ type }) => type === 'reflection');
  const budget = hasReflection
    ? reflectionWarnings(
        builder.readouts(() => []),
        scene.frequencies,
        lossless && drivers.length === 0,
      )
    : [];
  const unsettled = recordings.flatMap(({ diagnostics }) => diagnostics).slice(0, 1);
  const showsWave = scene.planeWave && simulation.runs.impressed && farFieldFrequencies(scene).length === 0;
  const isDriven = drivers.length > 0 || simulation.runs.impressed;
  return {
    responses: solvedFrequencies(scene).map((frequency) => builder.response(frequency)),
    radiator: (frequency, weights) => builder.radiator(builder.driven(frequency, weights)),
    currents: isDriven
      ? (frequency, weights) =>
          builder.currents(showsWave ? builder.impressed(frequency) : builder.driven(frequency, weights))
      : undefined,
    suppliedPower:
      pointSources && drivers.length === 0 ? (frequency) => builder.suppliedPower(pointSources, frequency) : undefined,
    scatterer:
      ntff?.flatAxis === undefined
        ? (frequency) => builder.radiator(builder.impressed(frequency), 1 / (scene.planeWave?.amplitude ?? 1))
        : undefined,
    losses:
      losses && areLossesWhole(scene)
        ? (frequency, weights) => losses.heat(builder.driven(frequency, weights)).watts
        : undefined,
    sar: sar && ((weightsAt) => sar.read((frequency) => builder.exposure(frequency, weightsAt(frequency)))),
    fields: (weightsAt) => builder.fields(weightsAt),
    lossless,
    diagnostics: [...simulation.diagnostics, ...unsettled, ...budget, ...(search?.diagnostics ?? [])],
  };
}
