// Which window sits at which desk, and which desks have been left: in this host, or on disk by one that has ended.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { WebSocket } from 'ws';
import type { Abandoned } from '../../../../renderer/protocol/host.ts';
import { wherePossible } from '../../../../solver/runtime/durable-file.ts';
import { deskIdsIn, isDeskId, RecoveryFolder, recoveryRoot } from '../../store/recovery-folder.ts';
import { CheckpointShelf } from './checkpoint-store.ts';
import { Desk, nameOfWork } from './session.ts';

/** For the page before a reload to close its socket, or for one that lives on to answer. */
const patienceMilliseconds = 2000;
/** A desk that holds nothing unsaved is kept this long for its window, which may only be reloading. */
const idleMilliseconds = 600_000;

export class Desks {
  readonly shelf = new CheckpointShelf();
  readonly #root = recoveryRoot();
  readonly #desks = new Map<string, Desk>();
  readonly #sockets = new Map<string, WebSocket>();

  /** Gives the desk's last window time to leave. One that does not answer is on a connection that has broken. */
  async waitFor(id: string): Promise<void> {
    const socket = this.#sockets.get(id);
    if (!socket) return;
    const signal = AbortSignal.timeout(patienceMilliseconds);
    const happens = (event: string) => once(socket, event, { signal }).then(Boolean, () => false);
    const [closing, answer] = [happens('close'), happens('pong')];
    socket.ping();
    if ((await closing) || (await answer)) return;
    socket.terminate();
    this.#sockets.delete(id);
  }

  /** Undefined if another window or another host has it. */
  #free(id: string): Desk | undefined {
    if (!isDeskId(id) || this.#sockets.has(id)) return undefined;
    const known = this.#desks.get(id);
    if (known) return known;
    const folder = new RecoveryFolder(this.#root, id);
    return folder.exists && !folder.claim() ? undefined : new Desk(id, folder, this.shelf);
  }

  /** At the desk that it asks for, or if that is taken, as for a duplicated tab, at a new one. */
  seat(socket: WebSocket, wanted: string): Desk {
    const desk = this.#free(wanted) ?? (this.#free(randomUUID()) as Desk);
    this.#desks.set(desk.id, desk);
    this.#sockets.set(desk.id, socket);
    socket.on('close', () => {
      if (this.#sockets.get(desk.id) !== socket) return;
      this.#sockets.delete(desk.id);
      desk.window = undefined;
      if (desk.isInUse) setTimeout(() => this.#putAway(desk), idleMilliseconds).unref();
      else this.#putAway(desk);
    });
    return desk;
  }

  /** Frees the memory of a desk that is left, unless something there would be missed. */
  #putAway(desk: Desk): void {
    if (this.#sockets.has(desk.id) || this.#desks.get(desk.id) !== desk || desk.abandoned) return;
    this.#desks.delete(desk.id);
    desk.close().catch(console.error);
  }

  /** Without reading its runs. A folder with nothing that would be missed is removed. */
  #lookInto(folder: RecoveryFolder, desk: string): Abandoned | undefined {
    const found = { desk, changedAt: folder.changedAt.toISOString(), unsavedRuns: folder.runFiles.length };
    try {
      const kept = folder.readWork();
      const job = kept?.job && this.shelf.find(kept.job.design) ? 'resumable' : undefined;
      const isUnsaved = Boolean(kept?.work.isUnsaved) || found.unsavedRuns > 0;
      if (isUnsaved || job) return { ...found, name: kept ? nameOfWork(kept.work) : 'Untitled', isUnsaved, job };
      if (kept) folder.remove();
      return undefined;
    } catch {
      // Recovering it says what is wrong, and gives the rest.
      return { ...found, name: 'Untitled', isUnsaved: true };
    }
  }

  listAbandoned(): Abandoned[] {
    const found = [...this.#desks.values()].map((desk) => (this.#sockets.has(desk.id) ? undefined : desk.abandoned));
    wherePossible(() => {
      for (const id of deskIdsIn(this.#root).filter((each) => !this.#desks.has(each))) {
        const folder = new RecoveryFolder(this.#root, id);
        if (folder.claim()) wherePossible(() => found.push(this.#lookInto(folder, id)));
        folder.release();
      }
    });
    return found.filter((each) => each !== undefined).sort((a, b) => b.changedAt.localeCompare(a.changedAt));
  }

  async discard(id: string): Promise<void> {
    const desk = this.#free(id);
    if (!desk) return;
    this.#desks.delete(id);
    await desk.clear(true);
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#desks.values()].map((desk) => desk.close()));
  }
}
