// A labelled voxel model, as one solid for each of its materials.

import { Refusal } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { type Affine, scaling } from '../../geometry/affine.ts';
import { regionOfLabels } from '../../geometry/label-grid.ts';
import { perAxis } from '../../geometry/vector.ts';
import type { Design, DesignSolid } from '../design/schema.ts';
import type { ObjectFields } from '../fields/object-fields.ts';
import { embeddedVoxels } from '../readers/voxels/embed.ts';
import type { VoxelFile } from '../readers/voxels/read.ts';
import type { Material, VoxelSolid } from '../scene/scene.ts';

type DesignVoxels = Extract<DesignSolid, { type: 'voxels' }>;

function readFile(design: Design, { file, size }: DesignVoxels, fields: ObjectFields): VoxelFile | undefined {
  const counts = fields.reader.optional(size, (given) =>
    perAxis((a) => fields.count(`size[${a}]`, given[a], limits.voxels.alongAxis)),
  );
  if (size && !counts) return undefined;
  try {
    return embeddedVoxels(design, file, counts);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return void fields.fail('file', `cannot use '${file}'. ${error.message}`);
  }
}

/** A raw model is centred on the origin. */
function readFrame(
  { size, spacing }: DesignVoxels,
  { grid, frame }: VoxelFile,
  fields: ObjectFields,
): Affine | undefined {
  if (frame && (size || spacing))
    return void fields.fail(
      size ? 'size' : 'spacing',
      "is NIfTI, which has its own size. Leave out 'size' and 'spacing', or scale it.",
    );
  if (frame) return frame;
  if (spacing === undefined)
    return void fields.fail('spacing', "is raw, so it needs the size of its voxels. Give its 'spacing'.");
  const pitch = perAxis((a) =>
    Array.isArray(spacing) ? fields.size(`spacing[${a}]`, spacing[a]) : fields.size('spacing', spacing),
  );
  return { ...scaling(pitch, [0, 0, 0]), origin: perAxis((a) => (-pitch[a] * grid.size[a]) / 2) };
}

/** `materialAt` reports a name that is no material's, at the key that it is given. Empty where there is an error. */
export function readVoxelModel(
  design: Design,
  object: DesignVoxels,
  fields: ObjectFields,
  materialAt: (name: string, key: string) => Material | undefined,
): VoxelSolid[] {
  const { name, file, labels = {} } = object;
  const solids = fields.reader.whole(() => {
    const rest = materialAt(object.material, 'material');
    const named = new Map<number, Material | undefined>();
    for (const [label, material] of Object.entries(labels)) {
      if (!/^(0|[1-9]\d*)$/.test(label))
        fields.fail(`labels.${label}`, `has the label '${label}'. Write a whole number.`);
      named.set(Number(label), materialAt(material, `labels.${label}`));
    }
    const model = readFile(design, object, fields);
    const frame = model && readFrame(object, model, fields);
    if (!model || !frame) return [];
    const filled = [...model.grid.census.keys()].filter((label) => label > 0 || named.has(label));
    if (filled.length === 0) fields.fail('file', 'is empty: all its voxels are 0. Check that it is the right file.');
    const groups = Map.groupBy(filled, (label) => named.get(label) ?? rest);
    return [...groups].flatMap(([material, own]): VoxelSolid[] => {
      if (!material) return [];
      const region = regionOfLabels(model.grid, own);
      return [{ type: 'voxels', name: `${name}/${material.name}`, path: fields.path, material, file, region, frame }];
    });
  });
  return solids ?? [];
}
