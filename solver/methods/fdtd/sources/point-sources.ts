import { eps0, eta0, mu0 } from '../../../base/constants.ts';
import { errorAt, Refusal } from '../../../base/diagnostic.ts';
import { axes, type Vec3 } from '../../../geometry/vector.ts';
import { abs, conjugate, multiply, scale } from '../../../linalg/complex.ts';
import type { PointSource } from '../../../model/scene/scene.ts';
import type { Injection, Term } from '../grid/operator.ts';
import { axisOfSlot, isMagnetic, nodeOfSlot, type Slot } from '../grid/yee-mesh.ts';
import type { MediumStepper } from '../media/coefficients.ts';
import { termsAt } from '../media/sampling.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MonitorSet, Probe } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';

function isFree(voxels: Voxels, slot: Slot): boolean {
  const [axis, index] = [axisOfSlot(slot), voxels.mesh.indexOf(nodeOfSlot(slot))];
  if (!isMagnetic(slot)) return !voxels.isMetalEdge(axis, index);
  return voxels
    .edgesAround(axis, index)
    .some((edge) => voxels.mesh.hasEdge(edge.axis, edge.index) && !voxels.isMetalEdge(edge.axis, edge.index));
}

/** The samples outside metal that give the field along a direction at a point. */
export function freeTerms(voxels: Voxels, type: PointSource['type'], position: Vec3, direction: Vec3): Term[] {
  return axes
    .filter((axis) => direction[axis] !== 0)
    .flatMap((axis) =>
      termsAt(voxels, (type === 'electric' ? 0 : 3) + axis, position).map(({ slot, weight }) => ({
        slot,
        weight: weight * direction[axis],
      })),
    )
    .filter(({ slot }) => isFree(voxels, slot));
}

/** A current moment of `signal` A·m or V·m, shared among samples by their weights. */
export function injectionsOf(
  voxels: Voxels,
  stepper: MediumStepper,
  terms: readonly Term[],
  signal: number,
  factor = 1,
): Injection[] {
  return terms.map(({ slot, weight }) => {
    const { drive } = isMagnetic(slot)
      ? stepper.coefficients(voxels.faces.at(slot), 'magnetic')
      : stepper.coefficients(voxels.edges.at(slot), 'electric');
    const perDensity = stepper.timeStep * drive * (isMagnetic(slot) ? eta0 / mu0 : 1 / eps0);
    return { slot, signal, weight: (-factor * weight * perDensity) / voxels.mesh.volumeOf(slot) };
  });
}

/** A scene's point sources. They need two signals: the waveform, and its quadrature. */
export class PointSources {
  readonly signals: readonly [inPhase: number, quadrature: number];
  readonly injections: Injection[] = [];
  private readonly probes = new Map<PointSource, Probe>();

  constructor(sources: readonly PointSource[], voxels: Voxels, stepper: MediumStepper, monitors: MonitorSet) {
    this.signals = [monitors.newSignal(), monitors.newSignal()];
    for (const source of sources) {
      const { name, path, type, position, direction, moment } = source;
      const terms = freeTerms(voxels, type, position, direction);
      if (terms.length === 0) {
        throw new Refusal([
          errorAt(`${path}.position`, `Source '${name}' lies in or along metal, which shorts it. Move it.`),
        ]);
      }
      for (const [part, factor] of [moment[0], -moment[1]].entries()) {
        this.injections.push(...injectionsOf(voxels, stepper, terms, this.signals[part], factor));
      }
      this.probes.set(source, monitors.fieldProbe(terms, false));
    }
  }

  /** From −½ field·moment*: the sum of its real parts, in watts, and that of its sizes. */
  power(phasors: Phasors): { supplied: number; apparent: number } {
    let [supplied, apparent] = [0, 0];
    for (const [{ type, moment }, probe] of this.probes) {
      const own = scale(multiply(phasors.of(probe), conjugate(moment)), -1 / (type === 'electric' ? 2 : 2 * eta0));
      supplied += own[0];
      apparent += abs(own);
    }
    return { supplied, apparent };
  }
}
