import type { Host, WorkUpdate } from '../../../renderer/protocol/host.ts';
import { failureOf } from '../../../solver/jobs/job.ts';
import type { Session } from './recovery/session.ts';
import type { Sessions } from './recovery/sessions.ts';
import type { ServedFolders } from './served-folders.ts';

export type RecoveryService = Pick<
  Host,
  | 'rejoin'
  | 'follow'
  | 'followStudy'
  | 'keepWork'
  | 'leave'
  | 'listAbandoned'
  | 'discardAbandoned'
  | 'findCheckpoint'
  | 'discardCheckpoint'
>;

/** One window's way back to its work. */
export function windowRecovery(session: Session, sessions: Sessions, folders: ServedFolders): RecoveryService {
  async function keepWork(update: WorkUpdate) {
    try {
      // `rejoin` reads this file, so it must be one that the window may open.
      const { work } = update;
      return session.keepWork({ ...update, work: { ...work, path: work.path && folders.admit(work.path) } });
    } catch (error) {
      return failureOf(error);
    }
  }

  return {
    keepWork,
    async rejoin() {
      // The user has chosen it before, perhaps in a native dialog or from another working folder.
      if (session.path) folders.addFolderOf(session.path);
      return session.rejoin();
    },
    follow: (jobId) => session.follow(jobId),
    followStudy: (jobId) => session.followStudy(jobId),
    leave: () => session.clear(),
    listAbandoned: async () => sessions.listAbandoned(),
    discardAbandoned: (id) => sessions.discard(id),
    findCheckpoint: async (design, solver) => sessions.checkpoints.find({ design, solver }),
    discardCheckpoint: async (design, solver) => sessions.checkpoints.discard({ design, solver }),
  };
}
