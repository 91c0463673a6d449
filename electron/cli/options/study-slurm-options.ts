// The options of `sweep` that concern a cluster. Their values are judged when the sweep is submitted.
import { InvalidArgumentError, Option } from 'commander';
import type { SlurmSettings } from '../../../solver/study/slurm-settings.ts';

export interface SlurmOptions extends SlurmSettings {
  slurm?: boolean;
  detach?: boolean;
  status?: boolean;
  cancel?: boolean;
  workFolder?: string;
}

function whole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

export const settingOptions = [
  new Option('--partition <NAME>', 'or several, with commas'),
  new Option('--account <NAME>', 'to charge'),
  new Option('--time <LIMIT>', 'for each task: minutes, H:MM:SS or DAYS-HOURS'),
  new Option('--mem <SIZE>', "for each task, such as 4G (default: from the solver's estimate)"),
  new Option('--cpus-per-task <N>', 'the threads that solve a point (default: 1)').argParser(whole),
  new Option('--points-per-task <N>', 'default: 1, or as many as fit the sweep into one array').argParser(whole),
  new Option('--throttle <N>', 'the most tasks that run at once').argParser(whole),
  new Option('--retries <N>', 'of a point that fails (default: 2)').argParser(whole),
  new Option('--sbatch <OPTION>', 'passed on, as in --sbatch=--qos=long; may be repeated').argParser(
    (option, earlier: string[] = []) => [...earlier, option],
  ),
];

export const slurmOptions = [
  new Option('--slurm', 'solve the points as a job array, or attach to it; Ctrl-C leaves it running').conflicts(
    'threads',
  ),
  new Option('--detach', 'return once the job is in the queue'),
  new Option('--status', 'merge the finished points, and tell where the job stands').conflicts(['cancel', 'detach']),
  new Option('--cancel', 'cancel the job, and merge the finished points').conflicts('detach'),
  ...settingOptions,
  new Option('--work-folder <FOLDER>', 'on a file system that the nodes share (default: beside the project)'),
].map((option) => option.helpGroup('On a Slurm cluster:'));
