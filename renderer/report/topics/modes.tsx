// Characteristic modes: their figures, how they move with frequency, and their currents.

import { formatFrequency } from '../../../solver/base/format.ts';
import type { CharacteristicModes } from '../../../solver/results/field-results.ts';
import type { Point } from '../charts/chart.ts';
import { fixed, significant } from '../charts/notation.ts';
import { linearAxis } from '../charts/quantities.ts';
import { curvesOf, maxSeries } from '../charts/series.ts';
import { gathered } from '../charts/traces.ts';
import { ListTable } from '../results/list-table.tsx';
import { surfaceSheet } from './fields.tsx';
import { graph } from './graph.tsx';
import { at, chooseFrequency, foundIn, frequenciesOf, inAnyRun, type Topic } from './topic.ts';

function ModeTable({ frequency, modes }: CharacteristicModes) {
  const rows = modes.map(({ eigenvalue, significance, angle }, i) => [
    String(i + 1),
    significant(eigenvalue),
    significant(significance),
    `${fixed(angle, 1)}°`,
  ]);
  return (
    <ListTable
      name="Characteristic modes"
      headings={['Mode', 'Eigenvalue', 'Significance', 'Angle']}
      rows={rows}
      note={`At ${formatFrequency(frequency)}, with the ports shorted. A mode resonates at an eigenvalue of 0, and is inductive above it.`}
    />
  );
}

export const characteristicModes: Topic = {
  name: 'Modes',
  isIn: inAnyRun((run) => run.characteristicModes?.length),
  sheet(traces, choose) {
    const frequencies = gathered(traces, (run) => frequenciesOf(run.characteristicModes));
    const frequency = chooseFrequency(frequencies, choose);
    const found = foundIn(traces, (run) => at(run.characteristicModes, frequency));
    const names = found[0][1].modes.map((_, i) => `Mode ${i + 1}`);
    const hasCurrents = found.some(([, { surfaceCurrents }]) => surfaceCurrents);
    const mode = choose('Mode', hasCurrents ? names : []);
    const surfaces = foundIn(traces, (run) => at(run.characteristicModes, frequency)?.surfaceCurrents?.[mode]);
    const { plots, timeline } = surfaceSheet(surfaces, choose);
    const curves = curvesOf(traces, frequencies.length > 1 ? names.slice(0, maxSeries) : [], ({ record: { run } }, i) =>
      run.characteristicModes?.flatMap((own): Point[] =>
        own.modes[i] ? [[own.frequency, own.modes[i].significance]] : [],
      ),
    );
    return {
      plots: {
        ...plots,
        ...graph('Modal significance, by rank', curves, () => linearAxis('Significance', '', [0, 1])),
      },
      tables: found.map(([trace, modes]) => <ModeTable key={trace.name} {...modes} />),
      timeline,
    };
  },
};
