// From a voxel file, and perhaps its tissue table, to what a design needs of them.

import { type Diagnostic, refuse, warningAt } from '../../../base/diagnostic.ts';
import { checkSize, limits } from '../../../base/limits.ts';
import { norm, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { DesignMaterial, DesignSolid } from '../../design/schema.ts';
import { materialLibrary } from '../../materials/library.ts';
import { tidy } from '../lines.ts';
import { readVoxels } from './read.ts';
import type { TissueRow, TissueTable } from './tissue-table.ts';

export const voxelExtensions = ['.nii', '.nii.gz', '.raw', '.raw.gz'];

export interface VoxelImport {
  /** Voxels along each axis, and their size in metres. */
  size: Vec3;
  spacing: Vec3;
  /** Each label that occurs but 0, with its name in the table, and its material where the table tells it. */
  labels: { label: number; count: number; name?: string; material?: string }[];
  /** For the object. It needs a `name`, its `file`, and a `material` for the labels that have none. */
  fields: Pick<Extract<DesignSolid, { type: 'voxels' }>, 'type' | 'labels' | 'size' | 'spacing'>;
  /** For the design's `materials`: those whose properties the table gives. */
  materials: Record<string, DesignMaterial>;
  diagnostics: Diagnostic[];
}

/** The whole name must match: a blood vessel's wall is not blood. */
const synonyms: readonly (readonly [material: string, names: RegExp])[] = [
  ['vacuum', /^((internal |inner )?air( internal)?|background|vacuum|clear label)$/],
  ['skin', /^((dry )?skin( dry)?|scalp)$/],
  ['fat', /^((subcutaneous )?fat|sat|adipose( tissue)?)$/],
  ['muscle', /^(skeletal )?muscles?$/],
  ['cortical-bone', /^((cortical |compact )?(bone|skull)|(bone|skull) (cortical|compact))$/],
  ['cancellous-bone', /^((cancellous|spongy|trabecular) bone|(bone|skull) (cancellous|spongy|trabecular))$/],
  ['grey-matter', /^((brain )?gr[ae]y matter|gm)$/],
  ['white-matter', /^((brain )?white matter|wm)$/],
  ['csf', /^(csf|cerebro ?spinal fluid)$/],
  ['blood', /^blood$/],
  ['vitreous-humour', /^(eye )?vitreous( humou?r)?$/],
];

const lastPart = (name: string) => name.slice(name.lastIndexOf('/') + 1);

/** The library's material for a tissue's name in a table, if it has one. */
export function libraryTissueNamed(name: string): string | undefined {
  const words = lastPart(name)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  return synonyms.find(([, names]) => names.test(words))?.[0];
}

function materialsOf(rows: readonly TissueRow[]) {
  const materials = new Map<string, DesignMaterial>();
  const chosen = new Map<number, string | undefined>();
  for (const { label, name, properties } of rows) {
    const isTaken = name in materialLibrary || materials.has(name);
    const own = isTaken ? `${name} ${label}` : name;
    if (properties) materials.set(own, properties);
    chosen.set(label, properties ? own : libraryTissueNamed(name));
  }
  return { materials: Object.fromEntries(materials), chosen };
}

/**
 * A raw file needs its `size` and its `spacing` in metres, from the table or given here. The bytes are embedded as
 * they are. Throws a `Refusal` for a file that cannot be read.
 */
export function importVoxelFile(
  bytes: Uint8Array,
  given: { table?: TissueTable; size?: Vec3; spacing?: Vec3 } = {},
): VoxelImport {
  checkSize('The file', bytes.length, limits.bytes.model);
  const { table, size = table?.size } = given;
  const { grid, frame, warnings } = readVoxels(bytes, size);
  const spacing = frame ? perAxis((axis) => norm(frame.basis[axis])) : (given.spacing ?? table?.spacing);
  if (!spacing) refuse("A raw file does not tell the size of its voxels. Give its 'spacing'.");
  const rows = (table?.rows ?? []).filter(({ label }) => label > 0 && grid.census.has(label));
  const { materials, chosen } = materialsOf(rows);
  const labels = [...grid.census].flatMap(([label, { count }]) =>
    label > 0
      ? [{ label, count, name: rows.find((row) => row.label === label)?.name, material: chosen.get(label) }]
      : [],
  );
  if (labels.length === 0) refuse('All its voxels are 0, which is empty space. Check that it is the right file.');
  const unknown = labels
    .filter(({ material }) => !material)
    .map(({ label, name }) => (name ? `${label} (${lastPart(name)})` : label));
  const unmatched =
    unknown.length > 0 ? [`These labels have no material yet: ${unknown.join(', ')}. Choose one for each.`] : [];
  const inMillimetres = (axis: number) => `${tidy(1000 * spacing[axis])} mm`;
  return {
    size: grid.size,
    spacing,
    labels,
    fields: {
      type: 'voxels',
      labels: Object.fromEntries(labels.flatMap(({ label, material }) => (material ? [[label, material]] : []))),
      ...(!frame && { size: [...grid.size], spacing: [inMillimetres(0), inMillimetres(1), inMillimetres(2)] }),
    },
    materials,
    diagnostics: [
      ...[...warnings, ...unmatched].map((message) => warningAt('', message)),
      ...(table?.diagnostics ?? []),
    ],
  };
}
