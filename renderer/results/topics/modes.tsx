// Characteristic modes: their figures, how they move with frequency, and their currents.
import type { CharacteristicModes } from '../../../solver/model/field-results.ts';
import { formatFrequency } from '../../../solver/model/format.ts';
import type { Point } from '../../plots/chart.ts';
import { scaleOf } from '../../plots/field-scales.ts';
import { displays, phaseTimeline } from '../../plots/field-values.ts';
import { fixed, significant } from '../../plots/notation.ts';
import { linearAxis } from '../../plots/quantities.ts';
import { curvesOf, mostSeries } from '../../plots/series.ts';
import type { Plots } from '../../plots/sheet.ts';
import { SurfacePlot } from '../../plots/surface-plot.tsx';
import { gathered } from '../../plots/traces.ts';
import { ListTable } from '../list-table.tsx';
import { graph } from './graph.tsx';
import { at, chooseFrequency, chooseFrom, foundIn, frequenciesOf, inAnyRun, type Topic } from './topic.ts';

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
    const display = chooseFrom(choose, 'Show', hasCurrents ? displays.filter((each) => each !== 'Phase') : []);
    const plots: Plots = {};
    for (const [trace, { surfaceCurrents }] of found) {
      const surface = surfaceCurrents?.[mode];
      if (!surface) continue;
      const scale = scaleOf([surface.current], undefined, display, 'A/m');
      plots[trace.name] = (slot) => <SurfacePlot {...{ ...slot, trace, surface, display, scale }} />;
    }
    const curves = curvesOf(
      traces,
      frequencies.length > 1 ? names.slice(0, mostSeries) : [],
      ({ record: { run } }, i) =>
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
      timeline: display === 'Animation' ? phaseTimeline : undefined,
    };
  },
};
