// The built shell, on a stand-in for Electron.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { packageFolder } from '../host/system/installation.ts';
import { dipole, scratchFolder } from '../scratch.fixture.ts';
import { channels } from './channels.ts';
import { startShell } from './shell.fixture.ts';

const started = (...args) => startShell(packageFolder, scratchFolder(), ...args);

test('the window is locked to its own page, and quitting ends the host', async () => {
  const { ready, next, order, ended } = started();
  const address = await ready();
  const { origin } = new URL(address);
  expect(await (await fetch(address)).text()).toContain('<title>Fieldwright');

  const [{ webPreferences }] = await next('BrowserWindow');
  expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  // A sandboxed preload script can require nothing else.
  expect(readFileSync(webPreferences.preload, 'utf8').match(/require\(.*?\)/g)).toEqual(['require("electron")']);
  if (process.platform === 'linux') expect(existsSync((await next('setIcon'))[0])).toBe(true);
  expect(await order('page', 'will-frame-navigate', { url: address })).toBe(true);
  expect(await order('page', 'will-frame-navigate', { url: 'file:///design.html' })).toBe(false);
  expect(await order('permission', 'media', origin)).toBe(false);
  expect(await order('choose', channels.chooseFileToOpen, 'null', 'a.fwp')).toMatch('Only the window');
  await order('click', 'Run');
  expect(await next('send')).toEqual([channels.menuCommand, 'run']);

  const [host] = await next('fork');
  void order('app', 'window-all-closed').catch(() => {});
  expect(await ended).toBe(0);
  await vi.waitFor(() => expect(() => process.kill(host, 0)).toThrow(), 30_000);
});

test('a file from the system waits for the page: before the start, from a second instance, and after a crash', async () => {
  const [first, second, third] = ['a é.json', 'b.json', 'c.json'].map((name) => join(scratchFolder(), name));
  for (const file of [first, second, third]) writeFileSync(file, JSON.stringify(dipole));
  const { ready, next, order, heard } = started();
  // macOS sends this before Electron is ready.
  expect(await order('app', 'open-file', {}, first)).toBe(false);
  await ready();
  await order('ipc', channels.readyForFiles);
  expect(await next('send')).toEqual([channels.openFile, first]);

  const other = started('--second', pathToFileURL(second).href);
  const [data] = await other.next('requestSingleInstanceLock');
  expect(await other.ended).toBe(0);
  expect(other.heard).toEqual([['exit']]);
  await order('app', 'second-instance', {}, [], '', data);
  expect(await next('send')).toEqual([channels.openFile, second]);
  await next('focus');

  await order('page', 'render-process-gone', {}, { reason: 'oom' });
  await order('app', 'open-file', {}, third);
  await next('reload');
  expect(heard.filter(([name]) => name === 'send')).toEqual([]);
  await order('ipc', channels.readyForFiles);
  expect(await next('send')).toEqual([channels.openFile, third]);
});

test('a page that objects to closing is left to ask the user, but may not hold up a reload', async () => {
  const { ready, next, order, heard } = started();
  await ready();
  // For this event, preventing the default is what overrules the page.
  const objectionStands = () => order('page', 'will-prevent-unload');
  await order('window', 'close');
  expect(await objectionStands()).toBe(true);
  expect(await next('send')).toEqual([channels.closeAsked]);
  expect(await objectionStands()).toBe(false);
  expect(heard.filter(([name]) => name === 'send' || name === 'close')).toEqual([]);
  await order('ipc', channels.close);
  await next('close');
});
