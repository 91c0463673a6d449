// What a user may ask of Slurm for a sweep. The forms are those of sbatch(1).

/** All but the last two are for each task of the array. What is left out is up to the cluster. */
export interface SlurmSettings {
  partition?: string;
  account?: string;
  time?: string;
  /** Default: from the solver's estimate. */
  mem?: string;
  cpusPerTask?: number;
  /** Default: one, or as many as it takes to fit the sweep into one array. */
  pointsPerTask?: number;
  /** Further options, each as `--name` or `--name=value`. */
  sbatch?: string[];
  /** The most tasks that run at once. */
  throttle?: number;
  /** How often a point that fails is tried again. */
  retries?: number;
}

export const usualRetries = 2;

const followed = 'Fieldwright sets it, or could not follow the job with it.';
const hasOwnSetting = 'It has a setting of its own.';

const reservedOptions: Record<string, string> = {
  array: followed,
  chdir: followed,
  clusters: 'Set SLURM_CLUSTERS instead, which squeue and scancel heed too.',
  'cpus-per-task': hasOwnSetting,
  error: followed,
  help: followed,
  'job-name': followed,
  output: followed,
  quiet: followed,
  'test-only': followed,
  usage: followed,
  version: followed,
  wait: followed,
  wrap: followed,
  account: hasOwnSetting,
  mem: hasOwnSetting,
  partition: hasOwnSetting,
  time: hasOwnSetting,
};

function optionFault(option: string): string | undefined {
  const [, name] = /^--([a-z][a-z-]*)(=[^\p{Cc}]*)?$/u.exec(option) ?? [];
  if (!name) return `Write the sbatch option '${option}' in its long form, such as --qos=long or --exclusive.`;
  // sbatch takes any unambiguous beginning of a name.
  const reserved = Object.keys(reservedOptions).find((each) => each.startsWith(name));
  return reserved && `--${reserved} cannot be passed on to sbatch. ${reservedOptions[reserved]}`;
}

/** What is wrong with the settings, if anything. */
export function settingsFault(settings: SlurmSettings): string | undefined {
  const text = (value: string | undefined, form: RegExp, fault: string) =>
    value !== undefined && !form.test(value) && `'${value}' ${fault}`;
  const count = (value: number | undefined, what: string, min = 1) =>
    value !== undefined &&
    !(Number.isInteger(value) && value >= min && value <= 100_000) &&
    `Give ${what} as a whole number from ${min} to 100000.`;
  const name = /^[^\s\p{Cc}]+$/u;
  const faults = [
    text(settings.partition, name, 'is not the name of a partition. sinfo lists them.'),
    text(settings.account, name, 'is not the name of an account.'),
    text(
      settings.time,
      /^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i,
      'is not a time limit. Give minutes, H:MM:SS or DAYS-HOURS, such as 30, 2:00:00 or 1-12.',
    ),
    text(settings.mem, /^\d+([KMGT]B?)?$/i, 'is not an amount of memory. Give a whole number, such as 800M or 4G.'),
    count(settings.cpusPerTask, 'the CPUs of a task'),
    count(settings.pointsPerTask, 'the points of a task'),
    count(settings.throttle, 'the tasks at once'),
    count(settings.retries, 'the retries', 0),
    ...(settings.sbatch ?? []).map(optionFault),
  ];
  return faults.find(Boolean) || undefined;
}
