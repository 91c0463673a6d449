// The labels of a voxel model that is in the design.

import { Refusal } from '../../solver/base/diagnostic.ts';
import { perAxis } from '../../solver/geometry/vector.ts';
import type { Design, DesignSolid } from '../../solver/model/design/schema.ts';
import { embeddedVoxels } from '../../solver/model/readers/voxels/embed.ts';
import { setAt } from '../editing/items.ts';
import { type Keys, valueAt } from '../editing/schema-fields.ts';
import { edit, useProject } from '../state/project.ts';
import { LabelTable } from './label-table.tsx';
import { materialNames } from './named-inputs.tsx';

type Model = Extract<DesignSolid, { type: 'voxels' }>;

/** Empty where the file cannot be read, which is reported as a problem. */
function censusOf(design: Design, { file, size }: Model): ReadonlyMap<number, { count: number }> {
  try {
    return embeddedVoxels(design, file, size && perAxis((axis) => Number(size[axis]))).grid.census;
  } catch (error) {
    if (error instanceof Refusal) return new Map();
    throw error;
  }
}

/** `keys` lead to the model's `labels`. */
export function LabelEditor({ keys }: { keys: Keys }) {
  const design = useProject((state) => state.design);
  const model = valueAt(design, keys.slice(0, -1)) as Model;
  const census = censusOf(design, model);
  const labels = new Set([...[...census.keys()].filter(Boolean), ...Object.keys(model.labels ?? {}).map(Number)]);
  const rows = [...labels]
    .sort((a, b) => a - b)
    .map((label) => ({ label, count: census.get(label)?.count, material: model.labels?.[label] ?? model.material }));
  const choose = (chosen: number[], material: string) =>
    edit('Change tissue', (draft) => {
      for (const label of chosen) setAt(draft, [...keys, String(label)], material);
    });
  return <LabelTable rows={rows} materials={materialNames(design)} choose={choose} />;
}
