// Halves an operator across a mirror plane. The whole design is meshed and wired as usual, and then every field sample
// on the negative side is replaced by its image. Sources, monitors and outputs need know nothing of it.
import { type Axis, distance, perAxis } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import type {
  Derivative,
  Engine,
  FieldUpdate,
  LumpedElement,
  Operator,
  StridedDftMonitor,
  Tap,
  Term,
} from '../grid/operator.ts';
import { SampleMap } from '../grid/sample-map.ts';
import { isOnLine, nodeOfSlot, type Slot, shifted, YeeMesh } from '../grid/yee-mesh.ts';

/** Where a sample of the whole mesh is in the half. That gets `fraction` of what is added: its image adds the rest. */
interface Image {
  slot: Slot;
  sign: number;
  fraction: number;
  side: -1 | 0 | 1;
}

export interface Fold {
  operator: Operator;
  /** Makes an engine of the half look like one of the whole. */
  unfold(engine: Engine): Engine;
}

/** The plane is a mesh line, or halves a cell. A metal plane keeps that cell, and has its wall on the cell's far side. */
const firstKept = ({ cells }: MeshAxis, mirror: Mirror) =>
  mirror ? (mirror === 'pec' ? Math.floor : Math.ceil)(cells / 2) : 0;

export const steppedCells = (mesh: YeeMesh, mirrors: readonly Mirror[]): number =>
  mesh.axes.reduce((product, own, axis) => product * (own.cells - firstKept(own, mirrors[axis])), 1);

/** Where to read the current of a folded element that is not stepped: from the stepped one in its place. */
function currentsOf({ taps, feeds }: LumpedElement, stepped: readonly LumpedElement[], mesh: YeeMesh) {
  const placeOf = (own: readonly Tap[]) =>
    perAxis((axis) => own.reduce((sum, { slot }) => sum + mesh.positionOf(slot)[axis] / own.length, 0));
  const away = (other: LumpedElement) => distance(placeOf(other.taps), placeOf(taps));
  const twin = stepped.reduce((nearest, other) => (away(other) < away(nearest) ? other : nearest));
  const sign = Math.sign(taps[0].length * twin.taps[0].length);
  return feeds.map(({ record }, i) => ({ record, from: twin.feeds[i].record, sign }));
}

function foldOperator(whole: Operator, axis: Axis, mirror: NonNullable<Mirror>): Fold {
  const full = whole.mesh.axes[axis];
  const halvesCell = full.cells % 2 === 1;
  const start = firstKept(full, mirror);
  const halfAxis = new MeshAxis(
    [...full.lines.subarray(start, full.last + 1)],
    [mirror, full.boundaries[1]],
    full.cells - full.last,
  );
  const mesh = new YeeMesh(
    perAxis((a) => (a === axis ? halfAxis : whole.mesh.axes[a])),
    whole.mesh.order[0],
  );

  const stride = whole.mesh.strides[axis];

  function imageOf(slot: Slot): Image {
    const node = nodeOfSlot(slot);
    const within = node % stride;
    const line = ((node - within) / stride) % full.nodes;
    const beyond = Math.floor(node / (stride * full.nodes));
    const onLine = isOnLine(slot, axis);
    // In half cells.
    const offset = 2 * line + (onLine ? 0 : 1) - full.cells;
    const side = offset < 0 ? -1 : offset === 0 ? 0 : 1;
    const place = Math.max(0, ((full.cells + Math.abs(offset)) >> 1) - start);
    // The samples on lines are the tangential E and the normal H, which metal makes odd.
    const parity = onLine === (mirror === 'pec') ? -1 : 1;
    return {
      slot: 6 * (within + stride * (place + halfAxis.nodes * beyond)) + (slot % 6),
      sign: side < 0 ? parity : side === 0 ? Math.max(0, parity) : 1,
      fraction: side === 0 ? 1 : 0.5,
      side,
    };
  }

  function foldTerms<T extends Term>(terms: readonly T[], isSource: boolean): T[] {
    return terms.flatMap((term) => {
      const { slot, sign, fraction } = imageOf(term.slot);
      return sign === 0 ? [] : [{ ...term, slot, weight: term.weight * sign * (isSource ? fraction : 1) }];
    });
  }

  function foldTaps(taps: readonly Tap[], isAlone = false): Tap[] {
    const merged = new Map<Slot, Tap>();
    for (const tap of taps) {
      const { slot, sign, fraction } = imageOf(tap.slot);
      const { length = 0, deposit = 0 } = merged.get(slot) ?? {};
      merged.set(slot, {
        slot,
        length: length + sign * tap.length,
        deposit: deposit + sign * (isAlone ? 1 : fraction) * tap.deposit,
      });
    }
    return [...merged.values()];
  }

  const liesOn = (side: number, { taps }: LumpedElement) => taps.every(({ slot }) => imageOf(slot).side === side);

  function foldLumped(element: LumpedElement): LumpedElement {
    const control = element.control && { ...element.control, taps: foldTaps(element.control.taps) };
    return { ...element, taps: foldTaps(element.taps, liesOn(1, element)), control };
  }

  function foldDerivative({ inverse, decay, gain }: Derivative, isOnLines: boolean): Derivative {
    const half = { inverse: inverse.slice(start), decay: decay.slice(start), gain: gain.slice(start) };
    // A difference across the plane is one between a sample and its image.
    if (isOnLines && mirror === 'pec') half.inverse[0] = 0;
    else if (isOnLines ? !halvesCell : halvesCell && mirror === 'pec') half.inverse[0] *= 2;
    return half;
  }

  function foldUpdate({ derivatives, samples, coefficients }: FieldUpdate, isElectric: boolean): FieldUpdate {
    const [width, height, depth] = mesh.shape;
    const half = new SampleMap(width, height * depth);
    for (const row of half.rows.keys()) {
      const first = whole.mesh.node(shifted(mesh.indexOf(row * width), axis, start));
      const [from, skip] = [Math.floor(first / whole.mesh.shape[0]), first % whole.mesh.shape[0]];
      if (skip === 0) half.rows[row] = samples.rows[from];
      else if (samples.rows[from]) half.setRow(row, samples.expandRow(from).subarray(3 * skip));
    }
    const own = (a: Axis) => (a === axis ? foldDerivative(derivatives[a], isElectric) : derivatives[a]);
    return { derivatives: perAxis(own), samples: half, coefficients };
  }

  /** Each sample of the half is summed once, and stands for up to two of the monitor's. */
  function foldMonitor({ slots }: StridedDftMonitor) {
    const [places, signs] = [new Uint32Array(slots.length), new Int8Array(slots.length)];
    const known = new Map<Slot, number>();
    for (let i = 0; i < slots.length; i++) {
      const { slot, sign } = imageOf(slots[i]);
      const place = known.get(slot) ?? known.size;
      if (place === known.size) known.set(slot, place);
      places[i] = place;
      signs[i] = sign;
    }
    return { slots: Float64Array.from(known.keys()), places, signs };
  }

  // Of two elements that are each other's image, one is stepped, since two may not share an edge.
  const lumped = whole.lumped.filter((element) => !liesOn(-1, element)).map(foldLumped);
  const copies = whole.lumped
    .filter((element) => liesOn(-1, element))
    .flatMap((element) => currentsOf(foldLumped(element), lumped, mesh));
  const monitorImages = whole.monitors.map(foldMonitor);
  const operator: Operator = {
    ...whole,
    mesh,
    electric: foldUpdate(whole.electric, true),
    magnetic: foldUpdate(whole.magnetic, false),
    branches: whole.branches.map((branch) => ({ ...branch, taps: foldTaps(branch.taps) })),
    lumped,
    kerr: whole.kerr
      .filter(({ slots }) => imageOf(slots[axis]).side > 0)
      .map((node) => ({ ...node, slots: perAxis((a) => imageOf(node.slots[a]).slot) })),
    normalTerms: whole.normalTerms.flatMap(({ node, isMagnetic, taps }) => {
      // A sample along the plane lies level with the term, and has its parity.
      const own = imageOf(6 * node + (isMagnetic ? 3 : 0) + ((axis + 1) % 3));
      if (own.side < 0 || own.sign === 0) return [];
      const kept = taps.flatMap((tap) => {
        const { slot, side, sign } = imageOf(tap.slot);
        if (own.side === 0) return side === 0 ? [{ ...tap, slot }] : [];
        // A sample in the plane gets as much again from the term's image.
        return sign === 0 ? [] : [{ ...tap, slot, effect: tap.effect * (side === 0 ? 2 : 1) }];
      });
      return [{ node: nodeOfSlot(own.slot), isMagnetic, taps: kept }];
    }),
    injections: foldTerms(whole.injections, true),
    wave: whole.wave && { ...whole.wave, taps: foldTerms(whole.wave.taps, true) },
    fieldProbes: whole.fieldProbes.map((probe) => ({ ...probe, terms: foldTerms(probe.terms, false) })),
    monitors: whole.monitors.map((monitor, m) => ({
      ...monitor,
      slots: monitorImages[m].slots,
    })),
  };

  const unfold = (engine: Engine): Engine => ({
    threads: engine.threads,
    advance(steps, drive) {
      const records = engine.advance(steps, drive);
      for (const { record, from, sign } of copies) records[record] = records[from].map((current) => sign * current);
      return records;
    },
    spectrum(monitor, frequency) {
      const { places, signs } = monitorImages[monitor];
      const [half, values] = [engine.spectrum(monitor, frequency), new Float32Array(2 * places.length)];
      for (let i = 0; i < places.length; i++) {
        values[2 * i] = signs[i] * half[2 * places[i]];
        values[2 * i + 1] = signs[i] * half[2 * places[i] + 1];
      }
      return values;
    },
    valueAt(slot) {
      const image = imageOf(slot);
      return image.sign * engine.valueAt(image.slot);
    },
    fieldNorm: () => engine.fieldNorm(),
    reset: () => engine.reset(),
  });
  return { operator, unfold };
}

/** Across every mirror plane that is given. */
export function foldAll(whole: Operator, mirrors: readonly Mirror[]): Fold {
  return mirrors.reduce<Fold>(
    (outer, mirror, axis) => {
      if (!mirror) return outer;
      const inner = foldOperator(outer.operator, axis as Axis, mirror);
      return { operator: inner.operator, unfold: (engine) => outer.unfold(inner.unfold(engine)) };
    },
    { operator: whole, unfold: (engine) => engine },
  );
}
