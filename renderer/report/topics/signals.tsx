// Records in time.

import type { TimeSignal } from '../../../solver/results/field-results.ts';
import type { Point } from '../charts/chart.ts';
import { linearAxis, timeAxis } from '../charts/quantities.ts';
import { curvesOf, plotfulsOf } from '../charts/series.ts';
import type { Plots } from '../charts/sheet.ts';
import { gathered } from '../charts/traces.ts';
import { graph } from './graph.tsx';
import { inAnyRun, type Topic } from './topic.ts';

export const pointsOf = (signal?: TimeSignal): Point[] | undefined =>
  signal && Array.from(signal.values, (value, i) => [signal.start + i * signal.interval, value]);

const quantities: Record<string, string> = { '': 'Waveform', V: 'Voltage', A: 'Current' };

export const signals: Topic = {
  name: 'Signals',
  isIn: inAnyRun((run) => run.signals?.some(({ values }) => values.length > 0)),
  sheet(traces) {
    const plots: Plots = {};
    for (const unit of gathered(traces, (run) => run.signals?.map((signal) => signal.unit))) {
      const title = quantities[unit] ?? unit;
      const names = gathered(traces, (run) => run.signals?.flatMap((each) => (each.unit === unit ? each.name : [])));
      for (const [n, some] of plotfulsOf(names).entries()) {
        const labels = some.map((name) => name.replace(/^Waveform$| (voltage|current)$/, ''));
        const curves = curvesOf(traces, labels, ({ record }, i) =>
          pointsOf(record.run.signals?.find(({ name }) => name === some[i])),
        );
        const extras = { name: n > 0 ? `${title}, from ${labels[0]}` : title, x: timeAxis };
        Object.assign(
          plots,
          graph(title, curves, (extent) => linearAxis(unit ? title : 'Amplitude', unit, extent), extras),
        );
      }
    }
    return { plots };
  },
  report: { section: 'fields', title: () => 'Time signals' },
  overview: 'none',
};
