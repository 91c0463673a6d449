// Resonances: the structure is excited at random places, and its ringing is probed at others.

import { type Diagnostic, errorAt, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { seededRandom } from '../../../base/seeded-random.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { FieldResults } from '../../../results/field-results.ts';
import type { Injection, Term } from '../grid/operator.ts';
import { placedItems } from '../mesh/region.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import type { Band } from '../settings/band.ts';
import type { Trace } from '../signals/trace.ts';
import { defaultWidth, modulatedPulse } from '../signals/waveform.ts';
import { freeTerms, injectionsOf, type PointSources } from '../sources/point-sources.ts';
import { type DampedMode, HarmonicInverter } from './harmonic-inversion.ts';

const places = 8;
/** The least half-width that is analysed, relative to the centre. A narrower filter would outlast a low Q. */
const minHalfWidth = 0.15;
const fewestSamples = 48;
const maxSamples = 480;
/** The record is analysed again when it is this many times as long. */
const recordGrowth = 1.25;
/** About so many samples tell each mode from the others. */
const samplesPerMode = 10;
/** A mode is real if a record a quarter shorter gives it too, this nearly, relative to its frequency. */
const frequencyTolerance = 1e-4;
/** Modes this near are one that the mesh has split. */
const degeneracy = 1.5e-3;
/** Below the one a wave does not ring; above the other, single precision shows no decay. */
const minQ = 2;
const maxQ = 1e5;
/** How nearly the shorter record must give the same Q. */
const qTolerance = 0.02;

const qOf = ({ frequency, decay }: DampedMode) => (Math.PI * frequency) / Math.abs(decay);

function areAlike(a: DampedMode, b: DampedMode): boolean {
  const isSameQ = Math.min(qOf(a), qOf(b)) >= maxQ || Math.abs(b.decay / a.decay - 1) < qTolerance;
  return isSameQ && Math.abs(b.frequency / a.frequency - 1) < Math.max(frequencyTolerance, qTolerance / (2 * qOf(a)));
}

const inverterFor = ({ lowest, centre, highest }: Band) =>
  new HarmonicInverter(centre, Math.max((highest - lowest) / 2, minHalfWidth * centre));

const pulseFor = (scene: Scene, band: Band) => modulatedPulse(band.centre, defaultWidth(scene, band));

/** How long a search is expected to run, given about how many modes lie below a frequency. */
export function searchDuration(scene: Scene, band: Band, modesBelow: (frequency: number) => number): number {
  const inverter = inverterFor(band);
  const [below, upTo] = inverter.passband.map(modesBelow);
  const samples = Math.min(maxSamples, Math.max(fewestSamples, samplesPerMode * (upTo - below)));
  return pulseFor(scene, band).duration + inverter.timeFor(samples);
}

export class ResonanceSearch {
  readonly injections: Injection[] = [];
  readonly excitation: Excitation;
  private readonly context: BuildContext;
  private readonly path: string;
  private readonly inverter: HarmonicInverter;
  private readonly random = seededRandom();
  private readonly found: { modes: DampedMode[]; samples: number; isSettled: boolean } = {
    modes: [],
    samples: 0,
    isSettled: false,
  };

  /** The design's own point sources, if it has any, choose which modes ring. */
  constructor(context: BuildContext, path: string, sources?: PointSources) {
    const { scene, band, voxels, stepper, monitors } = context;
    this.context = context;
    this.path = path;
    this.inverter = inverterFor(band);
    const [inPhase, quadrature] = sources?.signals ?? [monitors.newSignal(), -1];
    if (!sources)
      this.injections = this.randomSites().flatMap((terms) => injectionsOf(voxels, stepper, terms, inPhase, 1e-6));
    const waveform = pulseFor(scene, band);
    this.excitation = {
      name: 'resonances',
      waveform,
      drive: {
        signal: (id, time) => (id === inPhase ? waveform.at(time) : id === quadrature ? waveform.quadrature(time) : 0),
      },
      level: () => [1, 0],
      watched: this.randomSites().map((terms): Probe => monitors.fieldProbe(terms)),
      error: () => 0,
      isOver: (traces) => this.findModes(traces, waveform.duration),
      latestEnd: waveform.duration + this.inverter.timeFor(recordGrowth * maxSamples),
      searchState: this.found,
      recordsMovies: false,
    };
  }

  /** Places and directions outside metal: among the objects, or in a closed domain, anywhere. */
  private randomSites(): Term[][] {
    const { scene, region, voxels } = this.context;
    const isClosed = region.boundaries.every(
      (pair, axis) => region.min[axis] === region.max[axis] || !pair.some((kind) => kind === 'open' || kind === 'mur'),
    );
    const boxes: Bounds[] = isClosed ? [region] : placedItems(scene);
    const found: Term[][] = [];
    for (let tries = 0; found.length < places && tries < 100 * places && boxes.length > 0; tries++) {
      const { min, max } = boxes[Math.floor(this.random() * boxes.length)];
      const cell = voxels.mesh.sizesAt(voxels.mesh.coordinatesOf(min));
      const position = perAxis((axis) => {
        const [from, to] = [
          Math.max(region.min[axis], min[axis] - cell[axis]),
          Math.min(region.max[axis], max[axis] + cell[axis]),
        ];
        return from + this.random() * (to - from);
      });
      const direction: Vec3 = perAxis(() => (this.random() < 0.5 ? -1 : 1) * (0.5 + this.random()));
      const terms = freeTerms(voxels, 'electric', position, direction);
      if (terms.length > 0) found.push(terms);
    }
    if (found.length > 0) return found;
    throw new Refusal([
      errorAt(this.path, 'There is no space that could ring. Draw a resonator, or close the domain with walls.'),
    ]);
  }

  private findModes(traces: Trace[], start: number): boolean {
    const { lowest, highest } = this.context.band;
    const condensed = this.inverter.condense(traces, start);
    const samples = condensed.signals[0].length;
    const isLastChance = this.context.scene.fdtd.steps !== undefined;
    if (samples < Math.max(fewestSamples, isLastChance ? 0 : recordGrowth * this.found.samples)) return false;
    const [longer, shorter] = [samples, Math.floor(0.75 * samples)].map((count) =>
      this.inverter.invert(condensed, count),
    );
    const inBand = (longer ?? []).filter(
      (mode) => mode.frequency >= lowest && mode.frequency <= highest && qOf(mode) >= minQ,
    );
    const modes = inBand.filter((mode) => shorter?.some((other) => areAlike(mode, other)));
    Object.assign(this.found, {
      modes,
      samples,
      isSettled: Boolean(longer && shorter) && modes.length === inBand.length,
    });
    return this.found.isSettled || samples >= maxSamples;
  }

  get resonances(): NonNullable<FieldResults['resonances']> {
    return this.found.modes
      .filter(({ frequency }, i, modes) => i === 0 || frequency > (1 + degeneracy) * modes[i - 1].frequency)
      .map((mode) => ({ frequency: mode.frequency, q: mode.decay > 0 && qOf(mode) < maxQ ? qOf(mode) : null }));
  }

  get diagnostics(): Diagnostic[] {
    const { isSettled, modes } = this.found;
    if (!isSettled)
      return [
        warningAt(this.path, 'Some resonances could not be told apart, and are left out. Search a narrower band.'),
      ];
    if (modes.length > 0 || this.injections.length === 0) return [];
    const cause = 'No resonance was found, but the random sources can miss one that fills little of the design.';
    return [warningAt(this.path, `${cause} To be sure, put a point source where its field is strong.`)];
  }
}
