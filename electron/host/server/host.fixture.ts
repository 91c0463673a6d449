import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { connectToHost } from '../../../renderer/connection/connect.ts';
import { scratchFolder } from '../../scratch.fixture.ts';
import { packageFolder } from '../system/installation.ts';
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

/** The built host in a process of its own, which can be killed. */
export async function hostProcess(folder, configuration) {
  const launcher = join(packageFolder, 'dist', 'electron', 'cli', 'launcher.js');
  const env = { ...process.env, HOME: folder, USERPROFILE: folder, FIELDWRIGHT_CONFIG: configuration };
  const child = spawn(process.execPath, [launcher, 'serve', '--port', '0', '--threads', '1'], { cwd: folder, env });
  const ended = once(child, 'close');
  async function kill() {
    child.kill('SIGKILL');
    await ended;
  }
  onTestFinished(kill);
  const [address] = await once(createInterface(child.stdout), 'line');
  return { address, kill };
}

/** Connects as the page does, to which the browser adds the origin. */
export async function windowOn({ address }, session = '') {
  let socket: WebSocket;
  class PageSocket extends WebSocket {
    constructor(url) {
      super(url, { origin: new URL(address).origin });
      socket = this;
    }
  }
  vi.stubGlobal('WebSocket', PageSocket);
  const [progress, told, onLost] = [vi.fn(), vi.fn(), vi.fn()];
  const host = await connectToHost({ progress, told, studyUpdate() {} }, onLost, address, session);
  const underWay = (job) =>
    vi.waitFor(
      () => expect(progress.mock.calls.some(([id, { fraction }]) => id === job && fraction > 0)).toBe(true),
      60_000,
    );
  return { host, socket, onLost, told, underWay };
}

export const messageOf = (outcome) => outcome.diagnostics?.[0].message;
