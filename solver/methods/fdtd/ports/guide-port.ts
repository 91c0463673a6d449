// A waveguide port: a sheet of current that launches one mode, and probes of that mode's voltage and current.
//
// The probes are the overlaps of E with the mode's H, and of H with the mode's E, which no other mode enters. They
// hold whatever lies behind the port, so the S-matrix does not rest on the absorbing layers. A mode's shape changes
// with frequency: it is solved at a few, and the overlaps are interpolated.

import { c0, eta0 } from '../../../base/constants.ts';
import { type Diagnostic, errorAt, infoAt, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatLength, formatNumber } from '../../../base/format.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, divide, multiply, scale, squareRoot } from '../../../linalg/complex.ts';
import { outputFrequencies, type Scene, type WaveguidePort } from '../../../model/scene/scene.ts';
import type { Injection } from '../grid/operator.ts';
import { shifted } from '../grid/yee-mesh.ts';
import type { MediumStepper } from '../media/coefficients.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MonitorSet, Probe } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';
import type { Band } from '../settings/band.ts';
import { injectionsOf } from '../sources/point-sources.ts';
import { chooseRegion } from './guide-region.ts';
import { GuideSection } from './guide-section.ts';
import { inner, type Mode, solveMode } from './mode-solver.ts';

/** In an evenly filled guide the interpolated quantities are linear in k², and two are exact. */
const anchorsOfMixedGuide = 5;
/** Of the mode's peak field. With more at an open rim, the rim's imagined metal shapes the mode. */
const maxFieldAtRim = 0.05;

interface Anchor extends Mode {
  kSquared: number;
}

/** A mode's sign is free. Its mean field is made positive, or where that vanishes, its first strong sample. */
function signOf({ electric }: Mode): number {
  const total = electric.reduce((sum, value) => sum + value, 0);
  const peak = electric.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return Math.sign(Math.abs(total) > peak ? total : (electric.find((value) => Math.abs(value) > peak / 2) ?? 1));
}

export class GuidePort {
  readonly signal: number;
  readonly injections: Injection[];
  readonly diagnostics: Diagnostic[] = [];
  /** Exact for an evenly filled metal guide, and on the high side otherwise. */
  readonly cutOff: number;
  /** The mode's voltage in the middle of the band, or at its top if it is cut off within it, and what makes it a wave. */
  readonly voltageProbe: Probe;
  readonly voltageToWave: number;
  private readonly modeProbes: { voltage: Probe; current: Probe }[];
  private readonly anchors: Anchor[];
  private readonly overlaps: number[][];
  private readonly timeStep: number;
  private readonly cell: number;

  /** Throws a `Refusal` where the cross-section has no such mode, or not the same one all over the band. */
  constructor(
    port: WaveguidePort,
    band: Band,
    on: { scene: Scene; voxels: Voxels; stepper: MediumStepper; monitors: MonitorSet },
    report: () => void,
  ) {
    const { voxels, stepper, monitors } = on;
    const { mesh } = voxels;
    this.timeStep = stepper.timeStep;
    const { section, amongOthers } = chooseRegion(
      new GuideSection(voxels, port),
      band.highest,
      this.wavenumber(band.highest),
      report,
    );
    this.anchors = this.solveAnchors(port, section, band, report);
    const [first] = this.anchors;
    this.cutOff =
      band.lowest * Math.sqrt(Math.max(0, 1 - first.betaSquared / (first.kSquared * first.maxIndexSquared)));
    this.checkCutOff(port, on.scene);
    this.noteChoices(port, on.scene, amongOthers);

    const { edges } = section;
    const ahead = port.sign > 0 ? 0 : -1;
    this.cell = mesh.edgeLength(port.axis, shifted(edges[0].index, port.axis, ahead));
    const weighted = this.anchors.map(({ magnetic }) => magnetic.map((value, n) => value * edges[n].area));
    this.overlaps = this.anchors.map(({ electric }) => weighted.map((magnetic) => inner(electric, magnetic)));
    const onEdges = (weights: Float64Array) =>
      edges.map((edge, n) => ({ slot: voxels.slotOfEdge(edge), weight: weights[n] }));
    const onFaces = (weights: Float64Array) =>
      edges.map(({ axis, index, area }, n) => ({
        slot: mesh.face((3 - axis - port.axis) as Axis, shifted(index, port.axis, ahead)),
        weight: weights[n] * area * port.sign * (axis === acrossAxes(port.axis)[0] ? 1 : -1),
      }));
    this.modeProbes = this.anchors.map(({ electric }, m) => ({
      voltage: monitors.fieldProbe(
        onEdges(weighted[m].map((value) => value / Math.sqrt(Math.abs(this.overlaps[m][m])))),
        false,
      ),
      current: monitors.fieldProbe(onFaces(electric), false),
    }));

    const half = this.anchors.length >> 1;
    const middle = this.cutOff < band.lowest ? half : this.anchors.length - 1;
    this.signal = monitors.newSignal();
    const betaK = Math.sqrt(Math.abs(this.anchors[middle].betaSquared) * this.anchors[middle].kSquared);
    this.voltageProbe = this.modeProbes[middle].voltage;
    this.voltageToWave = 1 / Math.sqrt(betaK * eta0);
    // A sheet of twice the mode's H sends a unit wave each way.
    const strength = (-2 * this.voltageToWave) / Math.sqrt(Math.abs(this.overlaps[middle][middle]));
    this.injections = injectionsOf(voxels, stepper, onEdges(weighted[middle]), this.signal, strength);

    const peakOf = (values: Float64Array) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (
      peakOf(first.electric.filter((_, n) => section.endsOnOpenRim(edges[n]))) >
      maxFieldAtRim * peakOf(first.electric)
    ) {
      const message = `The mode of '${port.name}' reaches the port's rim, which is taken as metal. Enlarge the port.`;
      this.diagnostics.push(warningAt(port.path, message));
    }
  }

  /** The mesh's own k, which makes up for the time step. */
  private wavenumber(frequency: number): number {
    return (2 * Math.sin(Math.PI * frequency * this.timeStep)) / (c0 * this.timeStep);
  }

  private solveAnchors(
    { name, path, mode: number }: WaveguidePort,
    section: GuideSection,
    band: Band,
    report: () => void,
  ): Anchor[] {
    const refusal = (message: string) => new Refusal([errorAt(`${path}.mode`, message)]);
    const anchors: Anchor[] = [];
    for (let n = 0, count = 1; n < count; n++) {
      const fraction = n === 0 ? 0 : (1 - Math.cos((Math.PI * n) / (count - 1))) / 2;
      const frequency = band.lowest + fraction * (band.highest - band.lowest);
      const k = this.wavenumber(frequency);
      const mode = solveMode(section, number, frequency, k, report);
      if (!mode) throw refusal(`Port '${name}' has no room for mode ${number}. Place it across the inside of a guide.`);
      if (band.highest > band.lowest) count = mode.isUniform ? 2 : anchorsOfMixedGuide;
      const likeness = n === 0 ? signOf(mode) : inner(mode.electric, anchors[n - 1].electric);
      if (Math.abs(likeness) < 0.5)
        throw refusal(`Mode ${number} of '${name}' changes places with another within the band. Split the band.`);
      const turned = (values: Float64Array) => values.map((value) => value * Math.sign(likeness));
      anchors.push({ ...mode, electric: turned(mode.electric), magnetic: turned(mode.magnetic), kSquared: k * k });
    }
    return anchors;
  }

  /** Lagrange's, of the anchors. */
  private weightsAt(k: number): number[] {
    return this.anchors.map((own) =>
      this.anchors.reduce(
        (product, other) =>
          other === own ? product : (product * (k * k - other.kSquared)) / (own.kSquared - other.kSquared),
        1,
      ),
    );
  }

  private betaSquaredAt(frequency: number): number {
    const weights = this.weightsAt(this.wavenumber(frequency));
    return weights.reduce((sum, weight, m) => sum + weight * this.anchors[m].betaSquared, 0);
  }

  isEvanescentAt(frequency: number): boolean {
    return this.betaSquaredAt(frequency) <= 0;
  }

  /** Gain and SAR are for the power that a port accepts, which an evanescent mode's waves do not give. */
  private checkCutOff({ name, path, mode }: WaveguidePort, scene: Scene): void {
    const state = `Mode ${mode} of '${name}' is cut off below about ${formatFrequency(this.cutOff, 4)}`;
    const powered = outputFrequencies(scene, 'farField', 'sar').find((frequency) => this.isEvanescentAt(frequency));
    if (powered !== undefined) {
      const message = `${state}, so it brings no power at ${formatFrequency(powered)}. Raise that output's frequency, or widen the guide.`;
      throw new Refusal([errorAt(`${path}.mode`, message)]);
    }
    if (!scene.frequencies.some((frequency) => this.isEvanescentAt(frequency))) return;
    const message = `${state}. There its S-parameters are ratios of evanescent fields, not of power, and may exceed 1.`;
    this.diagnostics.push({ severity: 'info', path: `${path}.mode`, message });
  }

  private noteChoices({ name, path, mode, axis }: WaveguidePort, { unit }: Scene, region?: Bounds): void {
    const across = acrossAxes(axis).toSorted();
    const length = (metres: number) => formatLength(Math.round(metres * 1e9) / 1e9, unit, 3);
    if (region) {
      const spans = across.map((a) => `${'xyz'[a]} = ${length(region.min[a])} to ${length(region.max[a])}`);
      const message = `Metal divides the cross-section of '${name}'. The port drives only the region within ${spans.join(' and ')}. For another, draw the port around that one alone.`;
      this.diagnostics.push(infoAt(path, message));
    }
    const [{ conductors, electric }] = this.anchors;
    if (!conductors) return;
    const voltages = conductors.voltagesOf(electric);
    const peak = Math.max(...voltages.map(Math.abs));
    const place = (centre: Vec3) => across.map((a) => `${'xyz'[a]} = ${length(centre[a])}`).join(', ');
    const listed = voltages.map(
      (own, n) => `${formatNumber(Math.round((100 * own) / peak) / 100, 2)} at (${place(conductors.centres[n])})`,
    );
    const message = `'${name}' has ${voltages.length} TEM modes of one speed. In mode ${mode} the conductors' relative voltages are ${listed.join(' and ')}. Set the port's mode for another.`;
    this.diagnostics.push(infoAt(`${path}.mode`, message));
  }

  /** a + b and a − b of the mode at the port's plane, in √W × √2. */
  read(phasors: Phasors): { voltage: Complex; current: Complex } {
    const { overlaps, modeProbes } = this;
    const k = this.wavenumber(phasors.frequency);
    const weights = this.weightsAt(k);
    const between = (valueAt: (m: number) => number) =>
      weights.reduce((sum, weight, m) => sum + weight * valueAt(m), 0);
    const betaSquared = this.betaSquaredAt(phasors.frequency);
    const beta: Complex = betaSquared > 0 ? [Math.sqrt(betaSquared), 0] : [0, -Math.sqrt(-betaSquared)];
    const overlap = between((m) => between((n) => overlaps[m][n]));
    const interpolated = (key: 'voltage' | 'current', factor: (m: number) => number) =>
      modeProbes.map((probes, m) => scale(phasors.of(probes[key]), weights[m] * factor(m))).reduce(add);
    // The overlap is β² for a TE mode and k²ε for a TM one, so this is the root of the mode's impedance. Below the
    // cut-off it is complex, and a and b are the waves that decay into the structure and out of it.
    const root = squareRoot(scale(beta, k / overlap));
    const voltage = divide(
      interpolated('voltage', (m) => Math.sqrt(Math.abs(overlaps[m][m]) / eta0) / overlap),
      root,
    );
    const ahead = multiply(
      interpolated('current', () => 1 / Math.sqrt(eta0)),
      root,
    );
    // H lies half a cell into the guide, and is carried back to the plane.
    const sine = scale(beta, Math.min(this.cell / 2, betaSquared > 0 ? 0.99 / beta[0] : Infinity));
    const norm = (1 - multiply(sine, sine)[0]) ** 0.25;
    const carried = add(ahead, multiply([-sine[1], sine[0]], voltage));
    return { voltage: scale(voltage, norm), current: scale(carried, 1 / norm) };
  }
}
