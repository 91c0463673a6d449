// The meshes and voxel models that a design or script names beside itself. A project or a dropped file has no such place.

import { type Diagnostic, infoAt, Refusal, warningAt } from '../../../solver/base/diagnostic.ts';
import { formatBytes } from '../../../solver/base/format.ts';
import { limits } from '../../../solver/base/limits.ts';
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import { walkObjects } from '../../../solver/model/design/schema.ts';
import type { DesignSource } from '../../../solver/model/readers/design-source.ts';
import { meshExtensions, stepExtensions } from '../../../solver/model/readers/mesh/extensions.ts';
import { refuse } from '../system/refuse.ts';
import type { NamedFileSource } from './named-paths.ts';

/** For the files that a STEP assembly refers to, which are held to the same rules as those that a design names. */
export const referencedFiles = (readNamed: NamedFileSource, diagnostics: Diagnostic[]) => (name: string) => {
  try {
    const { bytes, warning } = readNamed(name, stepExtensions);
    if (warning) diagnostics.push(warningAt('files', warning));
    return bytes;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The cause names the user's folders, so it is told now and not embedded.
    diagnostics.push(infoAt('files', error.message));
    return undefined;
  }
};

/** One that cannot be read is left out with a warning, so that the design still opens. */
export async function embedNamedFiles(
  source: DesignSource,
  readNamed: NamedFileSource,
  signal?: AbortSignal,
): Promise<DesignSource> {
  const { design } = source;
  const variants = expandConfigurations(design);
  if (!variants.some(({ objects }) => walkObjects(objects).some(({ object }) => 'file' in object))) return source;
  const { missingFiles, withFiles } = await import('../../../solver/model/readers/mesh/embed.ts');
  const { embeddableFiles } = await import('../../../solver/model/readers/mesh/import.ts');
  const { contentsOf, describeMissing } = await import('../../../solver/model/readers/mesh/converted-step.ts');
  const { voxelExtensions } = await import('../../../solver/model/readers/voxels/import.ts');
  const endings = [...meshExtensions, ...voxelExtensions];
  const diagnostics = [...source.diagnostics];
  const options = { readReferenced: referencedFiles(readNamed, diagnostics), signal };
  const tried = new Set<string>();
  const files: Record<string, Uint8Array> = {};
  let total = 0;
  for (const variant of variants) {
    for (const name of missingFiles({ ...variant, files: { ...variant.files, ...design.files } })) {
      if (tried.has(name)) continue;
      if (tried.add(name).size > limits.design.namedFiles)
        refuse(`The design names over ${limits.design.namedFiles} files. Join some of them into one.`);
      try {
        const { bytes, warning } = readNamed(name, endings);
        total += bytes.length;
        if (total <= limits.bytes.embedded)
          Object.assign(files, await embeddableFiles(variant, { [name]: bytes }, options));
        if (warning) diagnostics.push(warningAt('files', warning));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        diagnostics.push(warningAt('files', error.message));
      }
      if (total > limits.bytes.embedded) {
        const max = formatBytes(limits.bytes.embedded);
        refuse(
          `With '${name}' the design's files have ${formatBytes(total)}, and the limit is ${max}. Use coarser ones.`,
        );
      }
    }
  }
  for (const name of Object.keys(files)) {
    const missing = describeMissing(name, contentsOf(files[name])?.missing);
    if (missing) diagnostics.push(warningAt('files', missing));
  }
  return { ...source, design: withFiles(design, files), diagnostics };
}
