import { ResonanceTable } from '../results/field-tables.tsx';
import { foundIn, inAnyRun, type Topic } from './topic.ts';

export const resonances: Topic = {
  name: 'Resonances',
  isIn: inAnyRun((run) => run.resonances),
  sheet: (traces) => ({
    plots: {},
    tables: foundIn(traces, (run) => run.resonances).map(([trace, found]) => (
      <ResonanceTable key={trace.name} trace={trace} resonances={found} />
    )),
  }),
  report: { section: 'ports', title: () => 'Resonances' },
};
