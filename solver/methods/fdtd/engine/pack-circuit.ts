// Writes thin wires and lumped elements in the form that `kernels/circuit.as.ts` reads.
import type { LumpedElement } from '../grid/operator.ts';
import { op } from './format.ts';
import { doubleWords, floatWord } from './memory-image.ts';
import type { Packing } from './packing.ts';
import { earliest, latest, type RowPlace } from './row-programs.ts';

function writeElement(packing: Packing, element: LumpedElement, inertia: number, ends: [number, number]): number {
  const { image, fields, signals, records } = packing;
  const list = (words: number[]) => {
    const address = image.write(words);
    return [address, address + 4 * words.length];
  };
  const { taps, impedances, feeds } = element;
  const control = element.control
    ? writeElement(
        packing,
        { taps: element.control.taps, resistance: element.control.gain, impedances: [], feeds: [] },
        0,
        [0, 0],
      )
    : 0;
  const diode = element.diode ? image.write(doubleWords(element.diode.saturation, element.diode.thermal)) : 0;
  const resistance = impedances.reduce((sum, { b0 }) => sum + b0, element.resistance);
  return image.write([
    ...doubleWords(0, inertia, resistance),
    ...ends,
    ...list(
      taps.flatMap(({ slot, length, deposit }) => [fields.addressOf(slot), floatWord(length), floatWord(deposit)]),
    ),
    ...list(impedances.flatMap(({ b0, b1, b2, a1, a2 }) => doubleWords(b0, b1, b2, a1, a2, 0, 0))),
    ...list(
      feeds.flatMap(({ fraction, signal, record }) => [...doubleWords(fraction), signals[signal], records[record]]),
    ),
    control,
    diode,
  ]);
}

/**
 * A branch reads the old E, so it runs before the first of its rows. Each row then takes its part of the new
 * current, and a junction runs once all its branches have.
 */
export function packWires(packing: Packing): void {
  const { operator, image, fields, programs } = packing;
  const voltages = operator.junctions.map(({ keep, charge }) => image.write(doubleWords(0, keep, charge)));
  const meeting = operator.junctions.map((): { current: number; sign: number; place: RowPlace }[] => []);
  const deposits = new Map<number, number[]>();

  for (const branch of operator.branches) {
    const { from, to, inductance, taps } = branch;
    const current = writeElement(packing, branch, inductance / operator.timeStep, [voltages[from], voltages[to]]);
    const places = taps.map(({ slot }) => programs.placeOf(slot));
    const place = earliest(places);
    programs.add(place, 'beforeH', [op.branch, current]);
    programs.require(place, latest(places));
    meeting[from].push({ current, sign: -1, place });
    meeting[to].push({ current, sign: 1, place });
    for (const { slot, deposit } of taps) {
      const words = deposits.get(programs.rowOf(slot)) ?? [];
      words.push(fields.addressOf(slot), current, floatWord(deposit));
      deposits.set(programs.rowOf(slot), words);
    }
  }
  for (const [row, words] of deposits) {
    programs.add(programs.placeOfRow(row), 'afterE', [op.deposits, words.length / 3, ...words]);
  }
  meeting.forEach((branches, junction) => {
    if (branches.length === 0 || operator.junctions[junction].charge === 0) return;
    const places = branches.map(({ place }) => place);
    const flows = branches.flatMap(({ current, sign }) => [current, sign]);
    programs.add(latest(places), 'circuit', [op.junction, voltages[junction], branches.length, ...flows]);
    programs.require(earliest(places), latest(places));
  });
}

/** A lumped element corrects the new E on all its edges at once, so it runs after the last of its rows. */
export function packLumped(packing: Packing): void {
  const { operator, programs } = packing;
  for (const element of operator.lumped) {
    const inertia = element.taps.reduce((sum, { length, deposit }) => sum + (length * deposit) / 2, 0);
    const read = [...element.taps, ...(element.control?.taps ?? [])];
    const places = read.map(({ slot }) => programs.placeOfRow(programs.settledRow(slot)));
    const first = earliest(read.map(({ slot }) => programs.placeOf(slot)));
    for (const { slot } of element.taps) programs.settleAt(slot, latest(places));
    programs.add(latest(places), 'circuit', [op.lumped, writeElement(packing, element, inertia, [0, 0])]);
    programs.require({ j: first.j - 1, k: first.k - 1 }, latest(places));
  }
}
