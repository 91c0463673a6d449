// The near-to-far-field (NTFF) transform: patterns and RCS, from the field on a box just inside the open faces.

import { c0, eta0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axes, perAxis, times, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { abs, add, scale } from '../../../linalg/complex.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { PlanarPattern } from '../../../results/field-results.ts';
import type { Radiator } from '../../../results/solver.ts';
import { type BoxSurface, boxSurface } from '../grid/box-surface.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { DftMonitor } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';
import { soilOf } from '../settings/ground.ts';
import { needsOf } from '../settings/outputs.ts';
import { condensed } from './condense.ts';
import { boxRadiator, type Floor } from './radiator.ts';

/** Cells between the box and the absorbing layers. */
export const ntffInset = 1;
/** In degrees. */
const planarStep = 0.5;

export function ntffFrequencies(scene: Scene): number[] {
  const own = scene.outputs.flatMap((output) =>
    needsOf(output).ntff === 'own' && 'frequency' in output ? output.frequency : [],
  );
  const isSwept = scene.outputs.some((output) => needsOf(output).ntff === 'sweep');
  return [...new Set([...own, ...(isSwept ? scene.frequencies : [])])];
}

/** r, θ and φ, for angles in radians. */
export function sphericalFrame(theta: number, phi: number): [Vec3, Vec3, Vec3] {
  const [sinT, cosT, sinP, cosP] = [Math.sin(theta), Math.cos(theta), Math.sin(phi), Math.cos(phi)];
  return [
    [sinT * cosP, sinT * sinP, cosT],
    [cosT * cosP, cosT * sinP, -sinT],
    [-sinP, cosP, 0],
  ];
}

export class NtffTransform {
  /** Of a 2D design. */
  readonly flatAxis?: Axis;
  private readonly scene: Scene;
  private readonly mesh: YeeMesh;
  private readonly surface: BoxSurface;
  private readonly monitor: DftMonitor;

  constructor({ scene, mesh, monitors }: BuildContext) {
    this.flatAxis = axes.find((axis) => mesh.axes[axis].isFlat);
    this.scene = scene;
    this.mesh = mesh;
    this.surface = boxSurface(mesh, ntffInset);
    this.monitor = monitors.dft(this.surface.slots, ntffFrequencies(scene));
  }

  private floorAt(frequency: number): Floor | undefined {
    const soil = soilOf(this.scene);
    const { isFlat, boundaries, lines } = this.mesh.axes[2];
    if (soil) return { type: 'soil', permittivity: permittivity(soil, 2, frequency) };
    return !isFlat && boundaries[0] === 'pec' ? { type: 'metal', height: lines[0] } : undefined;
  }

  /** `isOnce` says that it will be asked for one direction only. */
  radiator(phasors: Phasors, isOnce = false): Radiator {
    const { frequency } = phasors;
    const floor = this.floorAt(frequency);
    const whole = { ...this.surface, fields: phasors.fields(this.monitor) };
    // A wave has a kink at a soil's surface, which no polynomial follows.
    const few = isOnce || floor?.type === 'soil' ? whole : condensed(whole, (2 * Math.PI * frequency) / c0);
    return boxRadiator({ ...whole, ...few }, this.mesh, frequency, floor);
  }

  /**
   * Gives |r·E|² times 4π toward a direction, of the whole field or its part along a vector. In 2D it is |√ρ·E|² times 2π: a line of
   * sources gives 2π/k times the square of what one metre of it gives. For a wave of 1 V/m these are cross-sections.
   */
  strengths(phasors: Phasors, isOnce = false): (direction: Vec3, along?: Vec3) => number {
    const radiator = this.radiator(phasors, isOnce);
    const factor = this.flatAxis === undefined ? 4 * Math.PI : (2 * Math.PI * c0) / phasors.frequency;
    return ([x, y, z], along) => {
      if (radiator.halfSpace && z < -1e-9) return 0;
      const [theta, phi] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)];
      const field = radiator.field(theta, phi);
      const [, thetaUnit, phiUnit] = sphericalFrame(theta, phi);
      const partAlong = (unit: Vec3) =>
        axes
          .map((a) => add(scale(field.theta, unit[a] * thetaUnit[a]), scale(field.phi, unit[a] * phiUnit[a])))
          .reduce(add);
      return (
        factor * (along ? [along] : [thetaUnit, phiUnit]).reduce((sum, unit) => sum + abs(partAlong(unit)) ** 2, 0)
      );
    };
  }

  /** Of the plane wave, back toward its source. */
  monostatic(phasors: Phasors, direction: Vec3, along?: Vec3): number {
    return this.strengths(phasors, true)(times(direction, -1), along);
  }

  /** An echo width, or given the watts per metre that drive it, a gain. */
  planarPattern(phasors: Phasors, flatAxis: Axis, power?: number): PlanarPattern {
    const [u, v] = acrossAxes(flatAxis);
    const strength = this.strengths(phasors);
    const factor = 1 / (power === undefined ? (this.scene.planeWave?.amplitude ?? 1) ** 2 : 2 * eta0 * power);
    const inPlane = (angle: number) =>
      perAxis((axis) => (axis === u ? Math.cos(angle) : axis === v ? Math.sin(angle) : 0));
    const angles = Array.from({ length: 360 / planarStep }, (_, i) => (i * planarStep * Math.PI) / 180);
    return {
      frequency: phasors.frequency,
      flatAxis,
      quantity: power === undefined ? 'echoWidth' : 'gain',
      step: planarStep,
      tm: angles.map((angle) => factor * strength(inPlane(angle), unitVectors[flatAxis])),
      te: angles.map((angle) => factor * strength(inPlane(angle), inPlane(angle + Math.PI / 2))),
    };
  }
}
