// Active figures are those of a port while all are driven. They differ from its passive ones by the mutual coupling.
import type { RunRecord } from '../results/run.ts';

/** Whether its impedances, and all that follows from them, are active. Its S-matrix never is. */
export const isActive = ({ design, run }: Pick<RunRecord, 'design' | 'run'>): boolean =>
  design.drive === 'together' && run.ports.length > 1;

/** "Active impedance", "Active VSWR", "Best active match". */
export const activeName = (name: string): string =>
  name.startsWith('Best ')
    ? name.replace('Best', 'Best active')
    : `Active ${name.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase())}`;
