// What is typed about the cluster, and the settings that it comes to. It is the same for all of a user's projects.
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { SlurmSettings } from '../../solver/study/slurm-settings.ts';

export const slurmFields = {
  partition: { label: 'Partition', placeholder: 'default' },
  account: { label: 'Account', placeholder: 'default' },
  time: { label: 'Time per task', placeholder: 'H:MM:SS' },
  mem: { label: 'Memory', placeholder: 'estimated' },
  cpusPerTask: { label: 'CPUs per task', placeholder: '1' },
  throttle: { label: 'Tasks at once', placeholder: 'all' },
  pointsPerTask: { label: 'Points per task', placeholder: 'fewest' },
  sbatch: { label: 'More options', placeholder: '--qos=long' },
} as const;

export type SlurmForm = Partial<Record<keyof typeof slurmFields, string>>;

export const useSlurmForm = create<SlurmForm>()(persist(() => ({}), { name: 'fieldwright.slurm' }));

export function slurmSettingsOf(form: SlurmForm): SlurmSettings {
  const text = (key: keyof SlurmForm) => form[key]?.trim() || undefined;
  const number = (key: keyof SlurmForm) => (text(key) === undefined ? undefined : Number(text(key)));
  return {
    partition: text('partition'),
    account: text('account'),
    time: text('time'),
    mem: text('mem'),
    // With no setting at all, those of the sweep's last job would stand.
    cpusPerTask: number('cpusPerTask') ?? 1,
    throttle: number('throttle'),
    pointsPerTask: number('pointsPerTask'),
    sbatch: text('sbatch')?.split(/\s+(?=-)/),
  };
}
