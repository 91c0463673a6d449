import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

/** Starts the application in `app` on the stand-in for Electron, with `folder` as its working folder and home. */
export function startShell(app: string, folder: string, ...args: string[]) {
  const env = { ...process.env, HOME: folder, USERPROFILE: folder, FIELDWRIGHT_CONFIG: join(folder, '.settings') };
  const options = { cwd: folder, env, execArgv: [], serialization: 'advanced' };
  const child = fork(join(import.meta.dirname, 'stand-in.fixture.ts'), [app, ...args], options);
  onTestFinished(() => void child.kill());
  const heard = [];
  child.on('message', (message) => heard.push(message));

  /** The arguments of the next call that the shell makes to Electron by this name. */
  async function next(name: string) {
    await vi.waitFor(() => expect(heard.map(([called]) => called)).toContain(name), { timeout: 60_000, interval: 10 });
    const [[, ...values]] = heard.splice(
      heard.findIndex(([called]) => called === name),
      1,
    );
    return values;
  }

  async function order(...words) {
    child.send(words);
    return (await next('answer'))[0];
  }

  return {
    heard,
    next,
    order,
    ended: once(child, 'exit').then(([status]) => status),
    /** Gives the window's address. */
    async ready(): Promise<string> {
      await order('ready');
      return (await next('loadURL'))[0];
    },
  };
}
