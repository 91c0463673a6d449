import type { Host, WorkUpdate } from '../../../renderer/protocol/host.ts';
import { failureOf } from '../../../solver/jobs/job.ts';
import type { Desk } from './recovery/session.ts';
import type { Desks } from './recovery/sessions.ts';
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
export function windowRecovery(desk: Desk, desks: Desks, folders: ServedFolders): RecoveryService {
  async function keepWork(update: WorkUpdate) {
    try {
      // `rejoin` reads this file, so it must be one that the window may open.
      const { work } = update;
      return desk.keepWork({ ...update, work: { ...work, path: work.path && folders.admit(work.path) } });
    } catch (error) {
      return failureOf(error);
    }
  }

  return {
    keepWork,
    async rejoin() {
      // The user has chosen it before, perhaps in a native dialog or from another working folder.
      if (desk.path) folders.addFolderOf(desk.path);
      return desk.rejoin();
    },
    follow: (jobId) => desk.follow(jobId),
    followStudy: (jobId) => desk.followStudy(jobId),
    leave: () => desk.clear(),
    listAbandoned: async () => desks.listAbandoned(),
    discardAbandoned: (id) => desks.discard(id),
    findCheckpoint: async (design) => desks.shelf.find(design),
    discardCheckpoint: async (design) => desks.shelf.discard(design),
  };
}
