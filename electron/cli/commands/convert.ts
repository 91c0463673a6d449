import { infoAt } from '../../../solver/base/diagnostic.ts';
import { extensionOf } from '../../../solver/formats/reader.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import { exportFile } from '../../host/files/export.ts';
import { isProjectName } from '../../host/files/open.ts';
import { isTouchstoneFile } from '../../host/files/touchstone.ts';
import { mergeRuns } from '../../host/store/run-records.ts';
import { realLocation } from '../../host/system/disk.ts';
import { refuse } from '../../host/system/refuse.ts';
import { openInput } from '../input/input.ts';
import type { DesignOptions, OutputOptions } from '../options/options.ts';
import { exitStatus, type Output } from '../process/output.ts';

export async function convert(
  from: string,
  to: string,
  options: DesignOptions & OutputOptions,
  output: Output,
): Promise<number> {
  if (realLocation(from) === realLocation(to)) refuse(`'${to}' is the input itself. Choose another name.`);
  if (isTouchstoneFile(from)) return (await import('./show.ts')).show([from], { ...options, output: [to] }, output);
  const extension = extensionOf(to);
  if (!['.fwp', '.json', '.nec', '.stl'].includes(extension)) {
    refuse(`Cannot convert to '${to}'. Name a design (.json), a project (.fwp), a deck (.nec) or triangles (.stl).`);
  }
  const { design, draftText, script, runs, studies = [], variants } = await openInput(from, options, output);
  // An unfinished design may be converted, as it may be saved, but not to a format that holds only numbers.
  const severity = extension === '.fwp' || extension === '.json' ? 'warning' : 'error';
  for (const variant of variants) {
    variant.tell(resolveDesign(variant.design).diagnostics.map((found) => ({ ...found, severity })));
  }
  if (output.hasError) {
    output.finish();
    return exitStatus.refused;
  }
  if (extension === '.stl' && variants.length > 1) {
    output.tell([
      infoAt(
        '',
        `STL holds one model: '${shownConfiguration(design) ?? variants[0].name}'. For another, use --configuration.`,
      ),
    ]);
  }

  if (isProjectName(to)) {
    const { updateProject } = await import('../../host/store/project-file.ts');
    const { mergeStudies } = await import('../../../solver/study/study.ts');
    updateProject(to, (stored) => ({
      design,
      draftText,
      ...(script && { script }),
      runs: mergeRuns(stored?.runs ?? [], runs),
      studies: mergeStudies(stored?.studies ?? [], studies),
    }));
  } else {
    if (runs.length + studies.length > 0)
      output.tell([infoAt('', `A design holds no results. They stay in '${from}'.`)]);
    await exportFile(to, design, []);
  }
  console.error(`Wrote ${to}`);
  output.finish();
  return exitStatus.done;
}
