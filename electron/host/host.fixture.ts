import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { connectToHost } from '../../renderer/connection/connect.ts';
import { scratchFolder } from '../scratch.fixture.ts';
import { startHost } from './server.ts';

export async function started(configuration = scratchFolder()) {
  const [folder, home] = [scratchFolder(), scratchFolder()];
  vi.stubEnv('HOME', home);
  vi.stubEnv('USERPROFILE', home);
  vi.stubEnv('FIELDWRIGHT_CONFIG', configuration);
  const server = await startHost({ workingFolder: folder, port: 0, threads: 1 });
  onTestFinished(() => server.close());
  return { ...server, folder };
}

/** Connects as the page does, to which the browser adds the origin. */
export async function windowOn({ address }) {
  let socket: WebSocket;
  class PageSocket extends WebSocket {
    constructor(url) {
      super(url, { origin: new URL(address).origin });
      socket = this;
    }
  }
  vi.stubGlobal('WebSocket', PageSocket);
  const [progress, onLost] = [vi.fn(), vi.fn()];
  const host = await connectToHost({ progress, studyNews() {} }, onLost, address);
  const underWay = (job) =>
    vi.waitFor(
      () => expect(progress.mock.calls.some(([id, { fraction }]) => id === job && fraction > 0)).toBe(true),
      60_000,
    );
  return { host, socket, onLost, underWay };
}

export const messageOf = (outcome) => outcome.diagnostics?.[0].message;
