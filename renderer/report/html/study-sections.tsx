import type { Design } from '../../../solver/model/design/schema.ts';
import { studiedHash } from '../../../solver/study/define.ts';
import { bestPoint } from '../../../solver/study/goals.ts';
import type { Study, StudyPoint } from '../../../solver/study/study.ts';
import {
  cellText,
  goalColumns,
  leadingColumns,
  orderedPoints,
  studyRemarks,
  studyState,
  studyTitle,
  variableLabel,
} from '../../../solver/study/study-table.ts';
import { historyPlots, sweepPlots } from '../results/study-plots.tsx';
import { SheetSection } from './result-sections.tsx';

/** These bound the report's size, and the table's width. */
const max = { studies: 8, rows: 60, columns: 7, remarks: 10 };

function PointsTable({ study, points, caption }: { study: Study; points: StudyPoint[]; caption?: string }) {
  const goals = goalColumns(study);
  const columns = [
    ...goals,
    ...leadingColumns(study).slice(0, Math.max(0, max.columns - study.variables.length - goals.length)),
  ];
  return (
    <table className="result-table list points">
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          {[...study.variables.map(variableLabel), ...columns.map(({ label }) => label)].map((label) => (
            <th key={label}>{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {points.map((point) => (
          <tr key={point.values.join()}>
            {[...point.values, ...columns.map((column) => cellText(column, point))].map((text, i) => (
              <td key={String(i)}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function resultsOf(study: Study) {
  const points = orderedPoints(study);
  const [column] = leadingColumns(study);
  if (study.kind === 'sweep') {
    const cut = `The first ${max.rows} of ${points.length} points. The project has them all.`;
    const caption = points.length > max.rows ? cut : undefined;
    return { plots: column ? sweepPlots(study, column, 0) : {}, points: points.slice(0, max.rows), caption };
  }
  const best = bestPoint(study);
  if (!best) return { plots: {}, points: [] };
  const caption = best === points[0] ? 'The start, which is the best point.' : 'The start, and the best point.';
  return { plots: historyPlots(study), points: [...new Set([points[0], best])], caption };
}

function StudySection({ design, study }: { design: Design; study: Study }) {
  const { plots, points, caption } = resultsOf(study);
  const remarks = studyRemarks(study);
  const isStale = studiedHash(design, study) !== studiedHash(study.design, study);
  const notices = [
    ...(isStale ? ['This study is stale: the design has changed since, in more than these parameters.'] : []),
    ...remarks.slice(0, max.remarks),
    ...(remarks.length > max.remarks ? [`The project has ${remarks.length - max.remarks} more remarks.`] : []),
  ];
  const tables = (
    <>
      {points.length > 0 && <PointsTable {...{ study, points, caption }} />}
      {notices.map((notice) => (
        <p key={notice} className="notice">
          {notice}
        </p>
      ))}
    </>
  );
  return <SheetSection title={studyTitle(study)} sheet={{ plots, tables }} note={studyState(study)} />;
}

export function StudySections({ design, studies }: { design: Design; studies: Study[] }) {
  return (
    <>
      {studies.slice(-max.studies).map((study) => (
        <StudySection key={study.id} {...{ design, study }} />
      ))}
      {studies.length > max.studies && (
        <p className="muted">{`These are the latest ${max.studies} of the project's ${studies.length} studies.`}</p>
      )}
    </>
  );
}
