import { useEffect, useState } from 'react';
import { formatDuration } from '../../solver/base/format.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { CheckpointSummary } from '../../solver/results/checkpoint/stored.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { askHost, useHostLink } from '../state/host-link.ts';
import { isActive, solveDesign, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';

type Resumable = CheckpointSummary & { design: Design };

/** So that a drag does not ask at every move. */
const settleMs = 250;

async function findFirst(designs: Design[]): Promise<Resumable | undefined> {
  for (const design of designs) {
    const found = await askHost((host) => host.findCheckpoint(design));
    if (found) return { ...found, design };
  }
  return undefined;
}

/** Shown where the design, or the one that FDTD last broke off, has a checkpoint. */
export function ResumeBar() {
  const current = useProject((state) => state.design);
  const isIdle = useJobs(({ jobs }) => !jobs.some(isActive));
  const isConnected = useHostLink(({ status }) => status === 'connected');
  const job = useJobs(({ jobs }) =>
    jobs.find((each) => each.solver === 'fdtd' && !isActive(each) && each.status !== 'done'),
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

  const { design, seconds } = found;
  const work = `${formatDuration(seconds)} of work`;
  async function discard(): Promise<void> {
    if (
      !(await ask('Discard the checkpoint?', `It holds ${work}. The next run starts from the beginning.`, ['Discard']))
    )
      return;
    await askHost((host) => host.discardCheckpoint(design));
    setFound(undefined);
  }
  const verifies = found.verifies || (job?.design === design && Boolean(job.verifies));
  return (
    <section className="banner offer" aria-label="Checkpoint">
      <b className="solver fdtd">FDTD</b>
      <span>
        A run of {design === current ? 'this design' : 'an earlier design'} has a checkpoint, with {work}.
      </span>
      <button type="button" className="button primary" onClick={() => solveDesign(design, ['fdtd'], verifies)}>
        Resume the run
      </button>
      <button type="button" className="button" onClick={discard}>
        Discard
      </button>
    </section>
  );
}
