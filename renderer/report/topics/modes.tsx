// Characteristic modes: their figures, how they move with frequency, and their currents.

import { formatFrequency } from '../../../solver/base/format.ts';
import type { CharacteristicModes } from '../../../solver/results/field-results.ts';
import type { Point } from '../charts/chart.ts';
import { fixed, significant } from '../charts/notation.ts';
import { linearAxis } from '../charts/quantities.ts';
import { curvesOf, maxSeries } from '../charts/series.ts';
import type { Sheet } from '../charts/sheet.ts';
import { gathered, outputFrequencies, type Trace } from '../charts/traces.ts';
import { ListTable } from '../results/list-table.tsx';
import { surfaceSheet } from './fields.tsx';
import { graph } from './graph.tsx';
import { at, chooseFrequency, foundIn, inAnyRun, joinedPlots, type SheetWith, type Topic, titleAt } from './topic.ts';

function ModeTable({ trace, frequency, modes }: CharacteristicModes & { trace: Trace }) {
  const rows = modes.map(({ eigenvalue, significance, angle }, i) => [
    String(i + 1),
    significant(eigenvalue),
    significant(significance),
    `${fixed(angle, 1)}°`,
  ]);
  return (
    <ListTable
      name="Characteristic modes"
      trace={trace}
      headings={['Mode', 'Eigenvalue', 'Significance', 'Angle']}
      rows={rows}
      note={`At ${formatFrequency(frequency)}, with the ports shorted. A mode resonates at an eigenvalue of 0, and is inductive above it.`}
    />
  );
}

const significanceTitle = 'Modal significance, by rank';
const maxPictured = 4;
const modeName = (index: number) => `Mode ${index + 1}`;

/** The currents of the most significant modes, and the graph once. */
function leadingModes(sheetWith: SheetWith, traces: Trace[]): Sheet {
  const sheet = sheetWith();
  const graphs = Object.entries(sheet.plots).filter(([key]) => key === significanceTitle);
  const counts = gathered(traces, (run) => run.characteristicModes?.map(({ modes }) => modes.length));
  const pictures = Array.from({ length: Math.min(maxPictured, ...counts) }, (_, i) => {
    const { [significanceTitle]: _graph, ...currents } = sheetWith({ Mode: modeName(i) }).plots;
    return currents;
  });
  return { ...sheet, plots: joinedPlots([...pictures, Object.fromEntries(graphs)]) };
}

export const characteristicModes: Topic = {
  name: 'Modes',
  isIn: inAnyRun((run) => run.characteristicModes?.length),
  sheet(traces, choose) {
    const frequencies = outputFrequencies(traces, (run) => run.characteristicModes);
    const frequency = chooseFrequency(frequencies, choose);
    const found = foundIn(traces, (run) => at(run.characteristicModes, frequency));
    const names = found[0][1].modes.map((_, i) => modeName(i));
    const hasCurrents = found.some(([, { surfaceCurrents }]) => surfaceCurrents);
    const mode = choose('Mode', hasCurrents ? names : []);
    const surfaces = foundIn(traces, (run) => at(run.characteristicModes, frequency)?.surfaceCurrents?.[mode]);
    const { plots, timeline } = surfaceSheet(surfaces, choose, `Current of mode ${mode + 1}`);
    const curves = curvesOf(traces, frequencies.length > 1 ? names.slice(0, maxSeries) : [], ({ record: { run } }, i) =>
      run.characteristicModes?.flatMap((own): Point[] =>
        own.modes[i] ? [[own.frequency, own.modes[i].significance]] : [],
      ),
    );
    return {
      plots: {
        ...plots,
        ...graph(significanceTitle, curves, () => linearAxis('Significance', '', [0, 1])),
      },
      tables: found.map(([trace, modes]) => <ModeTable key={trace.name} trace={trace} {...modes} />),
      timeline,
    };
  },
  report: {
    section: 'fields',
    subject: 'Frequency',
    maxSubjects: 4,
    title: titleAt('Characteristic modes'),
    compose: leadingModes,
  },
};
