// The utility process in which the shell runs the host.
import { expose } from 'comlink';
import { type HostOptions, type RunningHost, startHost } from '../host/server/server.ts';

let host: RunningHost | undefined;

const service = {
  /** Gives the window's address. */
  async start(options: HostOptions): Promise<string> {
    host = await startHost(options);
    return host.address;
  },
  grant: (file: string): void => host?.grant(file),
  close: async (): Promise<void> => host?.close(),
};

export type HostService = typeof service;

const { parentPort } = process;
expose(service, {
  postMessage: (message) => parentPort.postMessage(message),
  addEventListener: (_, listener) => parentPort.on('message', listener as (event: unknown) => void),
  removeEventListener() {},
});
