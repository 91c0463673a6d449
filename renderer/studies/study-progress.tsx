// Where a study stands, and the buttons that stop it or carry it on.
import { Refusal } from '../../solver/base/diagnostic.ts';
import { resumedStudy, usualRuns } from '../../solver/study/define.ts';
import type { SlurmSettings } from '../../solver/study/slurm-settings.ts';
import { isFinished, plannedPoints, type Study } from '../../solver/study/study.ts';
import { studyState } from '../../solver/study/study-table.ts';
import { useHostLink } from '../state/host-link.ts';
import { cancelOnSlurm, runStudy, stopStudy, useStudyJob } from '../state/study-jobs.ts';

function resume(study: Study, { maxRuns, slurm }: { maxRuns?: number; slurm?: SlurmSettings } = {}): void {
  try {
    void runStudy(resumedStudy(study, useHostLink.getState().startup?.version ?? '', maxRuns), slurm);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    useStudyJob.setState({ troubles: error.diagnostics });
  }
}

function Action({ children, title, onClick }: { children: string; title?: string; onClick(): void }) {
  return (
    <button type="button" className="button" title={title} onClick={onClick}>
      {children}
    </button>
  );
}

export function StudyProgress({ study }: { study: Study }) {
  const running = useStudyJob((job) => job.running);
  const slurm = useStudyJob((job) => job.slurm);
  const count = study.points.length;
  const planned = plannedPoints(study);
  const cancel = <Action onClick={() => cancelOnSlurm(study.id)}>Cancel the job</Action>;
  if (running?.studyId === study.id) {
    const state = study.kind === 'sweep' ? studyState(study) : `${count} of at most ${planned} runs.`;
    return (
      <>
        <progress aria-label="Study progress" value={count + running.underWay} max={planned} />
        <span role="status">{running.isStopping ? 'Stopping…' : `${state} ${running.queue ?? ''}`.trim()}</span>
        {running.queue === undefined ? (
          <Action onClick={stopStudy}>Stop the study</Action>
        ) : (
          <>
            <Action title="The job goes on. Follow it later to merge its points." onClick={stopStudy}>
              Leave it running
            </Action>
            {cancel}
          </>
        )}
      </>
    );
  }
  const job = isFinished(study) ? undefined : slurm.jobs[study.id];
  if (job === 'open') {
    return (
      <>
        <span role="status">{studyState(study)} The rest are with Slurm.</span>
        {!running && <Action onClick={() => resume(study, { slurm: {} })}>Follow the job</Action>}
        {cancel}
      </>
    );
  }
  const isSpent = study.kind === 'optimization' && study.ending === 'exhausted';
  return (
    <>
      <span role="status">{studyState(study)}</span>
      {!running && !isFinished(study) && <Action onClick={() => resume(study)}>Resume</Action>}
      {!running && job === 'closed' && slurm.isAvailable && (
        <Action title="With the settings of its last job" onClick={() => resume(study, { slurm: {} })}>
          Resume on Slurm
        </Action>
      )}
      {!running && isSpent && (
        <Action onClick={() => resume(study, { maxRuns: planned + usualRuns(study.variables.length) })}>
          Run more
        </Action>
      )}
    </>
  );
}
