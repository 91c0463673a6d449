import { Fragment, type ReactNode } from 'react';
import type { Choose, Sheet } from '../charts/sheet.ts';
import { type Choice, fieldFrequencies, leadingTrace, type Trace } from '../charts/traces.ts';
import { Alerts, outsideSweep } from '../results/alerts.tsx';
import { ComparisonTable } from '../results/comparison-table.tsx';
import { SelfChecksTable, StatisticsTable } from '../results/detail-tables.tsx';
import { RemarkList } from '../results/remarks.tsx';
import { hasValues, ValuesTable } from '../results/values-table.tsx';
import type { SheetWith } from '../topics/topic.ts';
import { topics } from '../topics/topics.ts';
import type { Includes } from './options.ts';

interface SectionProps {
  traces: Trace[];
}

/** Two fit across a page. */
const half = { width: 380, height: 270 };
const whole = { width: 770, height: 400 };

/** One for each port, with a heading where there are several; or one for a run without ports. */
function portChoices(traces: Trace[]): { heading?: string; choice: Choice }[] {
  const { ports } = leadingTrace(traces).record.run;
  return Array.from({ length: Math.max(1, ports.length) }, (_, port) => ({
    heading: ports.length > 1 ? `Port ${port + 1}: ${ports[port].name}` : undefined,
    choice: { port, frequency: fieldFrequencies(traces)[0] },
  }));
}

export function Summary({ traces }: SectionProps) {
  return (
    <section>
      <h2>Summary</h2>
      <Alerts texts={outsideSweep(traces, fieldFrequencies(traces)[0])} />
      {portChoices(traces).map(({ heading, choice }) => (
        <Fragment key={choice.port}>
          {heading && <h3>{heading}</h3>}
          <ComparisonTable traces={traces} choice={choice} />
        </Fragment>
      ))}
      {leadingTrace(traces).record.run.ports.length > 0 && (
        <p className="muted">
          Resonance is where the reactance is zero, and bandwidth is at −10 dB. Gain is relative to accepted power, so
          it leaves out mismatch. A dash marks a figure that the run does not show.
        </p>
      )}
    </section>
  );
}

export function SheetSection({ title, sheet, note }: { title: string; sheet: Sheet; note?: ReactNode }) {
  const plots = Object.entries(sheet.plots);
  return (
    <section>
      <h2>{title}</h2>
      {plots.length > 0 && (
        <div className={plots.length > 1 ? 'plots' : 'plots one'}>
          {plots.map(([key, draw]) => (
            <Fragment key={key}>{draw(plots.length > 1 ? half : whole)}</Fragment>
          ))}
        </div>
      )}
      {sheet.tables}
      {note && <p className="muted">{note}</p>}
    </section>
  );
}

export function TopicSections({ traces: all, has }: SectionProps & { has: Includes }) {
  return topics
    .filter((topic) => has(topic.report.section))
    .flatMap((topic) =>
      (topic.report.isPerRun ? all.map((trace) => [trace]) : [all]).map((traces) => ({ topic, traces })),
    )
    .filter(({ topic, traces }) => topic.isIn(traces))
    .flatMap(({ topic, traces }) => {
      const owner = topic.report.isPerRun && (all.length > 1 || traces[0].isStale) ? `: ${traces[0].label}` : '';
      const { title, subject, maxSubjects = 8, compose, note } = topic.report;
      let subjects: readonly string[] = [];
      const listen: Choose = (label, options) => {
        if (label === subject) subjects = options;
        return 0;
      };
      topic.sheet(traces, listen);
      const count = Math.max(1, Math.min(maxSubjects, subjects.length));
      return Array.from({ length: count }, (_, i) => {
        const index = count > 1 ? Math.round((i * (subjects.length - 1)) / (count - 1)) : 0;
        const sheetWith: SheetWith = (settings = {}) =>
          topic.sheet(traces, (label, options) =>
            label === subject ? index : Math.max(0, options.indexOf(settings[label])),
          );
        const isCut = i === count - 1 && count < subjects.length;
        const notes = [
          note?.(traces),
          isCut &&
            `This report shows ${count} of the ${subjects.length} choices of ${subject?.toLowerCase()}. The project has them all.`,
        ];
        return (
          <SheetSection
            key={`${topic.name} ${index}${owner}`}
            title={title(subjects[index], index, subjects.length) + owner}
            sheet={compose ? compose(sheetWith, traces) : sheetWith()}
            note={notes.filter(Boolean).join(' ')}
          />
        );
      });
    });
}

export function Checks({ traces }: SectionProps) {
  return (
    <section>
      <h2>Checks and statistics</h2>
      <RemarkList traces={traces} />
      <SelfChecksTable traces={traces} />
      <StatisticsTable traces={traces} />
    </section>
  );
}

export function Values({ traces }: SectionProps) {
  if (!hasValues(traces)) return null;
  return portChoices(traces).map(({ heading, choice }) => (
    <section key={choice.port}>
      <h2>{heading ? `Values. ${heading}` : 'Values'}</h2>
      <ValuesTable traces={traces} choice={choice} maxRows={21} />
    </section>
  ));
}
