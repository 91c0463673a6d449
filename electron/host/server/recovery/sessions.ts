// Which window has which session, and which sessions have been left: in this host, or on disk by one that has ended.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { WebSocket } from 'ws';
import type { Abandoned } from '../../../../renderer/protocol/host.ts';
import { wherePossible } from '../../../../solver/runtime/durable-file.ts';
import { isSessionId, RecoveryFolder, recoveryRoot, sessionIdsIn } from '../../store/recovery-folder.ts';
import { CheckpointStore } from './checkpoint-store.ts';
import { nameOfWork, Session } from './session.ts';

/** For the page before a reload to close its socket, or for one that lives on to answer. */
const timeoutMs = 2000;
/** A session that holds nothing unsaved is kept this long for its window, which may only be reloading. */
const idleMilliseconds = 600_000;

export class Sessions {
  readonly checkpoints = new CheckpointStore();
  readonly #root = recoveryRoot();
  readonly #sessions = new Map<string, Session>();
  readonly #sockets = new Map<string, WebSocket>();

  /** Gives the session's last window time to leave. One that does not answer is on a connection that has broken. */
  async waitFor(id: string): Promise<void> {
    const socket = this.#sockets.get(id);
    if (!socket) return;
    const signal = AbortSignal.timeout(timeoutMs);
    const happens = (event: string) => once(socket, event, { signal }).then(Boolean, () => false);
    const [closing, answer] = [happens('close'), happens('pong')];
    socket.ping();
    if ((await closing) || (await answer)) return;
    socket.terminate();
    this.#sockets.delete(id);
  }

  /** Undefined if another window or another host has it. */
  #free(id: string): Session | undefined {
    if (!isSessionId(id) || this.#sockets.has(id)) return undefined;
    const known = this.#sessions.get(id);
    if (known) return known;
    const folder = new RecoveryFolder(this.#root, id);
    return folder.exists && !folder.claim() ? undefined : new Session(id, folder, this.checkpoints);
  }

  /** Gives a window the session that it asks for, or if that is taken, as for a duplicated tab, a new one. */
  seat(socket: WebSocket, wanted: string): Session {
    const session = this.#free(wanted) ?? (this.#free(randomUUID()) as Session);
    this.#sessions.set(session.id, session);
    this.#sockets.set(session.id, socket);
    socket.on('close', () => {
      if (this.#sockets.get(session.id) !== socket) return;
      this.#sockets.delete(session.id);
      session.window = undefined;
      if (session.isInUse) setTimeout(() => this.#putAway(session), idleMilliseconds).unref();
      else this.#putAway(session);
    });
    return session;
  }

  /** Frees the memory of a session that is left, unless something there would be missed. */
  #putAway(session: Session): void {
    if (this.#sockets.has(session.id) || this.#sessions.get(session.id) !== session || session.abandoned) return;
    this.#sessions.delete(session.id);
    session.close().catch(console.error);
  }

  /** Without reading its runs. A folder with nothing that would be missed is removed. */
  #lookInto(folder: RecoveryFolder, session: string): Abandoned | undefined {
    const found = { session, changedAt: folder.changedAt.toISOString(), unsavedRuns: folder.runFiles.length };
    try {
      const kept = folder.readWork();
      const job = kept?.job && this.checkpoints.find(kept.job) ? 'resumable' : undefined;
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
    const found = [...this.#sessions.values()].map((session) =>
      this.#sockets.has(session.id) ? undefined : session.abandoned,
    );
    wherePossible(() => {
      for (const id of sessionIdsIn(this.#root).filter((each) => !this.#sessions.has(each))) {
        const folder = new RecoveryFolder(this.#root, id);
        if (folder.claim()) wherePossible(() => found.push(this.#lookInto(folder, id)));
        folder.release();
      }
    });
    return found.filter((each) => each !== undefined).sort((a, b) => b.changedAt.localeCompare(a.changedAt));
  }

  async discard(id: string): Promise<void> {
    const session = this.#free(id);
    if (!session) return;
    this.#sessions.delete(id);
    await session.clear(true);
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#sessions.values()].map((session) => session.close()));
  }
}
