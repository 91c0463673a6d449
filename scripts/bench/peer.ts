// Installs and runs other programs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installWithApt } from '../apt.ts';

/** Debian's own, since another Python on the PATH does not see Debian's modules. */
export const python = '/usr/bin/python3';

const isInstalled = (program: string) => !spawnSync(program, ['--help'], { stdio: 'ignore' }).error;

async function requirePackage(debianPackages: string[], isThere: () => boolean, lack: string): Promise<void> {
  if (isThere()) return;
  await installWithApt(...debianPackages);
  if (!isThere()) throw new Error(`${lack} Install Debian's '${debianPackages.join(' ')}'.`);
}

/** Makes sure that a peer is on the PATH, installing its Debian package where that is allowed. */
export function requirePeer(program: string, debianPackage: string): Promise<void> {
  return requirePackage([debianPackage], () => isInstalled(program), `${program} is not on the PATH.`);
}

/** The same for a Python module. */
export function requireModule(module: string, ...debianPackages: string[]): Promise<void> {
  const isThere = () => spawnSync(python, ['-c', `import ${module}`], { stdio: 'ignore' }).status === 0;
  return requirePackage(debianPackages, isThere, `${python} cannot import ${module}.`);
}

export interface Finished<Result> {
  printed: string;
  /** From the start of the process to its end. */
  seconds: number;
  result?: Result;
}

/** Runs a program in a scratch folder that holds the given files. `read` may look into the folder afterwards. */
export function timeProgram<Result>(
  program: string,
  args: string[],
  files: Record<string, string>,
  read?: (folder: string) => Result,
): Finished<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'fieldwright-bench-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const started = performance.now();
    const ended = spawnSync(program, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
    const seconds = (performance.now() - started) / 1000;
    if (ended.status !== 0) {
      const cause = ended.error?.message ?? ended.signal ?? `status ${ended.status}`;
      throw new Error(`${program} failed (${cause}):\n${ended.stdout ?? ''}${ended.stderr ?? ''}`);
    }
    return { printed: ended.stdout, seconds, result: read?.(folder) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a peer in a scratch folder that holds the given files, and gives what it printed. */
export const runPeer = (program: string, args: string[], files: Record<string, string>): string =>
  timeProgram(program, args, files).printed;
