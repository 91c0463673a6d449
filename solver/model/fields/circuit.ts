// What ports, loads and networks have in common: a place on a wire, and a circuit of R, L and C.
import { suggestName } from '../../base/diagnostic.ts';
import type { DesignLoad, DesignTerminal, Quantity } from '../design/schema.ts';
import type { Circuit, Item, Wire, WireSite } from '../scene/scene.ts';
import type { FieldReader } from './field-reader.ts';

/** By name. A wire with an error is there, but undefined. */
export type WireTable = ReadonlyMap<string, Wire | 'leftOut' | undefined>;

type DesignCircuit = Pick<Extract<DesignLoad, { type: 'wire' }>, keyof Circuit>;

export function findWire(wire: string, { name, path }: Item, wires: WireTable, reader: FieldReader) {
  const found = wires.get(wires.has(wire) ? wire : wire.replace(/#\d+$/, ''));
  if (found === 'leftOut') {
    const remedy = `Put the wire back, or remove '${name}'.`;
    return void reader.fail(`${path}.wire`, `'${name}' is placed on '${wire}', which is left out. ${remedy}`);
  }
  if (!wires.has(wire)) {
    const remedy = suggestName(wire, [...wires.keys()]) || 'Draw a wire for it first.';
    reader.fail(`${path}.wire`, `'${name}' is placed on '${wire}', but there is no such wire. ${remedy}`);
  }
  return wires.has(wire) ? found : undefined;
}

export function readPosition(given: Quantity, name: string, path: string, reader: FieldReader): number {
  const at = reader.value(given, 'number', path);
  if (at < 0 || at > 1) reader.fail(path, `'${name}' is at ${at}, which is off its wire. Give a position from 0 to 1.`);
  return at;
}

export function readWireSite(
  site: Extract<DesignTerminal, { type: 'wire' }>,
  item: Item,
  wires: WireTable,
  reader: FieldReader,
): WireSite | undefined {
  const { name, path } = item;
  const at = readPosition(site.at, name, `${path}.at`, reader);
  const gap =
    site.gap === undefined ? undefined : reader.positive(site.gap, 'length', `${path}.gap`, `The gap of '${name}'`);
  const wire = findWire(site.wire, item, wires, reader);
  return wire && { type: 'wire', name, path, wire, at, gap };
}

export function readCircuit(circuit: DesignCircuit, { name, path }: Item, reader: FieldReader): Circuit {
  const topology = circuit.topology ?? 'series';
  function part(key: 'r' | 'l' | 'c', dimension: 'resistance' | 'inductance' | 'capacitance') {
    const given = circuit[key];
    if (given === undefined) return undefined;
    const value = reader.notNegative(given, dimension, `${path}.${key}`, `The ${dimension} of '${name}'`);
    if (value !== 0) return value;
    // A zero in series is a short, but for C; in parallel it is an open only for C. The others are likely slips.
    if (topology === (key === 'c' ? 'series' : 'parallel')) {
      const effect = key === 'c' ? 'breaks the circuit' : 'shorts the load';
      reader.fail(`${path}.${key}`, `A ${dimension} of zero in ${topology} ${effect}. Leave '${key}' out for none.`);
    }
    return undefined;
  }
  const [r, l, c] = [part('r', 'resistance'), part('l', 'inductance'), part('c', 'capacitance')];
  const x = reader.optional(circuit.x, (given) => reader.value(given, 'resistance', `${path}.x`)) || undefined;
  const q = reader.optional(circuit.q, (given) => reader.positive(given, 'number', `${path}.q`, `The Q of '${name}'`));
  const isEmpty =
    topology === 'parallel' ? !r && !l && !c && !x : (circuit.r ?? circuit.l ?? circuit.c ?? circuit.x) === undefined;
  if (isEmpty) reader.fail(path, `Load '${name}' has no parts. Give it r, l or c, or remove it.`);
  else if (topology === 'trap' && (circuit.l === undefined || circuit.c === undefined)) {
    reader.fail(path, `Trap '${name}' needs a coil and a capacitor. Give it both l and c.`);
  } else if (q && circuit.l === undefined) {
    reader.fail(`${path}.q`, `'${name}' has a Q but no coil. Give it l, or leave q out.`);
  }
  return { topology, r, l, c, x, q };
}
