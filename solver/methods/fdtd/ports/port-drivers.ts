// Each port's own run, and how to read any port during any run.
import { abs, type Complex, scale, subtract } from '../../../linalg/complex.ts';
import type { LumpedPort, WirePort } from '../../../model/scene/scene.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';
import type { Waveform } from '../signals/waveform.ts';
import type { GuidePort } from './guide-port.ts';

export interface PortDriver {
  name: string;
  signal: number;
  /** Of its source. It matters only where something is nonlinear. */
  amplitude: number;
  /** Each with the factor that makes it a wave in √W × √2. */
  watched: { probe: Probe; toWave: number }[];
  /** The wave that its source sends in for each unit of amplitude, and the fraction of that power which is accepted. */
  incident(own: Complex[]): { wave: number; accepted: number };
  isEvanescentAt?(frequency: number): boolean;
  /** For a source of unit amplitude at the driven port. */
  read(phasors: Phasors, isDriven: boolean): { voltage: Complex; current: Complex };
}

/**
 * A wave's error is taken relative to the fraction of power that is accepted, since resistance and gain rest on
 * that. These are the least fractions that count, in the sweep and where a gain is asked for.
 */
const minAccepted = { sweep: 0.05, gain: 1e-3 };
/**
 * An electrically small antenna accepts less still. Its gain is held to so many times the tolerance, down to a fraction
 * at which single precision ends.
 */
const [reactiveLeeway, minReactive] = [5, 1e-5];
/**
 * A wave that reaches another port is also judged against its own size, down to this fraction of the incident one. It
 * is read in decibels, so its tolerance is so many times as wide: 0.17 dB at normal accuracy.
 */
const [minTransmitted, transmissionLeeway] = [1e-3, 10];

export function circuitDriver(
  port: WirePort | LumpedPort,
  { signal, current }: { signal: number; current: Probe },
): PortDriver {
  const { name, impedance } = port;
  return {
    name,
    signal,
    amplitude: abs(port.voltage) || 1,
    watched: [{ probe: current, toWave: Math.sqrt(impedance) }],
    incident: ([own]) => ({
      wave: 0.5 / Math.sqrt(impedance),
      accepted: 1 - abs(subtract([1, 0], scale(own, 2 * impedance))) ** 2,
    }),
    read(phasors, isDriven) {
      const own = phasors.of(current);
      return { current: own, voltage: subtract([Number(isDriven), 0], scale(own, impedance)) };
    },
  };
}

export function guideDriver(name: string, port: GuidePort): PortDriver {
  return {
    name,
    signal: port.signal,
    amplitude: 1,
    watched: [{ probe: port.voltageProbe, toWave: port.voltageToWave }],
    // The source is scaled to send in about a unit wave.
    incident: () => ({ wave: 1, accepted: 1 }),
    isEvanescentAt: (frequency) => port.isEvanescentAt(frequency),
    read: (phasors) => port.read(phasors),
  };
}

export function portExcitation(
  drivers: readonly PortDriver[],
  driven: PortDriver,
  waveform: Waveform,
  recordsMovies: boolean,
): Excitation {
  const watched = [driven, ...drivers.filter((driver) => driver !== driven)].flatMap((driver) => driver.watched);
  return {
    name: `port '${driven.name}'`,
    waveform,
    drive: { signal: (id, time) => (id === driven.signal ? driven.amplitude * waveform.at(time) : 0) },
    level: () => [driven.amplitude, 0],
    watched: watched.map(({ probe }) => probe),
    error(now, before, isForGain) {
      const { wave, accepted } = driven.incident(now);
      const counted = Math.max(accepted, minAccepted[isForGain ? 'gain' : 'sweep']);
      const reactive = isForGain ? Math.max(reactiveLeeway * accepted, minReactive) : 1;
      const matched = wave * Math.min(counted, reactive);
      const errors = watched.map(({ toWave }, i) => {
        const own = transmissionLeeway * Math.max(toWave * abs(now[i]), minTransmitted * wave);
        return (
          (toWave * abs(subtract(now[i], before[i]))) / (i < driven.watched.length ? matched : Math.min(matched, own))
        );
      });
      return Math.max(...errors);
    },
    recordsMovies,
  };
}
