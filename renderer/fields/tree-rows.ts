// The model tree's rows, as data.

import { formatFrequency, formatNumber } from '../../solver/base/format.ts';
import { candidateSolvers, descriptionOf, methodSettings } from '../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../solver/model/design/configurations.ts';
import type { Design, DesignObject } from '../../solver/model/design/schema.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { flatAxesOf } from '../editing/domain.ts';
import { isExcited } from '../editing/first-sweep.ts';
import { collections, isOwnField } from '../editing/item-paths.ts';
import { resolved } from '../editing/resolved.ts';
import { designField, valueAt } from '../editing/schema-fields.ts';
import { prefixedUnit } from '../report/charts/notation.ts';
import { kindIcons } from '../widgets/kind-icons.ts';
import { inWords } from './place.tsx';

export interface TreeRow {
  path: string;
  label: string;
  /** Chooses the icon: an item's type, or the key of a section. */
  kind: string;
  detail?: string;
  /** The material whose colour marks the row. */
  material?: string;
  /** Undefined for all but objects. */
  isHidden?: boolean;
  isLeftOut?: boolean;
  children?: TreeRow[];
}

export interface TreeSection extends TreeRow {
  heading?: string;
  /** Few designs need it, and this one does not use it. */
  isSpare: boolean;
}

function objectRow(object: DesignObject, path: string, parent?: Pick<TreeRow, 'isHidden' | 'isLeftOut'>): TreeRow {
  const flags = {
    isHidden: Boolean(object.hidden || parent?.isHidden),
    isLeftOut: Boolean(object.leftOut || parent?.isLeftOut),
  };
  const labels = object.type === 'voxels' ? Object.keys(object.labels ?? {}).length : 0;
  const material = 'material' in object && labels === 0 ? object.material : undefined;
  const isFlat = object.type === 'box' && object.min.some((low, axis) => low === object.max[axis]);
  return {
    path,
    label: object.name,
    kind: object.type === 'mesh' ? 'import' : isFlat ? 'rectangle' : object.type,
    detail: 'count' in object ? `× ${object.count}` : labels > 0 ? `${labels} label${labels > 1 ? 's' : ''}` : material,
    material,
    ...flags,
    children:
      'children' in object
        ? object.children.map((child, i) => objectRow(child, `${path}.children[${i}]`, flags))
        : undefined,
  };
}

function itemsOf(design: Design, scene: Scene, section: string): TreeRow[] {
  if (section === 'objects') return design.objects?.map((object, i) => objectRow(object, `objects[${i}]`)) ?? [];
  if (section === 'materials') {
    const names = Object.keys(design.materials ?? {});
    return names.map((name) => ({ path: `materials.${name}`, label: name, kind: 'material', material: name }));
  }
  const items = (valueAt(design, [section]) ?? []) as { type?: string; name?: string; wire?: string }[];
  return items.map(({ type = section, name, wire }, i) => {
    const path = `${section}[${i}]`;
    const output = section === 'outputs' ? scene.outputs.find((found) => found.path === path) : undefined;
    const detail = output && 'frequency' in output ? formatFrequency(output.frequency, 4) : wire;
    return {
      path,
      label: name ?? inWords(type),
      kind: section === 'outputs' && type in kindIcons ? type : section,
      detail: section === 'configurations' && name === shownConfiguration(design) ? 'shown' : detail,
    };
  });
}

function describeSweep(frequencies: readonly number[]): string | undefined {
  if (frequencies.length === 0) return undefined;
  const sorted = frequencies.toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (high > 1000 * low) return `${formatFrequency(low, 3)}–${formatFrequency(high, 3)}`;
  const { factor, symbol } = prefixedUnit(high < 2 * low ? low : high, 'Hz');
  return `${[...new Set([low, high].map((frequency) => formatNumber(frequency / factor)))].join('–')} ${symbol}`;
}

function summaryOf(design: Design, scene: Scene, section: string): string | undefined {
  const isSet = valueAt(design, [section]) !== undefined;
  switch (section) {
    case 'parameters':
      return String(Object.keys(design.parameters ?? {}).length || '');
    case 'frequencies':
      return isSet ? describeSweep(scene.frequencies) : isExcited(design) ? 'none' : 'set by first port';
    case 'ground':
      return design.ground?.type ?? 'none';
    case 'mesh':
      return scene.mesh.cell === undefined ? scene.mesh.accuracy : 'uniform';
    case 'symmetry':
      return Object.keys(design.symmetry ?? {}).join(', ') || 'none';
    case 'domain':
      return isSet ? `${3 - flatAxesOf(design).length}D` : 'automatic';
    case 'planeWave':
      return isSet ? 'on' : 'none';
    default:
      return methodSettings.find(({ key }) => key === section)?.summary?.(scene) ?? (isSet ? 'set' : 'automatic');
  }
}

const headings: Record<string, string[]> = {
  '': ['parameters', 'materials', 'objects'],
  Excitation: ['ports', 'loads', 'networks', 'sources', 'devices', 'planeWave'],
  Surroundings: ['ground', 'domain', 'symmetry'],
  Solving: [
    'frequencies',
    'outputs',
    'mesh',
    ...candidateSolvers.flatMap((id) => descriptionOf(id).settings?.key ?? []),
  ],
};
const usual = ['parameters', 'materials', 'objects', 'ports', 'loads', 'ground', 'domain', ...headings.Solving];

/** A section of the schema that has no heading comes last. Embedded files are never shown. */
const others = Object.keys(designField.fields).filter((key) => !isOwnField(key) && key !== 'files');
const sections = [...new Set([...Object.values(headings).flat(), ...others])];

export function treeSections(design: Design): TreeSection[] {
  const { scene } = resolved(design);
  const rows = sections.map((key): TreeSection => {
    const row = { path: key, label: designField.fields[key].title ?? inWords(key), kind: key };
    const heading = Object.keys(headings).find((name) => headings[name][0] === key);
    const isSpare = !usual.includes(key) && Object.keys(valueAt(design, [key]) ?? {}).length === 0;
    if (collections.includes(key)) return { ...row, heading, isSpare, children: itemsOf(design, scene, key) };
    return { ...row, heading, isSpare, detail: summaryOf(design, scene, key) };
  });
  return [{ path: '', label: design.name || 'Design', kind: 'design', detail: scene.unit, isSpare: false }, ...rows];
}

export const withDescendants = (rows: readonly TreeRow[]): TreeRow[] =>
  rows.flatMap((row) => [row, ...withDescendants(row.children ?? [])]);
