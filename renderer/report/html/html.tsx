// One self-contained HTML file. Nothing that this imports may import CSS, as it also runs in plain Node.

import { Fragment } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describeDiagnostic } from '../../../solver/base/diagnostic.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { omissionsOf } from '../../../solver/model/resolve/omissions.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { configurationsOf, isImported, latestTraces, type SolvedConfiguration, type Trace } from '../charts/traces.ts';
import { Alerts } from '../results/alerts.tsx';
import { chosenTraces } from '../results/chosen-traces.ts';
import { remarksOf } from '../results/remarks.tsx';
import { exceededLimits } from '../results/sar-wording.ts';
import { VerificationSection } from '../results/verification-tables.tsx';
import { configurationSheet } from '../topics/configurations.tsx';
import { DesignTables } from './design-tables.tsx';
import { MeshSection } from './mesh-picture.tsx';
import { ModelPicture } from './model-picture.tsx';
import type { Includes, ReportOptions } from './options.ts';
import { Checks, SheetSection, Summary, TopicSections, Values } from './result-sections.tsx';
import { StudySections } from './study-sections.tsx';
import { stylesheet } from './stylesheet.ts';

export interface ReportContent extends ReportOptions {
  design: Design;
  /** Oldest first. Without `comparesAll`, the latest of each solver is reported. */
  runs: RunRecord[];
  version: string;
}

const namesOf = (traces: Trace[]) => [...new Set(traces.map(({ name }) => name))].join(' and ');

/** What a reader must know before trusting the figures. */
function caveats(traces: Trace[], errors: string[], listsWarnings: boolean): string[] {
  const stale = traces.filter(({ isStale }) => isStale);
  const warnings = remarksOf(traces).filter(({ isWarning }) => isWarning);
  return [
    stale.length > 0 &&
      `The ${namesOf(stale)} results are stale: they are of an earlier design than the one that this report describes.`,
    errors.length > 0 && `The design has errors, and the parts with them are left out. ${errors.slice(0, 5).join(' ')}`,
    listsWarnings &&
      warnings.length > 0 &&
      `The runs gave ${warnings.length > 1 ? `${warnings.length} warnings` : 'a warning'}: see “Checks and statistics”.`,
    ...(listsWarnings ? [] : warnings.map(({ trace, text }) => `${trace.label} warning: ${text}`)),
  ].filter((caveat) => caveat !== false);
}

/** A design, or one of its configurations, with its results. */
function Part({ design, traces, runs, has }: { design: Design; traces: Trace[]; runs: RunRecord[]; has: Includes }) {
  const { scene, diagnostics } = resolveDesign(design);
  const isSolved = traces.length > 0;
  const hasModel = !isSolved || !traces.every(({ record }) => isImported(record));
  return (
    <>
      <Alerts texts={caveats(traces, hasModel ? diagnostics.map(describeDiagnostic) : [], has('checks'))} />
      {hasModel && diagnostics.length === 0 && <Alerts texts={omissionsOf(design).map(({ message }) => message)} />}
      {isSolved && has('summary') && <Summary traces={traces} />}
      {has('verification') && <VerificationSection design={design} runs={runs} />}
      {hasModel && (has('model') || has('design')) && (
        <section>
          <h2>Model</h2>
          {has('model') && <ModelPicture scene={scene} />}
          {has('design') && <DesignTables design={design} scene={scene} />}
        </section>
      )}
      {isSolved && (
        <>
          {has('mesh') && <MeshSection traces={traces} />}
          <TopicSections traces={traces} has={has} />
          {has('checks') && <Checks traces={traces} />}
          {has('values') && <Values traces={traces} />}
        </>
      )}
    </>
  );
}

const withConfiguration = ({ name, traces }: SolvedConfiguration): Trace[] =>
  traces.map((trace) => ({ ...trace, label: `${trace.label}, ${name}` }));

/** Past so many, a configuration has only its row in the table. */
const maxParts = 12;

function Report({ design, runs, version, sections, notes, comparesAll, runNames, studies = [] }: ReportContent) {
  const has: Includes = (section) => sections?.includes(section) ?? true;
  const name = design.name ?? 'Untitled';
  const configurations = comparesAll ? [] : configurationsOf(design, runs);
  const solved = configurations.filter(({ traces }) => traces.length > 0);
  const latest = solved.length > 0 ? solved.flatMap((each) => each.traces) : latestTraces(design, runs);
  const traces =
    comparesAll || latest.length === 0
      ? chosenTraces(
          design,
          runs,
          runs.map(({ id }) => id),
          runNames,
        )
      : latest;
  const isSolved = traces.length > 0;
  const reported = has('studies') ? studies : [];
  const days = traces.map(({ record }) => record.finishedAt.slice(0, 10)).sort();
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta
          httpEquiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="generator" content={`Fieldwright ${version}`} />
        <title>{`${name}: simulation report`}</title>
        <style>{stylesheet}</style>
      </head>
      <body>
        <header>
          <h1>{name}</h1>
          <p className="muted">{`Simulation report${isSolved ? ` · ${traces[0].isChosen ? 'runs:' : 'solved by'} ${namesOf(traces)} · ${days.at(-1)}` : ''} · Fieldwright ${version}`}</p>
          {design.notes && <p>{design.notes}</p>}
        </header>
        <main>
          <Alerts texts={exceededLimits(solved.length > 0 ? solved.flatMap(withConfiguration) : traces)} isGrave />
          {notes?.trim() && (
            <section>
              <h2>Notes</h2>
              <p className="notes">{notes.trim()}</p>
            </section>
          )}
          {!isSolved && reported.length === 0 && (
            <p className="notice">This design has not been solved, so the report has no results.</p>
          )}
          {solved.length === 0 && <Part design={design} traces={traces} runs={runs} has={has} />}
          {solved.length > 1 && has('summary') && (
            <SheetSection
              title="Configurations"
              sheet={configurationSheet(configurations)}
              note={solved.length > maxParts && `The first ${maxParts} are reported in full.`}
            />
          )}
          {solved.slice(0, maxParts).map((each) => (
            <Fragment key={each.name}>
              <h1 className="configuration">{`Configuration: ${each.name}`}</h1>
              <Part design={each.design} traces={each.traces} runs={runs} has={has} />
            </Fragment>
          ))}
          <StudySections design={design} studies={reported} />
        </main>
      </body>
    </html>
  );
}

export const renderReport = (content: ReportContent): string =>
  `<!doctype html>\n${renderToStaticMarkup(<Report {...content} />)}\n`;
