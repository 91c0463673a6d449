import { CircleStop, X } from 'lucide-react';
import { isError } from '../../solver/base/diagnostic.ts';
import { labelOf } from '../../solver/methods/descriptions.ts';
import { clearJobs, isActive, type Job, stopJobs, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import { showDock } from '../state/workspace.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { inColourOf, SolverName } from '../widgets/solver-name.tsx';

function JobState({ job: { solver, status, progress, diagnostics } }: { job: Job }) {
  const name = labelOf(solver);
  if (status === 'done' || status === 'stopped') return <span>{status === 'done' ? 'Finished' : 'Stopped'}</span>;
  if (status === 'refused' || status === 'failed') {
    const reason = diagnostics.find(isError)?.message;
    return (
      <button type="button" className="error" title={reason} onClick={() => showDock('problems')}>
        {status === 'refused' ? 'Refused' : 'Failed'}: {reason}
      </button>
    );
  }
  return (
    <>
      <progress aria-label={`${name} progress`} value={progress.fraction} />
      <span>
        {status === 'stopping' ? 'Stopping…' : `${Math.floor(100 * progress.fraction)} % · ${progress.stage}`}
      </span>
      <IconButton small icon={CircleStop} label={`Stop ${name}`} onClick={() => stopJobs(solver)} />
    </>
  );
}

/** Shown while solvers run, and afterwards if one of them gave no result. A refusal goes once the design is changed. */
export function JobBar() {
  const jobs = useJobs((state) => state.jobs);
  const design = useProject((state) => state.design);
  const isOver = (job: Job) => job.status === 'done' || (job.status === 'refused' && job.design !== design);
  if (jobs.every(isOver)) return null;
  return (
    <section className="job-bar" aria-label="Run">
      {jobs.map((job) => (
        <div key={job.id} className={`job ${job.status}`} style={inColourOf(job.solver)}>
          <SolverName solver={job.solver} />
          <JobState job={job} />
        </div>
      ))}
      {!jobs.some(isActive) && <IconButton small icon={X} label="Dismiss" onClick={clearJobs} />}
    </section>
  );
}
