import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { readProject, readProjectBytes, updateProject } from './project-file.ts';
import { record } from './records.fixture.ts';

/** Several chunks long. */
const field = Float32Array.from({ length: 700_000 }, (_, i) => i);

function saved(project = { design: dipole, runs: [record('a', { field })] }) {
  const folder = scratchFolder();
  const path = join(folder, 'antenna.fwp');
  updateProject(path, () => project);
  return { folder, path };
}

test('a project comes back as it was saved, with keys that the store has never heard of', () => {
  const extra = {
    limits: [Number.NaN, -1 / 0],
    movie: [{ frame: Int16Array.of(1, -2, 3).subarray(1) }],
    none: new Float64Array(),
  };
  const design = { ...dipole, name: 'Ω é', materials: { $array: { epsR: 2 }, $$number: {} } };
  const project = { design, draftText: '{ "format', runs: [record('b', extra), record('a')] };
  const { folder, path } = saved(project);
  expect(readProject(path)).toEqual(project);
  expect(readProjectBytes('dropped.fwp', readFileSync(path))).toEqual(project);
  expect(readdirSync(folder)).toEqual(['antenna.fwp']);
});

test('a large array survives its chunks, and deleting its run gives the space back', () => {
  const { path } = saved();
  expect(Buffer.from(readProject(path).runs[0].run.field.buffer).equals(Buffer.from(field.buffer))).toBe(true);
  updateProject(path, (stored) => ({ ...stored, runs: [] }));
  expect(statSync(path).size).toBeLessThan(field.byteLength / 20);
});

test('runs keep the order in which they are given', () => {
  const { path } = saved();
  for (const order of ['abc', 'adc', 'cda', 'a']) {
    updateProject(path, () => ({ design: dipole, runs: [...order].map((id) => record(id)) }));
    expect(readProject(path).runs.map(({ id }) => id)).toEqual([...order]);
  }
});

test('saving through a link keeps the link', () => {
  const { folder, path } = saved();
  symlinkSync(path, join(folder, 'link.fwp'));
  updateProject(join(folder, 'link.fwp'), () => ({ design: { format: 1 }, runs: [] }));
  expect(lstatSync(join(folder, 'link.fwp')).isSymbolicLink()).toBe(true);
  expect(readProject(path).design).toEqual({ format: 1 });
});

test('a save that fails half way changes nothing, and leaves nothing behind', () => {
  const { folder, path } = saved();
  const before = readFileSync(path);
  const bad = () => ({ design: { format: 1 }, runs: [record('b'), record('c', { view: new BigInt64Array(1) })] });
  for (const target of [path, join(folder, 'new.fwp')])
    expect(() => updateProject(target, bad)).toThrow('cannot be stored');
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['antenna.fwp']);
});

test('a process that dies during a save leaves the project as it was', () => {
  const { path } = saved({ design: dipole, runs: [] });
  // The first document is larger than SQLite's cache, so it has reached the file when the process dies.
  const script = `
    import { writeDatabase } from '${new URL('./database.ts', import.meta.url)}';
    writeDatabase(process.argv[1], (documents) => {
      documents.write('project', 'main', { filler: new Uint8Array(40e6) });
      process.kill(process.pid, 'SIGKILL');
    });`;
  spawnSync(process.execPath, ['--input-type=module', '--eval', script, path]);
  expect(existsSync(`${path}-journal`)).toBe(true);
  expect(statSync(path).size).toBeGreaterThan(1e6);
  expect(readProject(path)).toEqual({ design: dipole, runs: [] });
});

const sql = (text) => (path) => new Sqlite(path).exec(text).close();
const bytes = (change) => (path) => writeFileSync(path, change(readFileSync(path)));
const overwrite = (find, fill) => bytes((file) => file.fill(fill, file.indexOf(find), file.indexOf(find) + 2));

test.each([
  ['text', bytes(() => 'my notes'), 'not a Fieldwright project'],
  ["another program's database", sql('PRAGMA application_id = 7; PRAGMA journal_mode = WAL'), "another program's"],
  ['a newer format', sql('PRAGMA user_version = 99'), 'newer Fieldwright'],
  ['a file cut short', bytes((file) => file.subarray(0, file.length / 2)), 'damaged'],
  ['a changed digit in a design', overwrite('475', '9'), 'damaged'],
  ['changed bytes in an array', overwrite(Buffer.from(field.buffer, 4000, 16), 255), 'damaged'],
  ['a lost chunk', sql('DELETE FROM chunks WHERE position > 0'), 'damaged'],
  ['an added trigger', sql('CREATE TRIGGER t AFTER INSERT ON chunks BEGIN SELECT 1; END'), 'damaged'],
])('%s is refused for reading and for saving, and left untouched', (_, spoil, message) => {
  const { folder, path } = saved();
  spoil(path);
  const before = readFileSync(path);
  expect(() => readProject(path)).toThrow(message);
  expect(() => readProjectBytes('dropped.fwp', before)).toThrow(message);
  expect(() => updateProject(path, () => ({ design: dipole, runs: [] }))).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(folder)).toEqual(['antenna.fwp']);
});
