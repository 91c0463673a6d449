import { formatFrequency } from '../../../solver/base/format.ts';
import { extentAlong, isSparse } from '../charts/chart.ts';
import { significant } from '../charts/notation.ts';
import { curvesOf } from '../charts/series.ts';
import { leadingTrace } from '../charts/traces.ts';
import { GroupDelayPlot, ImpedancePlot, ReflectionPlot, ScatteringPlot, VswrPlot } from '../plots/port-plots.tsx';
import { SmithChart } from '../plots/smith-chart.tsx';
import { ConvergenceTable } from '../results/field-tables.tsx';
import { graph } from './graph.tsx';
import { choosePort, chooseRun, foundIn, hasPorts, inAnyRun, type Topic } from './topic.ts';

export const network: Topic = {
  name: 'S-parameters',
  isIn: hasPorts,
  sheet(traces, choose) {
    const shown = { traces, choice: { port: choosePort(traces, choose) } };
    const { ports, frequencies } = leadingTrace(traces).record.run;
    return {
      plots: {
        ...(ports.length > 1 && { scattering: (slot) => <ScatteringPlot {...shown} {...slot} /> }),
        impedance: (slot) => <ImpedancePlot {...shown} {...slot} />,
        reflection: (slot) => <ReflectionPlot {...shown} {...slot} />,
        smith: (slot) => <SmithChart {...shown} {...slot} />,
        vswr: (slot) => <VswrPlot {...shown} {...slot} />,
        ...(!isSparse(frequencies.length) && { delay: (slot) => <GroupDelayPlot {...shown} {...slot} /> }),
      },
    };
  },
  report: {
    section: 'ports',
    subject: 'Port',
    maxSubjects: Infinity,
    title: (name, index, count) => (count > 1 ? `Port ${index + 1}: ${name}` : 'Impedance and match'),
  },
  overview: { leadingPlots: 2 },
};

export const convergence: Topic = {
  name: 'Convergence',
  isIn: inAnyRun((run) => run.convergence),
  sheet(traces, choose) {
    const [trace, { frequency, steps }] = chooseRun(
      foundIn(traces, (run) => run.convergence),
      choose,
    );
    const plots = ['Resistance', 'Reactance'].map((name, part) =>
      graph(
        `${name}, ${formatFrequency(frequency)}`,
        curvesOf([trace], [''], () => steps.map(({ unknowns, impedance }) => [unknowns, impedance[part]])),
        () => ({ title: `${'RX'[part]} (Ω)`, describe: (ohms) => `${significant(ohms)} Ω` }),
        {
          name: `${name} by unknowns`,
          x: (curves) => ({
            title: 'Unknowns, N',
            domain: [0, extentAlong(curves, 0)[1]],
            describe: (n) => `N = ${n}`,
          }),
        },
      ),
    );
    return { plots: Object.assign({}, ...plots), tables: <ConvergenceTable trace={trace} steps={steps} /> };
  },
  report: { section: 'ports', isPerRun: true, title: () => 'Convergence' },
};
