import { LifeBuoy, X } from 'lucide-react';
import { formatLocalTime } from '../../solver/base/format.ts';
import { discardAbandoned, recover, useAbandoned } from '../files/recovery.ts';
import type { Abandoned } from '../protocol/host.ts';
import { IconButton } from '../widgets/icon-button.tsx';

/** The next comes up when one is dealt with. */
const maxShown = 3;

const jobStates = { running: 'a run under way', resumable: 'a run that can be resumed' };

function contentsOf({ isUnsaved, unsavedRuns, job }: Abandoned): string {
  const runs = unsavedRuns === 1 ? '1 finished run' : unsavedRuns > 1 && `${unsavedRuns} finished runs`;
  const parts = [isUnsaved && 'unsaved changes', runs, job && jobStates[job]];
  return new Intl.ListFormat('en-GB').format(parts.filter((part) => typeof part === 'string'));
}

const putOff = (work: Abandoned) =>
  useAbandoned.setState(({ offered }) => ({ offered: offered.filter((each) => each !== work) }));

/** Work that a crash or a closed window has left behind. The offer blocks nothing, and can wait. */
export function RecoveryBanners() {
  const offered = useAbandoned((state) => state.offered);
  return offered.slice(0, maxShown).map((work) => (
    <section key={work.session} className="banner offer" aria-label={`Recover ${work.name}`}>
      <LifeBuoy size={15} />
      <span>
        <b>{work.name}</b> was left with {contentsOf(work)}, at {formatLocalTime(work.changedAt)}.
      </span>
      <button type="button" className="button primary" onClick={() => recover(work)}>
        Recover
      </button>
      <button type="button" className="button" onClick={() => discardAbandoned(work)}>
        Discard
      </button>
      <IconButton small icon={X} label="Decide later" onClick={() => putOff(work)} />
    </section>
  ));
}
