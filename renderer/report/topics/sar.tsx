// The tabs of the results pane, and the sections of the report, that show SAR.

import { formatLength } from '../../../solver/base/format.ts';
import { axes, axisNames } from '../../../solver/geometry/vector.ts';
import { peaksOf } from '../../../solver/results/sar-results.ts';
import type { Choose, Plots } from '../charts/sheet.ts';
import { outputFrequencies, sceneOfRun, type Trace } from '../charts/traces.ts';
import { PeakPicture } from '../sar/peak-picture.tsx';
import { PowerBars } from '../sar/power-bars.tsx';
import { cellAt, centresOf, hottestPoint } from '../sar/sampling.ts';
import { sarScale } from '../sar/sar-scale.ts';
import { SarSlice } from '../sar/sar-slice.tsx';
import { AbsorptionTable, PeakTable, TissueKey } from '../sar/sar-tables.tsx';
import { at, chooseFrequency, chooseFrom, chooseRun, foundIn, inAnyRun, type Topic, titleAt } from './topic.ts';

const isIn = inAnyRun((run) => run.sar?.length);

function chooseResult(traces: Trace[], choose: Choose) {
  const frequency = chooseFrequency(
    outputFrequencies(traces, (run) => run.sar),
    choose,
  );
  const [trace, result] = chooseRun(
    foundIn(traces, (run) => at(run.sar, frequency)),
    choose,
  );
  return { trace, result };
}

export const sar: Topic = {
  name: 'SAR',
  isIn,
  sheet(traces, choose) {
    const { trace, result } = chooseResult(traces, choose);
    const places = [
      ...peaksOf(result).map(({ mass, cube }) => ({ label: `At ${mass} peak`, point: cube.center })),
      { label: 'At highest cell', point: hottestPoint(result.volume) },
    ];
    const slices = choose('Slices', [
      ...places.map(({ label }) => label),
      ...axisNames.map((name) => `Scan along ${name}`),
    ]);
    const show = chooseFrom(choose, 'Show', ['dB', 'Linear', 'Tissues']);
    const shared = { trace, result, scale: sarScale(result, show !== 'Linear') };
    const isAnatomy = show === 'Tissues';
    const tables = isAnatomy ? <TissueKey {...{ trace, result }} /> : <PeakTable {...{ trace, result }} />;
    const plots: Plots = { peaks: (slot) => <PeakPicture {...slot} {...shared} /> };
    if (slices < places.length) {
      for (const normal of axes) {
        const plane = { normal, at: places[slices].point[normal], isAnatomy };
        plots[axisNames[normal]] = ({ width, height }) => <SarSlice {...{ width, height, ...shared, ...plane }} />;
      }
      return { plots, tables };
    }
    const normal = axes[slices - places.length];
    const lines = result.volume.lines[normal];
    const [layers, first] = [centresOf(lines), cellAt(lines, places[0].point[normal])];
    const describe = (step: number) => formatLength(layers[step], sceneOfRun(trace.record).unit, 3);
    return {
      plots: {
        scan: ({ width, height, step = first }) => (
          <SarSlice {...{ width, height, ...shared, normal, isAnatomy }} at={layers[step]} />
        ),
      },
      tables,
      timeline: { name: `Slice along ${axisNames[normal]}`, count: layers.length, first, describe },
    };
  },
  report: {
    section: 'sar',
    subject: 'Frequency',
    isPerRun: true,
    title: titleAt('SAR'),
    note: () => 'Slices are through the 1 g peak, and the cubes of both peaks are red. Grey tissue is below the scale.',
  },
};

export const absorption: Topic = {
  name: 'Absorption',
  isIn,
  sheet(traces, choose) {
    const { trace, result } = chooseResult(traces, choose);
    return {
      plots: { bars: ({ width, height }) => <PowerBars {...{ trace, result, width, height }} /> },
      tables: <AbsorptionTable {...{ trace, result }} />,
    };
  },
  report: { section: 'sar', subject: 'Frequency', isPerRun: true, title: titleAt('Where the power goes') },
};
