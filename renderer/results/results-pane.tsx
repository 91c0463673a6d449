import { ChartSpline, History, TriangleAlert } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useMemo, useState } from 'react';
import type { Design } from '../../solver/model/design/schema.ts';
import type { RunRecord } from '../../solver/results/run.ts';
import { SharedCursors } from '../report/charts/cursors.tsx';
import { PlotTools } from '../report/charts/plot-tools.ts';
import { configurationsOf, latestTraces, type SolvedConfiguration, type Trace } from '../report/charts/traces.ts';
import { chosenTraces } from '../report/results/chosen-traces.ts';
import { remarksOf } from '../report/results/remarks.tsx';
import { topics } from '../report/topics/topics.ts';
import { useComparison } from '../state/comparison.ts';
import { PlotMenu } from './plot-menu.tsx';
import { RunList } from './run-list.tsx';
import { type View, viewsOf } from './views.tsx';
import './results-pane.css';

interface ChooserProps {
  label: string;
  options: readonly string[];
  index: number;
  onChoose(index: number): void;
}

function Chooser({ label, options, index, onChoose }: ChooserProps) {
  return (
    <label className="results-chooser">
      {label}
      <select aria-label={label} value={index} onChange={(event) => onChoose(Number(event.target.value))}>
        {[...options.keys()].map((value) => (
          <option key={value} value={value}>
            {options[value]}
          </option>
        ))}
      </select>
    </label>
  );
}

function Notices({ traces, onOpen }: { traces: Trace[]; onOpen(): void }) {
  const stale = traces.filter(({ isStale }) => isStale).map(({ name }) => name);
  const remedy = traces[0].isChosen && !traces[0].isStale ? '' : ' Run again to update.';
  const warnings = remarksOf(traces).filter(({ isWarning }) => isWarning);
  return (
    <div className="results-notices" role="status">
      {stale.length > 0 && (
        <p>
          <History size={13} aria-hidden />
          <span>{`Stale: the design has changed since ${stale.join(' and ')} ran.${remedy}`}</span>
        </p>
      )}
      {warnings.length > 0 && (
        <button type="button" onClick={onOpen} title={warnings[0].text}>
          <TriangleAlert size={13} aria-hidden />
          <b>{warnings.length > 1 ? `${warnings.length} warnings` : '1 warning'}</b>
          <span>{`${warnings[0].trace.label}: ${warnings[0].message}`}</span>
        </button>
      )}
    </div>
  );
}

function Results({ traces, configurations }: { traces: Trace[]; configurations: SolvedConfiguration[] }) {
  // The tab and each choice are kept by name, and give way to the first while the runs lack them.
  const [wantedTab, setTab] = useState('Overview');
  const [wanted, setWanted] = useState<Record<string, string>>({});
  const isSideBySide = useComparison((comparison) => comparison.isSideBySide) && traces.length > 1;
  const views = useMemo(
    (): Record<string, View> => ({
      ...viewsOf(traces, configurations, isSideBySide),
      Runs: () => <RunList shown={traces} />,
    }),
    [traces, configurations, isSideBySide],
  );
  const tab = wantedTab in views ? wantedTab : 'Overview';
  const { content, choosers } = useMemo(() => {
    const choosers: Omit<ChooserProps, 'onChoose'>[] = [];
    const content = views[tab]((label, options) => {
      const index = Math.max(0, options.indexOf(wanted[label]));
      if (options.length > 1) choosers.push({ label, options, index });
      return index;
    });
    return { content, choosers };
  }, [views, tab, wanted]);

  return (
    <Tabs.Root className="results-tabs" value={tab} onValueChange={setTab}>
      <div className="results-bar">
        <Tabs.List aria-label="Result views">
          {Object.keys(views).map((name) => (
            <Tabs.Trigger key={name} value={name}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Notices traces={traces} onOpen={() => setTab('Details')} />
        <div className="results-choosers">
          {traces.length > 1 && topics.some(({ name }) => name === tab) && (
            <Chooser
              label="Layout"
              options={['Overlaid', 'Side by side']}
              index={Number(isSideBySide)}
              onChoose={(i) => useComparison.setState({ isSideBySide: i === 1 })}
            />
          )}
          {choosers.map((chooser) => (
            <Chooser
              key={chooser.label}
              {...chooser}
              onChoose={(i) => setWanted({ ...wanted, [chooser.label]: chooser.options[i] })}
            />
          ))}
        </div>
      </div>
      <SharedCursors>
        <PlotTools value={PlotMenu}>
          <Tabs.Content key={tab} value={tab} className="results-view">
            {content}
          </Tabs.Content>
        </PlotTools>
      </SharedCursors>
    </Tabs.Root>
  );
}

/** The runs that the user has picked, or else the latest of each solver. It fills its container. */
export function ResultsPane({ design, runs }: { design: Design; runs: RunRecord[] }) {
  const ids = useComparison((comparison) => comparison.ids);
  const traces = useMemo(() => {
    const found = ids ? chosenTraces(design, runs, ids) : latestTraces(design, runs);
    return found.length > 0
      ? found
      : chosenTraces(
          design,
          runs,
          runs.slice(-1).map(({ id }) => id),
        );
  }, [design, runs, ids]);
  const configurations = useMemo(() => configurationsOf(design, runs), [design, runs]);
  const isDriven = design.ports?.length || design.sources?.length || design.planeWave || design.domain;
  const steps = [
    ...(design.objects?.length || isDriven ? [] : ['draw an antenna or open an example']),
    ...(isDriven ? [] : ['add a port or a source']),
  ];
  return (
    <section className="results-pane" aria-label="Results">
      {traces.length > 0 ? (
        <Results traces={traces} configurations={configurations} />
      ) : (
        <div className="results-empty">
          <ChartSpline size={28} strokeWidth={1.5} aria-hidden />
          <strong>No results yet</strong>
          {`To see plots and figures here, ${steps.length > 0 ? `${steps.join(', ')}, then ` : ''}press Run.`}
        </div>
      )}
    </section>
  );
}
