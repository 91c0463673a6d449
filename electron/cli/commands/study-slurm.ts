// `sweep --status` and `sweep --cancel`, and what `sweep --slurm` asks for.
import { infoAt } from '../../../solver/base/diagnostic.ts';
import type { SlurmSettings } from '../../../solver/study/slurm-settings.ts';
import type { Study } from '../../../solver/study/study.ts';
import { studyState, studyTitle } from '../../../solver/study/study-table.ts';
import { cancelOnSlurm, jobStandingOf, mergeSlurmPoints, slurmStatus } from '../../host/cluster/sweeps.ts';
import { refuse } from '../../host/system/refuse.ts';
import { type SlurmOptions, settingOptions, slurmOptions } from '../options/study-slurm-options.ts';
import { studyJson } from '../printing/study-output.ts';
import { exitStatus, type Output } from '../process/output.ts';

const givenIn = (options: SlurmOptions) => (option: (typeof slurmOptions)[number]) => option.attributeName() in options;

export const settingsOf = (options: SlurmOptions): SlurmSettings =>
  Object.fromEntries(
    settingOptions
      .filter(givenIn(options))
      .map((option) => [option.attributeName(), options[option.attributeName() as keyof SlurmSettings]]),
  );

export function checkSlurmOptions(options: SlurmOptions, project: string | undefined): void {
  const first = slurmOptions.find(givenIn(options));
  if (!first) return;
  if (!options.slurm && !options.status && !options.cancel) refuse(`${first.long} is for a cluster. Add --slurm.`);
  if (!project) refuse('A sweep on Slurm needs a project to keep its points in. Add -o NAME.fwp.');
}

/** Cancels the sweeps' jobs if asked to, merges what has finished, and tells where each stands. */
export async function tendSweeps(project: string, sweeps: Study[], cancels: boolean, output: Output): Promise<number> {
  const submitted = sweeps.filter((sweep) => jobStandingOf(project, sweep.id));
  if (submitted.length === 0) refuse(`'${project}' has no such sweep on Slurm. Submit one with --slurm.`);
  const [texts, studies]: [string[], object[]] = [[], []];
  for (const sweep of submitted) {
    const merged = cancels ? await cancelOnSlurm(project, sweep) : mergeSlurmPoints(project, sweep);
    const { text, ...slurm } = await slurmStatus(project, merged);
    texts.push(`${studyTitle(merged)}: ${studyState(merged)} ${text}\nWork folder: ${slurm.workFolder}`);
    studies.push({ ...studyJson(merged), slurm });
    if (slurm.state === 'ended') {
      output.tell([infoAt('', 'To try the missing points again, run the sweep with --slurm.')]);
    }
  }
  output.finish([], texts.join('\n\n'), { studies });
  return exitStatus.done;
}
