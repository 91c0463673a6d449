import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { projectFiles } from '../../../scripts/project-files.ts';
import { defineStudy } from '../../../solver/study/define.ts';
import { dipole, endlessDipole, scratchFolder } from '../../scratch.fixture.ts';
import { readProject, updateProject } from '../store/project-file.ts';
import { messageOf, started, windowOn } from './host.fixture.ts';

test('an example is solved, saved, reopened and exported, and a run added meanwhile is kept', async () => {
  const server = await started();
  const { host } = await windowOn(server);
  const examples = await host.listExamples();
  expect(examples).toContainEqual({ id: 'dipole', name: dipole.name, notes: dipole.notes, design: dipole });
  expect(examples.map(({ id }) => id)).toContain('yagi.nec');
  const ownIds = projectFiles('resources/examples/*').map((path) => basename(path, '.json'));
  expect(ownIds.filter((id) => !examples.find((example) => example.id === id)?.notes)).toEqual([]);
  const { design } = (await host.openExample('dipole')).value;
  const { record } = await host.solve('job', design, 'mom');
  expect(record.run.farField[0].pattern.gainTheta).toBeInstanceOf(Float32Array);

  const path = join(server.folder, 'dipole.fwp');
  const project = { design, script: 'clear()', runs: [record] };
  const { base } = (await host.save(path, project)).value;
  expect((await host.open(path)).value).toEqual({ ...project, path, base, diagnostics: [] });
  expect((await host.openBytes('a.fwp', new Uint8Array(readFileSync(path)))).value.runs).toEqual([record]);
  const written = (await host.exportFile('d.s1p', design, [record, record])).value;
  expect(written).toEqual(['d-mom.s1p', 'd-mom-2.s1p'].map((name) => join(server.folder, name)));

  updateProject(path, (stored) => ({ ...stored, runs: [record, { ...record, id: 'from elsewhere' }] }));
  for (const _ of ['once', 'twice']) await host.save(path, { design, runs: [] }, { base });
  expect(readProject(path).runs.map(({ id }) => id)).toEqual(['from elsewhere']);
  expect(messageOf(await host.save(written[0], { design, runs: [] }))).toContain('must end in .fwp');
});

test('a script file opens, and a fault in it has its line', async () => {
  const { host } = await windowOn(await started());
  const open = (source) => host.openBytes('a.ts', new TextEncoder().encode(source));
  expect((await open('1 + 1;')).value).toMatchObject({ design: { format: 1 }, script: '1 + 1;' });
  expect((await open('\nmissing();')).diagnostics).toMatchObject([{ path: 'line 2' }]);
});

test("a study's points go into the project, and outlast a save that does not know them", async () => {
  const server = await started();
  const { host } = await windowOn(server);
  const path = join(server.folder, 'dipole.fwp');
  const { base } = (await host.save(path, { design: dipole, runs: [] })).value;
  const request = { kind: 'sweep', variables: [{ name: 'L', range: '0, 450, 475' }] };
  const study = defineStudy(dipole, request, { solver: 'mom', version: '1' });
  const { points } = (await host.runStudy('job', study, path)).value.study;
  expect(points.find(({ values }) => values[0] === 0).status).toBe('refused');
  await host.save(path, { design: dipole, runs: [], studies: [study] }, { base });
  expect(readProject(path).studies[0].points).toEqual(points);
  expect(messageOf(await host.runStudy('job', study, 'notes.txt'))).toContain('not a project');
  await host.deleteStudy(path, study.id);
  expect(readProject(path).studies).toBeUndefined();
});

test('a long run holds up neither assessment nor MoM, and ends on Stop or with its window', async () => {
  const server = await started();
  const { host, socket, onLost, underWay } = await windowOn(server);
  const first = host.solve('first', endlessDipole, 'fdtd');
  await underWay('first');
  expect((await host.assess(dipole, ['fdtd', 'mom'])).plans).toHaveLength(2);
  expect((await host.solve('mom', dipole, 'mom')).status).toBe('done');
  expect((await host.solve('bad', { ...dipole, parameters: {} }, 'mom')).status).toBe('refused');
  expect((await host.solveLive(dipole)).status).toBe('done');
  await host.stop('first');
  expect(await first).toEqual({ status: 'stopped' });

  const second = host.solve('second', endlessDipole, 'fdtd');
  await underWay('second');
  socket.send('not a message');
  await expect(second).rejects.toThrow('lost');
  await expect(host.startup()).rejects.toThrow('lost');
  expect(onLost).toHaveBeenCalledOnce();

  // It can start only if the closed window's job has left the queue.
  const other = await windowOn(server);
  other.host.solve('third', endlessDipole, 'fdtd').catch(() => {});
  await other.underWay('third');
});

test('recent files outlast the host, are admitted wherever they lie, and survive a damaged list', async () => {
  const configuration = scratchFolder();
  writeFileSync(join(configuration, 'recent-files.json'), '[{"path": 3');
  const first = await started(configuration);
  const { host } = await windowOn(first);
  const [a, b, gone] = ['a.fwp', 'b.fwp', 'gone.fwp'].map((name) => join(first.folder, name));
  for (const path of [a, b, gone]) await host.save(path, { design: dipole, runs: [] });
  await host.open('missing.fwp');
  await host.open('a.fwp');
  rmSync(gone);

  const { host: later } = await windowOn(await started(configuration));
  expect((await later.recentFiles()).map(({ path }) => path)).toEqual([a, b]);
  expect(messageOf(await later.listFolder(first.folder))).toContain('outside the folders');
  expect((await later.open(b)).ok).toBe(true);
  await later.clearRecentFiles();
  expect(await host.recentFiles()).toEqual([]);
});

test('a slider gets its first and latest answers, a large design is declined, and a script can be stopped', async () => {
  const { host } = await windowOn(await started());
  const moves = await Promise.all([450, 460, 470].map((L) => host.solveLive({ ...dipole, parameters: { L } })));
  expect(moves.map(({ status, record }) => record?.design.parameters.L ?? status)).toEqual([450, 'stopped', 470]);
  expect((await host.solveLive({ ...dipole, parameters: { L: 100_000 } })).status).toBe('declined');
  expect((await host.solveLive({ ...dipole, parameters: {} })).status).toBe('refused');

  const endless = host.runScript('endless', 'for (;;);', dipole);
  await host.stop('endless');
  expect(messageOf(await endless)).toBe('The script was stopped.');
  const { value, printed } = await host.runScript('next', "print(evaluate('L')); parameter('L', 1)", dipole);
  expect([value.parameters, printed]).toEqual([{ L: 1 }, ['475']]);
});

test('previews and imports come back from their threads, and so do their refusals', async () => {
  const { host } = await windowOn(await started());
  const previews = await Promise.all(['mom', 'mom', 'mom', 'fdtd'].map((solver) => host.preview(dipole, solver)));
  expect(previews.map((outcome) => outcome?.ok)).toEqual([true, undefined, true, true]);
  const imported = (text) => host.importMesh('import', [{ name: 'a.obj', bytes: new TextEncoder().encode(text) }]);
  const tetrahedron = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n';
  expect((await imported(tetrahedron)).ok).toBe(true);
  expect((await imported('f 1 2 3\n')).ok).toBe(false);
});
