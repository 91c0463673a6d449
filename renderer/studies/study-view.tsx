// One study's progress and results.
import { Download, Trash2 } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { studiedHash } from '../../solver/study/define.ts';
import { bestPoint } from '../../solver/study/goals.ts';
import { isFinished, type Study } from '../../solver/study/study.ts';
import { figureColumns, pointText, studyCsv, studyTitle } from '../../solver/study/study-table.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { download } from '../dialogs/download.ts';
import { fileStemFor } from '../dialogs/file-names.ts';
import { SharedCursors } from '../report/charts/cursors.tsx';
import { PlotTools } from '../report/charts/plot-tools.ts';
import { historyPlots, sweepPlots } from '../report/results/study-plots.tsx';
import { PlotGrid } from '../results/plot-grid.tsx';
import { PlotMenu } from '../results/plot-menu.tsx';
import { useProject } from '../state/project.ts';
import { applyPoint, deleteStudy, useStudyJob } from '../state/study-jobs.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { PointTable } from './point-table.tsx';
import { StudyProgress } from './study-progress.tsx';
import { Choice } from './study-rows.tsx';

async function confirmDeletion(study: Study): Promise<void> {
  const question = `${studyTitle(study)} and its ${study.points.length} points will be gone for good.`;
  if (await ask('Delete the study?', question, ['Delete'])) await deleteStudy(study.id);
}

const views = { plots: 'Plots', table: 'Table' } as const;

/** `picker` chooses among the project's studies. */
export function StudyView({ study: latest, picker }: { study: Study; picker: ReactNode }) {
  // Plots yield to the progress when points come quickly.
  const study = useDeferredValue(latest);
  const design = useProject((state) => state.design);
  const isUnsaved = useProject((state) => state.path === undefined);
  const isRunning = useStudyJob((job) => job.running?.studyId === latest.id);
  const isOnSlurm = useStudyJob((job) => job.slurm.jobs[latest.id] === 'open') && !isFinished(latest);
  const [view, setView] = useState<keyof typeof views>('plots');
  const [figure, setFigure] = useState('');
  const [along, setAlong] = useState('0');
  const columns = useMemo(() => figureColumns(study), [study]);
  const column = columns.find(({ name }) => name === figure) ?? columns[0];
  const best = useMemo(() => (study.kind === 'optimization' ? bestPoint(study) : undefined), [study]);
  const plots = useMemo(
    () => column && (study.kind === 'sweep' ? sweepPlots(study, column, Number(along)) : historyPlots(study)),
    [study, column, along],
  );
  const isStale = useMemo(() => studiedHash(design, study) !== studiedHash(study.design, study), [design, study]);
  const warned = study.points.filter(({ status, remarks }) => status === 'done' && remarks.length > 0).length;
  const notes = [
    isStale && 'Stale: the design has changed since, in more than these parameters.',
    warned > 0 && `${warned} of the points gave warnings: see the table.`,
    isRunning && isUnsaved && 'The project has no file yet, so points are kept only once you save it.',
  ].filter(Boolean);
  const saveCsv = () =>
    download(new Blob([studyCsv(study)], { type: 'text/csv' }), `${fileStemFor(studyTitle(study))}.csv`);

  return (
    <div className="study-view">
      <div className="study-bar">
        {picker}
        <StudyProgress study={latest} />
        {best && (
          <button
            type="button"
            className="button"
            title={pointText(study, best)}
            onClick={() => applyPoint(study, best)}
          >
            Apply the best
          </button>
        )}
        <span className="study-tools">
          {view === 'plots' && column && study.kind === 'sweep' && (
            <Choice
              label="Figure"
              value={column.name}
              options={columns.map(({ name, label }) => [name, label])}
              onChoose={setFigure}
            />
          )}
          {view === 'plots' && study.kind === 'sweep' && study.variables.length > 1 && (
            <Choice
              label="Against"
              value={along}
              options={study.variables.map(({ name }, i) => [String(i), `against ${name}`])}
              onChoose={setAlong}
            />
          )}
          <Choice
            label="View"
            value={view}
            options={Object.entries(views) as [typeof view, string][]}
            onChoose={setView}
          />
          <IconButton small icon={Download} label="Save the points as CSV" onClick={saveCsv} />
          <IconButton
            small
            icon={Trash2}
            label="Delete the study"
            disabled={isRunning || isOnSlurm}
            onClick={() => confirmDeletion(study)}
          />
        </span>
      </div>
      {notes.length > 0 && <p className="warning">{notes.join(' ')}</p>}
      <div className="study-results results-pane">
        {view === 'plots' && plots ? (
          <SharedCursors>
            <PlotTools value={PlotMenu}>
              <PlotGrid plots={plots} shared={{}} />
            </PlotTools>
          </SharedCursors>
        ) : (
          <PointTable study={study} best={best} />
        )}
      </div>
    </div>
  );
}
