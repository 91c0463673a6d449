import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Host, HostEvents, Startup } from '../../../renderer/protocol/host.ts';
import { Link, socketPath } from '../../../renderer/protocol/link.ts';
import { EditorThreads } from '../../../solver/jobs/editor-threads.ts';
import { JobPool } from '../../../solver/jobs/pool.ts';
import { machineResources } from '../../../solver/methods/solve.ts';
import { version, windowFolder } from '../system/installation.ts';
import { refuse } from '../system/refuse.ts';
import { admittedPath } from './gate.ts';
import { RecentFiles } from './recent-files.ts';
import type { Session } from './recovery/session.ts';
import { Sessions } from './recovery/sessions.ts';
import { homeOf, ServedFolders } from './served-folders.ts';
import { sendAsset, sendText } from './window-assets.ts';
import { windowFiles } from './window-files.ts';
import { type Workers, windowJobs } from './window-jobs.ts';
import { windowRecovery } from './window-recovery.ts';
import { windowStudies } from './window-studies.ts';

export interface HostOptions {
  workingFolder: string;
  /** For the window to open. */
  file?: string;
  /** Default: the usual one, or if that is taken, any that is free. */
  port?: number;
  threads?: number;
}

export interface RunningHost {
  /** Of the window, with this launch's token in it. */
  address: string;
  /** Leads to `address` once. It is for a browser's command line, which every user of the machine can read. */
  invitation: string;
  /** Lets windows use a file that the user has chosen outside them. */
  grant(file: string): void;
  close(): Promise<void>;
}

/** A project with all its runs crosses the socket as one message. */
const maxMessageBytes = 2 ** 30;

interface Shared {
  startup: Startup;
  folders: ServedFolders;
  workers: Workers;
  sessions: Sessions;
}

function attend(socket: WebSocket, session: Session, { startup, folders, workers, sessions }: Shared): void {
  const link = new Link((bytes) => socket.send(bytes));
  const window = link.use<{ [K in keyof HostEvents]: (...args: Parameters<HostEvents[K]>) => Promise<void> }>('events');
  // A window that has gone needs no events.
  session.window = {
    progress: (...args) => void window.progress(...args).catch(() => {}),
    told: (...args) => void window.told(...args).catch(() => {}),
    studyUpdate: (...args) => void window.studyUpdate(...args).catch(() => {}),
  };
  const studies = windowStudies(workers, folders, session.events, session.stoppable);
  const host: Host = {
    startup: async () => startup,
    ...windowFiles(folders, new RecentFiles(), workers.editor, session.stoppable),
    ...windowJobs(workers, session, sessions.checkpoints),
    ...windowRecovery(session, sessions, folders),
    ...studies,
    runStudy: (jobId, study, path) =>
      session.startStudy(jobId, study, path, () => studies.runStudy(jobId, study, path)),
    runOnSlurm(jobId, ...rest) {
      // This only follows the job, which needs no host and can be followed again.
      socket.once('close', () => session.stop(jobId));
      return studies.runOnSlurm(jobId, ...rest);
    },
  };
  link.offer('host', host);
  socket.on('message', (bytes: Buffer) => {
    try {
      link.receive(bytes);
    } catch {
      socket.close(1007, 'Not a Fieldwright message');
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => link.close());
}

/** A browser keeps settings for each port, so they last only if launches use the same one. */
const usualPort = 29979;

async function listen(server: Server, port?: number): Promise<number> {
  try {
    await once(server.listen(port ?? usualPort, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (port === undefined) return listen(server, 0);
    return refuse(`Port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}. Choose another, or leave out --port.`);
  }
}

/** Serves the window and its socket on loopback. */
export async function startHost({ workingFolder, port, ...options }: HostOptions): Promise<RunningHost> {
  const file = options.file && resolve(workingFolder, options.file);
  const startup: Startup = { version, folder: file ? homeOf(file) : workingFolder, ...(file && { file }) };
  const folders = new ServedFolders(workingFolder);
  folders.add(homedir());
  if (file) folders.addFolderOf(file);

  const [token, ticket] = [0, 1].map(() => randomBytes(24).toString('hex'));
  let isTicketUsed = false;
  const server = createServer((request, response) => {
    const path = admittedPath(request, token);
    if (!isTicketUsed && admittedPath(request, ticket) === '/') {
      isTicketUsed = true;
      response.writeHead(303, { location: `/${token}/`, 'cache-control': 'no-store' }).end();
    } else if (path === undefined)
      sendText(response, 403, 'Open the whole address that Fieldwright printed as it started.');
    else void sendAsset(windowFolder, path, request, response);
  });
  const address = `http://127.0.0.1:${await listen(server, port)}/${token}/`;

  const machine = machineResources();
  const resources = { ...machine, threads: options.threads ?? machine.threads };
  const workers = { editor: new EditorThreads(resources), pool: new JobPool(resources), resources };
  const sockets = new WebSocketServer({ noServer: true, maxPayload: maxMessageBytes });
  const sessions = new Sessions();
  server.on('upgrade', async (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admittedPath(request, token) !== `/${socketPath}`)
      return stream.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => stream.destroy());
    const session = new URLSearchParams(request.url?.split('?')[1]).get('session') ?? '';
    await sessions.waitFor(session);
    return sockets.handleUpgrade(request, stream, head, (socket) =>
      attend(socket, sessions.seat(socket, session), { startup, folders, workers, sessions }),
    );
  });

  return {
    address,
    invitation: new URL(`/${ticket}/`, address).href,
    grant: (chosen) => folders.addFolderOf(chosen),
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await sessions.close();
      await Promise.all([workers.editor.close(), workers.pool.close()]);
    },
  };
}
