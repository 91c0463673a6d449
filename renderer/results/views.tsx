// What each tab of the results pane shows.
import { Fragment, type ReactNode } from 'react';
import { formatFrequency } from '../../solver/base/format.ts';
import type { Choose } from '../report/charts/sheet.ts';
import type { SolvedConfiguration, Trace } from '../report/charts/traces.ts';
import { Alerts, outsideSweep } from '../report/results/alerts.tsx';
import { ComparisonTable } from '../report/results/comparison-table.tsx';
import { SelfChecksTable, StatisticsTable } from '../report/results/detail-tables.tsx';
import { RemarkList } from '../report/results/remarks.tsx';
import { exceededLimits } from '../report/results/sar-wording.ts';
import { hasValues, ValuesTable } from '../report/results/values-table.tsx';
import { configurationSheet } from '../report/topics/configurations.tsx';
import { overviewOf } from '../report/topics/overview.ts';
import { chooseBoth, choosePort, type Topic } from '../report/topics/topic.ts';
import { topics } from '../report/topics/topics.ts';
import { SheetView } from './sheet-view.tsx';
import { SideBySide } from './side-by-side.tsx';

export type View = (choose: Choose) => ReactNode;

function overview(traces: Trace[], choose: Choose) {
  const choice = chooseBoth(traces, choose);
  const [port, frequency] = [choice.port, choice.frequency && formatFrequency(choice.frequency, 8)];
  const follow: Choose = (label, options) =>
    label === 'Port' ? port : label === 'Frequency' ? Math.max(0, options.indexOf(frequency || '')) : 0;
  const { plots, tables: topicTables } = overviewOf(traces, follow);
  const comparison = (
    <div>
      <Alerts texts={exceededLimits(traces)} isGrave />
      <Alerts texts={outsideSweep(traces, choice.frequency)} />
      <ComparisonTable traces={traces} choice={choice} isCompact />
    </div>
  );
  const tables =
    Object.keys(plots).length > 0 ? (
      comparison
    ) : (
      <div className="results-tables">
        {topicTables.map(([name, tables]) => (
          <Fragment key={name}>{tables}</Fragment>
        ))}
        {comparison}
      </div>
    );
  return <SheetView sheet={{ plots, tables }} isDigest />;
}

function details(traces: Trace[], choose: Choose) {
  const choice = chooseBoth(traces, choose);
  return (
    <div className="results-sheet">
      <Alerts texts={exceededLimits(traces)} isGrave />
      <Alerts texts={outsideSweep(traces, choice.frequency)} />
      <RemarkList traces={traces} />
      <div className="results-tables">
        <ComparisonTable traces={traces} choice={choice} />
        {topics.map((topic) => (
          <Fragment key={topic.name}>{topic.isIn(traces) && topic.details?.(traces, choice)}</Fragment>
        ))}
        <SelfChecksTable traces={traces} />
        <StatisticsTable traces={traces} />
      </div>
    </div>
  );
}

/** The choices are those of all the runs together. Each run follows them as far as it can. */
function sideBySide(topic: Topic, traces: Trace[], choose: Choose) {
  const chosen = new Map<string, string>();
  topic.sheet(traces, (label, options) => {
    const index = choose(label, options);
    chosen.set(label, options[index]);
    return index;
  });
  const follow: Choose = (label, options) => Math.max(0, options.indexOf(chosen.get(label) ?? ''));
  const columns = traces.map((trace) => {
    const alone = [{ ...trace, pen: { ...trace.pen, isBeneath: false } }];
    return { trace, sheet: topic.isIn(alone) ? topic.sheet(alone, follow) : undefined };
  });
  return <SideBySide columns={columns} />;
}

/** By the name of their tab, for what the runs hold. */
export function viewsOf(
  traces: Trace[],
  configurations: SolvedConfiguration[],
  isSideBySide = false,
): Record<string, View> {
  const views: Record<string, View> = { Overview: (choose) => overview(traces, choose) };
  for (const topic of topics.filter((each) => each.isIn(traces))) {
    views[topic.name] = (choose) =>
      isSideBySide ? sideBySide(topic, traces, choose) : <SheetView sheet={topic.sheet(traces, choose)} />;
  }
  if (configurations.length > 0) {
    views.Configurations = () => <SheetView sheet={configurationSheet(configurations)} areTablesWide />;
  }
  if (hasValues(traces)) {
    views.Values = (choose) => (
      <div className="results-sheet">
        <ValuesTable traces={traces} choice={{ port: choosePort(traces, choose) }} maxRows={501} />
      </div>
    );
  }
  return { ...views, Details: (choose) => details(traces, choose) };
}
