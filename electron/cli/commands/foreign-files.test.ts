// The built command, on files with awkward paths and on files from someone else.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parseDocument } from 'htmlparser2';
import { expect, onTestFinished, test } from 'vitest';
import { copyProjectFiles } from '../../../scripts/project-copy.fixture.ts';
import { findAll } from '../../host/files/pdf/markup.ts';
import { updateProject } from '../../host/store/project-file.ts';
import { packageFolder } from '../../host/system/installation.ts';
import { dipole } from '../../scratch.fixture.ts';
import { workplace } from '../cli.fixture.ts';

test('an installation, its inputs and its outputs may have spaces, accents, # and % in their paths', async () => {
  const { folder, files } = workplace();
  const awkward = `Größe ${'é'.normalize('NFD')} #1 100%25`;
  const installed = join(folder, awkward);
  mkdirSync(installed);
  copyProjectFiles(installed, 'resources/**', 'package.json');
  cpSync(join(packageFolder, 'dist'), join(installed, 'dist'), {
    recursive: true,
    filter: (path) => !/dist.(window.assets|solver)/.test(path),
  });
  symlinkSync(join(packageFolder, 'node_modules'), join(installed, 'node_modules'), 'junction');
  const { bin } = (await import('../../../package.json')).default;
  const fieldwright = (...args) =>
    promisify(execFile)(process.execPath, [join(installed, bin.fieldwright), ...args], { cwd: folder });
  writeFileSync(join(folder, `${awkward}.JSON`), JSON.stringify({ ...dipole, mesh: { accuracy: 'draft' } }));
  const outputs = ['FWP', 'S1P', 'PDF', 'VTM'].map((ending) => `${awkward}.${ending}`);
  await fieldwright('run', `${awkward}.JSON`, '--solver', 'fdtd,mom', '--threads', '2', '-o', outputs[0]);
  await fieldwright('show', outputs[0], '--runs', '2', ...outputs.slice(1).flatMap((name) => ['-o', name]));
  expect(files()).toEqual(expect.arrayContaining(outputs));
  expect(JSON.parse((await fieldwright('show', outputs[1], '--json')).stdout).runs).toMatchObject([
    { solver: 'touchstone' },
  ]);

  const env = { ...process.env, FIELDWRIGHT_CONFIG: folder };
  const host = spawn(process.execPath, [join(installed, bin.fieldwright), 'serve', outputs[0], '--port', '0'], {
    cwd: folder,
    env,
  });
  const ended = once(host, 'close');
  onTestFinished(async () => void (host.kill() && (await ended)));
  const [address] = await once(host.stdout, 'data');
  expect(await (await fetch(String(address))).text()).toContain('<title>');
});

test('neither showing a script, nor any use of a project, runs a script', async () => {
  const script = "print('It ran'); design.name = 'Changed'";
  const { folder, fieldwright, read } = workplace({ 'a.ts': script });
  updateProject(join(folder, 'a.fwp'), () => ({ design: dipole, script, runs: [] }));
  const lines = ['show a.ts', 'show a.fwp', 'check a.fwp --solver mom', 'convert a.fwp a.json', 'convert a.ts b.json'];
  const endings = await Promise.all(lines.map(fieldwright));
  expect(endings.map(({ status, stderr }) => [status, stderr.includes('It ran')])).toEqual([
    [2, false],
    [0, false],
    [0, false],
    [0, false],
    [0, true],
  ]);
  expect(JSON.parse(read('a.json'))).toEqual(dipole);
});

test('names stay text in every output, and name no file', async () => {
  const name = `=1+1;@x</title></style></text><script>1</script><img src=x>"'\x1b[2J\n# GHz\n../../up`;
  const [arm] = dipole.objects;
  const design = {
    ...dipole,
    name,
    notes: name,
    materials: { [name]: { sigma: 1e7 } },
    objects: [{ ...arm, name, material: name }],
    ports: [{ ...dipole.ports[0], name, wire: name }],
    configurations: [{ name }],
    files: { '../up.stl': '' },
  };
  const { fieldwright, read, files, json } = workplace({ 'a.json': design });
  const { status, stdout, stderr } = await fieldwright('run a.json --solver mom -o a.html -o a.csv -o a.s1p -o a.vtm');
  expect([status, (stdout + stderr).includes('\x1b')]).toEqual([0, false]);
  expect(files()).toEqual(['a-vtk', 'a.csv', 'a.html', 'a.json', 'a.s1p', 'a.vtm', 'dipole.json']);
  const page = parseDocument(read('a.html')).children;
  expect(findAll(page, 'script', 'img')).toEqual([]);
  expect(findAll(page, 'h1')[0].children[0].data).toBe(name);
  expect(findAll(page, 'meta').map(({ attribs }) => attribs.content)).toContainEqual(
    expect.stringMatching(/^default-src 'none'/),
  );
  expect(read('a.csv')).toContain(`"'=1+1;'@x`);
  expect(read('a.csv')).not.toMatch(/[,;]"?[=@]/);
  expect((await json('show a.s1p')).diagnostics).toEqual([]);
  expect(read('a.s1p').match(/^#/gm)).toHaveLength(1);
});
