import { extname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { wrap } from 'comlink';
import { app, utilityProcess } from 'electron';
import { PendingCalls } from '../../solver/runtime/pending-calls.ts';
import type { HostOptions } from '../host/server/server.ts';
import type { HostService } from './host-entry.ts';

export interface HostProcess {
  address: string;
  /** Lets the window use a file that the user has chosen in the system. */
  grant(file: string): Promise<void>;
}

/** Time for the host to put its files in order. A run's checkpoint is the slowest of them. */
const closingMilliseconds = 30_000;

/** It ends with the application. If it ends sooner, the window learns so from its socket. */
export async function startHostProcess(options: HostOptions): Promise<HostProcess> {
  const entry = fileURLToPath(new URL(`./host-entry${extname(import.meta.url)}`, import.meta.url));
  const child = utilityProcess.fork(entry, [], { serviceName: 'Fieldwright host' });
  const calls = new PendingCalls();
  child.on('exit', (code) => calls.fail(new Error(`The host process ended with code ${code}.`)));
  const service = wrap<HostService>({
    postMessage: (message) => child.postMessage(message),
    addEventListener: (_, listener) => child.on('message', (data) => (listener as (event: unknown) => void)({ data })),
    removeEventListener() {},
  });
  // `kill` gives no notice, so the host is asked first.
  app.once('will-quit', async (event) => {
    event.preventDefault();
    // A new launch must not be handed to an instance that has no window left.
    app.releaseSingleInstanceLock();
    await Promise.race([calls.track(() => service.close()).catch(() => {}), setTimeout(closingMilliseconds)]);
    child.kill();
    app.exit();
  });
  return {
    address: await calls.track(() => service.start(options)),
    grant: (file) => calls.track(() => service.grant(file)),
  };
}
