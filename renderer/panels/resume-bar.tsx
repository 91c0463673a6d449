import { useEffect, useState } from 'react';
import { formatDuration } from '../../solver/base/format.ts';
import { checkpointingSolvers, type SolverId } from '../../solver/methods/descriptions.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { CheckpointSummary } from '../../solver/results/checkpoint/stored.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { askHost, useHostLink } from '../state/host-link.ts';
import { isActive, solveDesign, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import { SolverName } from '../widgets/solver-name.tsx';

type Resumable = CheckpointSummary & { design: Design; solver: SolverId };

/** So that a drag does not ask at every move. */
const settleMs = 250;

async function findFirst(designs: Design[]): Promise<Resumable | undefined> {
  for (const design of designs) {
    for (const solver of checkpointingSolvers) {
      const found = await askHost((host) => host.findCheckpoint(design, solver));
      if (found) return { ...found, design, solver };
    }
  }
  return undefined;
}

/** Shown where the design, or the one whose run was last broken off, has a checkpoint. */
export function ResumeBar() {
  const current = useProject((state) => state.design);
  const isIdle = useJobs(({ jobs }) => !jobs.some(isActive));
  const isConnected = useHostLink(({ status }) => status === 'connected');
  const job = useJobs(({ jobs }) =>
    jobs.find((each) => checkpointingSolvers.includes(each.solver) && !isActive(each) && each.status !== 'done'),
  );
  const [found, setFound] = useState<Resumable>();
  useEffect(() => {
    if (!isIdle || !isConnected) return setFound(undefined);
    let isWanted = true;
    const look = () =>
      findFirst([...new Set([current, job?.design ?? current])]).then((first) => isWanted && setFound(first));
    const timer = setTimeout(look, settleMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [current, job, isIdle, isConnected]);
  if (!found) return null;

  const { design, solver, seconds } = found;
  const work = `${formatDuration(seconds)} of work`;
  async function discard(): Promise<void> {
    if (
      !(await ask('Discard the checkpoint?', `It holds ${work}. The next run starts from the beginning.`, ['Discard']))
    )
      return;
    await askHost((host) => host.discardCheckpoint(design, solver));
    setFound(undefined);
  }
  const verifies = found.verifies || (job?.design === design && Boolean(job.verifies));
  return (
    <section className="banner offer" aria-label="Checkpoint">
      <SolverName solver={solver} />
      <span>
        A run of {design === current ? 'this design' : 'an earlier design'} has a checkpoint, with {work}.
      </span>
      <button type="button" className="button primary" onClick={() => solveDesign(design, [solver], verifies)}>
        Resume the run
      </button>
      <button type="button" className="button" onClick={discard}>
        Discard
      </button>
    </section>
  );
}
