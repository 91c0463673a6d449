// What a field holds when it is first added: valid, and in scale with the design.

import { formatFrequency, formatPrefixed } from '../../solver/base/format.ts';
import type { Dimension } from '../../solver/base/units.ts';
import { diagonalOf } from '../../solver/geometry/bounds.ts';
import type { Design, Quantity } from '../../solver/model/design/schema.ts';
import { wiresOf } from '../../solver/model/structure/assembly.ts';
import { domainAround } from './domain.ts';
import { likelyResonance, sweepAround } from './first-sweep.ts';
import { freshName, type NamedList, namesIn } from './items.ts';
import { inUnit, pointInUnit, roundUp125 } from './quantity.ts';
import { resolved } from './resolved.ts';
import { type Field, type Keys, tagOf, valueAt } from './schema-fields.ts';
import { boundsOfObjects } from './shapes.ts';

export const emptyDesign: Design = { format: 1, unit: 'mm' };

export function centreFrequency(design: Design): number {
  const { scene } = resolved(design);
  return scene.frequencies[Math.floor(scene.frequencies.length / 2)] ?? likelyResonance(scene) ?? 300e6;
}

/** In ohms: a usual reactance for each part of a trap. */
const trapReactance = 200;

export function trapFor(frequency: number) {
  const omega = 2 * Math.PI * frequency;
  const [l, c] = [formatPrefixed(trapReactance / omega, 'H', 4), formatPrefixed(1 / (omega * trapReactance), 'F', 4)];
  return { topology: 'trap', l, c, q: 200 } as const;
}

function sectionDefault(design: Design, section: Keys[number], field: Field): unknown {
  if (section === 'frequencies' && field.kind === 'group') return sweepAround(centreFrequency(design));
  if (section === 'domain') return domainAround(design);
  if (section === 'planeWave') return { direction: [1, 0, 0], polarization: [0, 0, 1] };
  // Average ground.
  if (section === 'ground' && tagOf(field) === 'real') return { type: 'real', epsR: 13, sigma: 0.005 };
  return undefined;
}

const typical: Partial<Record<Dimension, Quantity>> = {
  number: 1,
  time: '10 ps',
  resistance: 50,
  conductivity: 1,
  conductance: '10 mS',
  current: '10 mA',
  fluxDensity: '0.1 T',
};

const up = [0, 0, 1];

/** By the key of a field, where its dimension says too little. Each must fit every field that has that key and kind. */
const usual: Partial<Record<Field['kind'], Record<string, unknown>>> = {
  tuple: { axis: up, normal: up, direction: up, xAxis: [1, 0, 0], bias: [0, 0, '0.1 T'] },
  quantity: { angle: 90, theta: 90, count: 16, sides: 24, epsR: 3, q: 100, kerr: 1e-18, saturation: '0.18 T' },
  choice: { direction: '+z', normal: 'z' },
  text: { node: 'a' },
};

/** What depends on the model: places and sizes in it, and names. */
function suited(design: Design, keys: Keys, field: Field): unknown {
  const { scene } = resolved(design);
  const [section, key] = [keys[0], keys[keys.length - 1]];
  const bounds = boundsOfObjects(scene.objects) ?? { min: [-0.05, -0.05, -0.05], max: [0.05, 0.05, 0.05] };
  const roundedLength = (part: number) => roundUp125(inUnit(part * diagonalOf(bounds), scene.unit));
  if (field.kind === 'text' && key === 'name' && keys.length > 1) {
    return freshName(String(section).replace(/s$/, ''), namesIn(design, section as NamedList));
  }
  if (field.kind === 'variants' && key === 'to' && wiresOf(scene).length < 2) return { type: 'open' };
  if (field.kind === 'text' && key === 'wire') {
    const wires = wiresOf(scene);
    return (wires[keys.includes('to') ? 1 : 0] ?? wires[0])?.name;
  }
  if (field.kind === 'tuple' && (key === 'min' || key === 'max')) {
    // A gap is a short line, and any other box holds the model.
    if (['ports', 'loads', 'devices'].includes(String(section))) return [0, 0, key === 'max' ? roundedLength(0.02) : 0];
    return pointInUnit(bounds[key], scene.unit);
  }
  if (field.kind !== 'quantity') return undefined;
  if (key === 'at' && field.dimension === 'number') return 0.5;
  if (key === 'sigma' && section === 'loads') return 5.8e7;
  // Sea water.
  if (keys.includes('secondMedium') && (key === 'epsR' || key === 'sigma')) return key === 'epsR' ? 81 : 5;
  if (key === 'endRadius') return valueAt(design, [...keys.slice(0, -1), 'radius']);
  const part = { radius: 0.001, thickness: 0.001, cell: 0.02, length: 0.5, distance: 2 }[key];
  return part && roundedLength(part);
}

/** `previous` is what the place held in another form. Whatever still applies is carried over. */
export function startingValue(design: Design, keys: Keys, field: Field, previous?: unknown): unknown {
  const special = keys.length === 1 ? sectionDefault(design, keys[0], field) : undefined;
  if (special !== undefined) return special;
  const fitting =
    previous === undefined ? (suited(design, keys, field) ?? usual[field.kind]?.[keys[keys.length - 1]]) : undefined;
  if (fitting !== undefined) return fitting;
  const single = Array.isArray(previous) ? previous[0] : typeof previous === 'object' ? undefined : previous;
  const inner = (key: Keys[number], child: Field, old?: unknown) => startingValue(design, [...keys, key], child, old);
  switch (field.kind) {
    case 'quantity':
      if (field.dimension === 'frequency') return single ?? formatFrequency(centreFrequency(design), 4);
      return single ?? typical[field.dimension ?? 'number'] ?? 0;
    case 'text':
      return '';
    case 'flag':
      return false;
    case 'constant':
      return field.value;
    case 'choice':
      return single ?? field.options[0];
    case 'tuple':
      return field.items.map((item, i) => inner(i, item, single));
    case 'list':
      return [inner(0, field.item)];
    case 'table':
      return {};
    case 'variants':
      return startingValue(design, keys, field.options[0], previous);
    case 'group': {
      const old = (previous ?? {}) as Record<string, unknown>;
      const entries = Object.entries(field.fields).map(([key, child]) => {
        if (child.kind !== 'constant' && old[key] !== undefined) return [key, old[key]];
        // A circuit needs at least one part.
        const isFirstPart = key === 'r' && 'topology' in field.fields && !('l' in old || 'c' in old || 'x' in old);
        return [key, child.optional && !isFirstPart ? undefined : inner(key, child)];
      });
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
  }
}

/** The next entry of a list: one more step where the last two are numbers or points, and else the last again. */
export function continued(items: readonly unknown[]): unknown {
  function step(before: unknown, last: unknown): unknown {
    if (typeof before === 'number' && typeof last === 'number') return Number((2 * last - before).toPrecision(12));
    return Array.isArray(before) && Array.isArray(last) ? last.map((part, i) => step(before[i], part)) : last;
  }
  return step(items.at(-2), items.at(-1));
}
