import { TriangleAlert } from 'lucide-react';
import type { Study, StudyPoint } from '../../solver/study/study.ts';
import {
  cellText,
  figureColumns,
  goalColumns,
  orderedPoints,
  pointText,
  variableLabel,
} from '../../solver/study/study-table.ts';
import { applyPoint } from '../state/study-jobs.ts';

/** The table is drawn again at each new point. */
const maxRows = 500;

/** `best` comes first. */
export function PointTable({ study, best }: { study: Study; best?: StudyPoint }) {
  const columns = [...goalColumns(study), ...figureColumns(study)];
  const points = [...new Set([...(best ? [best] : []), ...orderedPoints(study)])];
  return (
    <div className="study-points">
      <table className="result-table list" aria-label="Points">
        {points.length > maxRows && <caption>{`The first ${maxRows} of ${points.length}. The CSV has all.`}</caption>}
        <thead>
          <tr>
            <td />
            {study.variables.map((variable) => (
              <th key={variable.name}>{variableLabel(variable)}</th>
            ))}
            {columns.map(({ name, label }) => (
              <th key={name}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.slice(0, maxRows).map((point) => (
            <tr key={point.values.join()} className={point === best ? 'is-best' : undefined}>
              <td>
                <button
                  type="button"
                  className="link"
                  aria-label={`Apply ${pointText(study, point)}`}
                  onClick={() => applyPoint(study, point)}
                >
                  Apply
                </button>
                {point.status === 'done' && point.remarks.length > 0 && (
                  <span className="warning" role="img" aria-label={point.remarks[0]} title={point.remarks.join('\n')}>
                    <TriangleAlert size={12} />
                  </span>
                )}
              </td>
              {study.variables.map(({ name }, i) => (
                <td key={name}>{point.values[i]}</td>
              ))}
              {point.status === 'done' ? (
                columns.map((column) => <td key={column.name}>{cellText(column, point)}</td>)
              ) : (
                <td className="error" colSpan={Math.max(1, columns.length)}>
                  {point.remarks[0]}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
