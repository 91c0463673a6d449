// The runs of a deck that differ only in their frequencies and outputs, as one design.

import type {
  Design,
  DesignLoad,
  DesignNetwork,
  DesignOutput,
  DesignPort,
  Quantity,
} from '../../model/design/schema.ts';
import { materialLibrary } from '../../model/materials/library.ts';
import type { Deck, Entry, Load, Run, Unnamed } from './deck.ts';
import type { DeckWire } from './deck-wire.ts';
import { defaultSweep, mergeSweeps, shortestWavelength } from './frequencies.ts';
import { groundOf } from './ground.ts';
import { Layout } from './layout.ts';
import { patchObject } from './patch-surface.ts';
import { quantityOf, type Term } from './term.ts';

/** The deck's line for a path in the design, such as `objects[3]`. */
export type SourceLines = Record<string, number>;

export interface Model {
  layout: Layout;
  keys: Omit<Design, 'format'>;
  lines: SourceLines;
}

/** Below this, in S/m, a material would not count as a metal at every frequency. */
const minMetalSigma = 1e5;

/** An LD 5 becomes the wires' material where it covers them whole and alone. */
function findMetals(loads: readonly Load[]): { metals: Map<DeckWire, Term>; rest: Load[] } {
  const covers = Map.groupBy(
    loads.flatMap(({ metal }) => metal?.stretches ?? []),
    ({ wire }) => wire,
  );
  const metals = new Map<DeckWire, Term>();
  const rest = loads.filter(({ metal }) => {
    const isWhole = metal?.stretches.every(
      ({ wire, first, end }) => end - first === wire.segments && covers.get(wire)?.length === 1,
    );
    if (!metal || !isWhole || metal.sigma.value < minMetalSigma) return true;
    for (const { wire } of metal.stretches) metals.set(wire, metal.sigma);
    return false;
  });
  return { metals, rest };
}

function placeWires(layout: Layout, metals: ReadonlyMap<DeckWire, Term>, lines: SourceLines) {
  const own = new Map<Quantity, string>();
  function materialOf(wire: DeckWire): string {
    const term = metals.get(wire);
    if (!term) return 'pec';
    const sigma = quantityOf(term);
    if (sigma === materialLibrary.copper.sigma) return 'copper';
    if (!own.has(sigma)) own.set(sigma, `metal${own.size + 1}`);
    return own.get(sigma) ?? '';
  }
  const objects = layout.objects(materialOf).map(({ object, line }, i) => {
    lines[`objects[${i}]`] = line;
    return object;
  });
  const materials = Object.fromEntries([...own].map(([sigma, name]) => [name, { sigma }]));
  return { ...(own.size > 0 && { materials }), objects };
}

const stems: Readonly<Record<string, string>> = {
  line: 'line',
  admittance: 'network',
  probe: 'probe',
  fieldPlane: 'plane',
};

/** Names each item after its kind and its place in the list. */
function listed<Item extends { type: string }>(
  key: string,
  placed: [Unnamed<Item>, number][],
  lines: SourceLines,
  first = 0,
): Item[] {
  return placed.map(([item, line], i) => {
    const { type, ...fields } = item as { type: string };
    lines[`${key}[${first + i}]`] = line;
    return {
      type,
      name: `${stems[type] ?? (key === 'ports' ? 'source' : 'load')}${i + 1}`,
      ...fields,
    } as unknown as Item;
  });
}

/** `keepsMetalAsLoads` leaves the objects alike in all configurations, so that they share one set. */
export function modelOf(run: Run, deck: Deck, keepsMetalAsLoads: boolean): Model {
  const { setup, structure } = run;
  const used = new Set([...setup.sources, ...setup.loads, ...setup.networks].flatMap(({ wires }) => wires));
  const sweeps = deck.runs.flatMap((other) => (other.structure === structure && other.sweep) || []);
  const layout = new Layout(structure, setup.sleeves, used, Math.min(...sweeps.map(shortestWavelength)));
  const { metals, rest } = keepsMetalAsLoads ? { metals: new Map(), rest: setup.loads } : findMetals(setup.loads);
  const lines: SourceLines = { ports: run.line, ...(setup.ground && { ground: setup.ground.line }) };
  if (setup.secondMedium) lines['ground.secondMedium'] = setup.secondMedium.line;
  const place = <Item>(entries: readonly Entry<Item>[]) =>
    entries.flatMap((entry) => {
      const items = entry.place(layout);
      structure.budget.spend(entry.line, items.length);
      return items.map((item): [Item, number] => [item, entry.line]);
    });
  for (const { points } of structure.wires) structure.budget.spend(run.line, points.length);
  const reference = deck.referenceImpedance && { impedance: quantityOf(deck.referenceImpedance) };
  const ports = listed<DesignPort>('ports', place(setup.sources), lines).map((port) => ({ ...port, ...reference }));
  const loads = listed<DesignLoad>('loads', place(rest), lines);
  const networks = listed<DesignNetwork>('networks', place(setup.networks), lines);
  const ground = groundOf(run, layout, (run.sweep ?? defaultSweep(run.line)).first);
  const placed = placeWires(layout, metals, lines);
  const surface = patchObject(structure, layout);
  if (surface) lines[`objects[${placed.objects.push(surface.object) - 1}]`] = surface.line;
  const keys = {
    unit: layout.unit,
    ...placed,
    ...(surface?.files && { files: surface.files }),
    ports,
    drive: 'together' as const,
    ...(loads.length > 0 && { loads }),
    ...(networks.length > 0 && { networks }),
    ...(ground && { ground }),
  };
  return { layout, keys, lines };
}

/** The frequencies and outputs of runs that share a model. */
export function requestsOf(runs: readonly Run[], { layout }: Model, isPlaneWave: boolean) {
  const [{ structure, setup, line }] = runs;
  const sweeps = runs.map((run) => run.sweep ?? defaultSweep(run.line));
  const { frequencies, centre: frequency } = mergeSweeps(sweeps, structure.budget);
  const far: DesignOutput[] = [{ type: 'farField', frequency }, ...(isPlaneWave ? [{ type: 'rcs' as const }] : [])];
  const lines: SourceLines = { frequencies: sweeps[0].line, outputs: line };
  if (setup.illumination) lines[isPlaneWave ? 'planeWave' : 'sources'] = setup.illumination.line;
  // NE and NH often ask for the same points.
  const near = new Map<string, [Unnamed<DesignOutput>, number]>();
  for (const field of runs.flatMap((run) => run.nearFields)) {
    for (const output of field.place(layout, frequency)) near.set(JSON.stringify(output), [output, field.line]);
  }
  structure.budget.spend(line, near.size);
  const outputs = [...far, ...listed<DesignOutput>('outputs', [...near.values()], lines, far.length)];
  return { keys: { frequencies, outputs }, lines };
}
