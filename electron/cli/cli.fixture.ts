import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { packageFolder } from '../host/system/installation.ts';
import { dipole, scratchFolder } from '../scratch.fixture.ts';

const { bin } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));

/** A folder that holds dipole.json, and the built command to run in it. */
export function workplace(files = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ 'dipole.json': dipole, ...files })) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }

  function start(args, env = {}) {
    // npm's own Node is the system's, which may be too old, so that the launcher has to hand over.
    const node = process.env.npm_node_execpath ?? process.execPath;
    const options = { cwd: folder, env: { ...process.env, ...env } };
    const child = spawn(node, [join(packageFolder, bin.fieldwright), ...args], options);
    onTestFinished(() => void child.kill());
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        printed[stream] += text;
      });
    }
    const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
    const prints = (stream, pattern) => vi.waitFor(() => expect(printed[stream]).toMatch(pattern), 60_000);
    return { child, ended, printed, prints };
  }

  return {
    folder,
    start,
    fieldwright: (line) => start(line.split(' ')).ended,
    json: async (line) => JSON.parse((await start([...line.split(' '), '--json']).ended).stdout),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    files: () => readdirSync(folder).sort(),
  };
}
