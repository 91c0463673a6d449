// A built Fieldwright as its users have it: a command, and a package under `node_modules`, in a folder of their own.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const checkout = join(import.meta.dirname, '..', '..');

export interface Printed {
  stdout: string;
  stderr: string;
}

export interface Ended extends Printed {
  status: number | null;
}

export interface Started {
  child: ChildProcess;
  /** So far. */
  printed: Printed;
  ended: Promise<Ended>;
}

/** These would open a window, or let the settings of whoever runs the tests change a result. */
const withheldVariables = /^(FIELDWRIGHT_|XDG_|SBATCH_|SLURM_|BROWSER$|DISPLAY$|WAYLAND_DISPLAY$)/;

export class Workspace {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'fieldwright-release-')));
  readonly #command: string;
  readonly #started: Started[] = [];

  constructor(packageFolder: string) {
    const { bin } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));
    this.#command = join(packageFolder, bin.fieldwright);
    mkdirSync(this.path('node_modules'));
    symlinkSync(packageFolder, this.path('node_modules', 'fieldwright'), 'junction');
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  text(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Starts Node. The folder is its home, and the programs in the folder's `bin` hide the system's. */
  startNode(args: string[], variables: Record<string, string> = {}, within = '.'): Started {
    const { folder } = this;
    const kept = Object.entries(process.env).filter(([name]) => !withheldVariables.test(name));
    const homes = { HOME: folder, USERPROFILE: folder, APPDATA: folder, LOCALAPPDATA: folder };
    const env = { ...Object.fromEntries(kept), ...homes, PATH: this.path('bin') + delimiter + process.env.PATH };
    const child = spawn(process.execPath, args, { cwd: this.path(within), env: { ...env, ...variables } });
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        printed[stream] += text;
      });
    }
    const started = { child, printed, ended: once(child, 'close').then(([status]) => ({ ...printed, status })) };
    this.#started.push(started);
    return started;
  }

  start(args: string[], variables?: Record<string, string>, within?: string): Started {
    return this.startNode([this.#command, ...args], variables, within);
  }

  /** Runs a script that must succeed, and gives its standard output. */
  async node(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.startNode(args).ended;
    if (status !== 0) throw new Error(`'${args.join(' ')}' ended with status ${status}.\n${stderr}${stdout}`);
    return stdout;
  }

  /** The same for the command line. */
  fieldwright(...args: string[]): Promise<string> {
    return this.node(this.#command, ...args);
  }

  async close(): Promise<void> {
    for (const { child } of this.#started) child.kill('SIGKILL');
    await Promise.all(this.#started.map(({ ended }) => ended));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function inWorkspace<T>(work: (space: Workspace) => Promise<T>, packageFolder = checkout): Promise<T> {
  const space = new Workspace(packageFolder);
  try {
    return await work(space);
  } finally {
    await space.close();
  }
}
