// Runs Forge and electron-builder as `npm run make` does, on Linux, but around a stand-in for Electron's binary. So all
// is real that they decide and copy. Plain Node cannot read an archive, so the application runs from an extracted copy.
import { execFile } from 'node:child_process';
import { globSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extractAll, listPackage } from '@electron/asar';
import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { api, utils } from '@electron-forge/core';
import { build } from 'electron-builder';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../../electron/scratch.fixture.ts';
import { startShell } from '../../electron/shell/shell.fixture.ts';
import forge from '../../forge.config.ts';
import { installerOptions } from '../packaging/installers.ts';
import { root } from '../run-script.ts';
import { pageAt, saveInWindow, solveInWindow, useCommand, writeSample } from './use.fixture.ts';

/** An archive laid out as Electron's is. Its program holds only the marker, version and length of nine fuses, all on. */
function writeStandIn(folder: string): void {
  const { version } = JSON.parse(readFileSync(join(root, 'node_modules', 'electron', 'package.json'), 'utf8'));
  const electron = Buffer.from('dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09111111111');
  const files = { electron, version: Buffer.from(version), 'resources/default_app.asar': Buffer.from('') };
  writeFileSync(join(folder, `electron-v${version}-linux-${process.arch}.zip`), zipSync(files));
}

describe.runIf(process.platform === 'linux')('the package', () => {
  let [out, packaged, app] = ['', '', ''];

  beforeAll(async () => {
    out = mkdtempSync(join(tmpdir(), 'fieldwright-package-'));
    [packaged, app] = [installerOptions(out).prepackaged, join(out, 'extracted')];
    writeStandIn(out);
    utils.registerForgeConfigForDirectory(root, {
      ...forge,
      packagerConfig: { ...forge.packagerConfig, electronZipDir: out },
    });
    await api.package({ dir: root, outDir: out, interactive: false });
    extractAll(join(packaged, 'resources', 'app.asar'), app);
    return () => rmSync(out, { recursive: true, force: true });
  });

  test('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(join(packaged, 'fieldwright'));
    const on = Object.keys(FuseV1Options).filter((name) => wire[FuseV1Options[name]] === FuseState.ENABLE);
    // The last two are the stand-in's own, and are left as Electron has them.
    expect(on.sort()).toEqual(
      [
        'EnableEmbeddedAsarIntegrityValidation',
        'OnlyLoadAppFromAsar',
        'LoadBrowserProcessSpecificV8Snapshot',
        'WasmTrapHandlers',
      ].sort(),
    );
  });

  test('holds no source, tool or second Node, and only SQLite lies outside its archive', () => {
    const archive = join(packaged, 'resources', 'app.asar');
    const paths = listPackage(archive, { isPack: false });
    const top = paths.filter((path) => path.lastIndexOf('/') === 0);
    expect(top.sort()).toEqual(['/LICENSE', '/dist', '/node_modules', '/package.json', '/resources']);
    expect(
      paths.filter((path) => /^\/node_modules\/(node|electron|typescript|vite|monaco-editor)\/|bytecode\//.test(path)),
    ).toEqual([]);
    const unpacked = globSync('**/*.*', { cwd: `${archive}.unpacked` });
    expect(unpacked).toContain(`node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`);
    expect(unpacked.filter((path) => !/better-sqlite3.*\.node$/.test(path))).toEqual([]);
    console.log(`app.asar has ${(statSync(archive).size / 1e6).toFixed(0)} MB in ${paths.length} files and folders.`);
  });

  test('starts its shell and host, whose window solves and saves', async () => {
    const folder = scratchFolder();
    const page = await pageAt(await startShell(app, folder, writeSample(folder)).ready());
    await solveInWindow(page);
    await saveInWindow(page, folder);
  });

  test('reads and writes every kind of file, and itself imports no ES module', async () => {
    const folder = scratchFolder();
    writeSample(folder);
    const guard = `require('node:module').registerHooks({ resolve(name, context, next) {
      if (context.conditions.includes('import') && context.parentURL?.includes('/dist/program/')) throw new Error(name + ' is imported.');
      return next(name, context);
    } });`;
    writeFileSync(join(folder, 'guard.cjs'), guard);
    const launcher = ['--require', './guard.cjs', join(app, 'dist', 'program', 'launcher.cjs')];
    const options = {
      cwd: folder,
      env: { ...process.env, FIELDWRIGHT_CONFIG: join(folder, '.settings') },
      maxBuffer: 1e9,
    };
    await useCommand(
      async (line) => (await promisify(execFile)(process.execPath, [...launcher, ...line.split(' ')], options)).stdout,
      folder,
    );
  });

  test('gets a desktop entry, icons and the type of its projects from electron-builder', async () => {
    const installed = new Map<string, Buffer>();
    // This stops it before it would download the tool that writes the Debian package.
    async function effectiveOptionComputed([args]) {
      for (const [from, to] of args.map((arg) => arg.split('=/usr/share/')))
        if (to) installed.set(to, readFileSync(from));
      return true;
    }
    await build({ ...installerOptions(out), linux: ['deb'], effectiveOptionComputed });
    const entry = String(installed.get('applications/fieldwright.desktop')).split('\n');
    expect(entry).toEqual(
      expect.arrayContaining([
        'Exec=/opt/Fieldwright/fieldwright %U',
        'Icon=fieldwright',
        'StartupWMClass=fieldwright',
        'MimeType=application/x-fieldwright-project;',
      ]),
    );
    expect(String(installed.get('mime/packages/fieldwright.xml'))).toContain('<glob pattern="*.fwp"/>');
    expect([...installed.keys()]).toContain('icons/hicolor/512x512/apps/fieldwright.png');
  });
});
