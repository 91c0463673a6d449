// From media to update coefficients. Each pole is stepped by an auxiliary differential equation (ADE).
import { acrossAxes, perAxis } from '../../../geometry/vector.ts';
import { type Complex, divide } from '../../../linalg/complex.ts';
import { gyromagneticRatio } from '../../../model/materials/response.ts';
import type { Material, Pole } from '../../../model/scene/scene.ts';
import type { Coefficients, Gyrator, KerrNode, Relaxation } from '../grid/operator.ts';
import type { Field } from './mixing/medium.ts';
import { type Medium, weightOf } from './mixing/medium.ts';
import type { Voxels } from './voxels.ts';

/** Debye: τ·P′ + P = Δε·F. The others: P″ + γ·P′ + ω₀²·P = strength·F, with ω₀ = 0 for Drude. */
function relaxationOf(pole: Pole, timeStep: number): Relaxation {
  if (pole.type === 'debye') {
    const inertia = pole.tau / timeStep + 0.5;
    return { gain: pole.deltaEps / inertia, fromRate: 0, fromState: 1 / inertia };
  }
  const turn = (frequency: number) => 2 * Math.PI * frequency * timeStep;
  const spring = pole.type === 'lorentz' ? turn(pole.f0) ** 2 : 0;
  const strength = pole.type === 'lorentz' ? pole.deltaEps * spring : turn(pole.fp) ** 2;
  const inertia = 1 + turn(pole.gamma) / 2 + spring / 4;
  return { gain: strength / (2 * inertia), fromRate: 1 / inertia, fromState: spring / (2 * inertia) };
}

export class MediumStepper {
  readonly timeStep: number;
  private readonly relaxations = new Map<Pole | number, Relaxation>();

  constructor(timeStep: number) {
    this.timeStep = timeStep;
  }

  /** Loss and poles take the mean of the old and new field, which is stable however strong they are. */
  coefficients({ capacity, loss, mixture }: Medium, field: Field): Coefficients {
    if (capacity === Infinity) return { keep: 0, drive: 0 };
    const weights = new Map<Relaxation, number>();
    for (const [material, weight] of mixture) {
      for (const pole of (field === 'electric' ? material.poles : material.magneticPoles) ?? []) {
        // Debye poles of one time constant, as all skins have, share their state.
        const [key, unit, strength] =
          pole.type === 'debye' ? [pole.tau, { ...pole, deltaEps: 1 }, pole.deltaEps] : [pole, pole, 1];
        const relaxation = this.relaxations.get(key) ?? relaxationOf(unit, this.timeStep);
        this.relaxations.set(key, relaxation);
        weights.set(relaxation, (weights.get(relaxation) ?? 0) + weight * strength);
      }
    }
    const poles = [...weights].map(([relaxation, weight]) => ({ relaxation, weight }));
    const damping =
      poles.reduce((sum, { relaxation, weight }) => sum + weight * relaxation.gain, loss * this.timeStep) / 2;
    const plain = { keep: (capacity - damping) / (capacity + damping), drive: 1 / (capacity + damping) };
    return poles.length > 0 ? { ...plain, poles } : plain;
  }

  /**
   * The linearised Landau–Lifshitz–Gilbert equation, (1 ∓ jα)·m′ = ±j·(ω₀·m − ωm·h), by the trapezoidal rule. It joins
   * the two H of one node, which lie half a cell apart; the roots of their volumes make the exchange lossless.
   */
  gyrators({ mesh, faces }: Voxels): Gyrator[] {
    const gyrators: Gyrator[] = [];
    const seen = new Map<Material, Set<number>>();
    faces.visitWhere(
      ({ mixture }) => mixture.some(([material]) => material.ferrite),
      (_, node, { mixture }) => {
        for (const [material] of mixture) {
          const nodes = seen.get(material) ?? new Set();
          if (!material.ferrite || nodes.has(node)) continue;
          seen.set(material, nodes.add(node));
          const { axis, sign, bias, saturation, damping } = material.ferrite;
          const [u, v] = acrossAxes(axis).map((across) => {
            const slot = 6 * node + 3 + across;
            // A sample in a metal wall, or beyond the mesh, must stay zero.
            const index = mesh.indexOf(node);
            const isFree = mesh.hasFace(across, index) && !mesh.axes[across].isMetalWall(index[across]);
            const weight = isFree ? weightOf(faces.at(slot), material) : 0;
            const root = Math.sqrt(mesh.volumeOf(slot) / mesh.volumeOf(6 * node + 3 + axis));
            const { drive } = this.coefficients(faces.at(slot), 'magnetic');
            return { slot, scale: Math.sqrt(weight) * root, feedback: (drive * Math.sqrt(weight)) / root };
          });
          const turn = (tesla: number) => sign * 2 * Math.PI * gyromagneticRatio * tesla * this.timeStep;
          const inertia: Complex = [1, -sign * damping - turn(bias) / 2];
          gyrators.push({
            slots: [u.slot, v.slot],
            scales: [u.scale, v.scale],
            feedback: [u.feedback, v.feedback],
            gain: divide([0, -turn(saturation)], inertia),
            decay: divide([0, -turn(bias)], inertia),
          });
        }
      },
    );
    return gyrators;
  }

  kerrNodes({ edges }: Voxels): KerrNode[] {
    const susceptibility = ({ mixture }: Medium) =>
      mixture.reduce((sum, [{ kerr = 0 }, weight]) => sum + weight * kerr, 0);
    const nodes = new Set<number>();
    edges.visitWhere(
      (medium) => susceptibility(medium) > 0,
      (_, node) => nodes.add(node),
    );
    return [...nodes].map((node) => {
      const slots = perAxis((axis) => 6 * node + axis);
      const media = slots.map((slot) => edges.at(slot));
      return {
        slots,
        strength: perAxis((axis) => susceptibility(media[axis]) * this.coefficients(media[axis], 'electric').drive),
      };
    });
  }
}
