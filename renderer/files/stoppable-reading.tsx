// A file may take the host a minute to read. The window then says so, and offers to stop.
import { showDialog } from '../dialogs/dialog-stack.tsx';
import { askHost } from '../state/host-link.ts';

/** A reading that is over sooner shows nothing. */
const patienceMs = 700;

/** Gives what `read` gives, or 'stopped' as soon as the user stops it. */
export function stoppableReading<T>(name: string, read: (jobId: string) => Promise<T>): Promise<T | 'stopped'> {
  const jobId = crypto.randomUUID();
  return new Promise((resolve, reject) => {
    let close: ((isOver: true) => void) | undefined;
    const timer = setTimeout(async () => {
      const isOver = await showDialog<true>(`Reading ${name}`, (answer) => {
        close = answer;
        return (
          <>
            <progress className="reading" aria-label="Reading" />
            <footer>
              <button type="button" className="button" onClick={() => answer()}>
                Stop
              </button>
            </footer>
          </>
        );
      });
      if (isOver) return;
      resolve('stopped');
      void askHost((host) => host.stop(jobId));
    }, patienceMs);
    read(jobId)
      .finally(() => {
        clearTimeout(timer);
        close?.(true);
      })
      .then(resolve, reject);
  });
}
