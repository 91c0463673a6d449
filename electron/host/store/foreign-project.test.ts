// A project from someone who means harm. Every file that it aims at is the test's own.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { Damage, decodeDocument } from './document-codec.ts';
import { readProject, readProjectBytes, updateProject } from './project-file.ts';

function projectAfter(sql) {
  const path = join(scratchFolder(), 'a.fwp');
  updateProject(path, () => ({ design: dipole, runs: [] }));
  new Sqlite(path).unsafeMode().exec(sql).close();
  return path;
}

const trigger = (name) => `CREATE TRIGGER ${name} AFTER INSERT ON documents BEGIN DELETE FROM documents; END`;

test.each([
  ['a trigger', trigger('wipe')],
  ["a trigger under one of SQLite's names", `PRAGMA writable_schema = ON; ${trigger('sqlite_wipe')}`],
  ['a view in place of a table', 'ALTER TABLE documents RENAME TO old; CREATE VIEW documents AS SELECT * FROM old'],
  ['an index on an expression', 'CREATE INDEX long ON documents (length(json))'],
  ['a virtual table', 'CREATE VIRTUAL TABLE words USING fts5(text)'],
])('with %s, it is neither opened nor saved to', (_, sql) => {
  const path = projectAfter(sql);
  const before = readFileSync(path);
  const uses = [
    () => readProject(path),
    () => readProjectBytes('a.fwp', before),
    () => updateProject(path, () => ({ design: { format: 1 }, runs: [] })),
  ];
  for (const use of uses) expect(use).toThrow('not those of a project');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("SQLite's own statistics do no harm", () => {
  expect(readProject(projectAfter('ANALYZE')).design).toEqual(dipole);
});

test('a journal beside it that names another file is not played back', () => {
  const path = projectAfter('');
  const other = join(path, '..', 'notes.txt');
  writeFileSync(other, 'mine');
  // A header of one sector with no pages, and then the record of a super-journal: its name, length, sum and mark.
  const mark = Buffer.from('d9d505f920a163d7', 'hex');
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const name = Buffer.from(other);
  const header = Buffer.concat([mark, words(0, 0, readFileSync(path).length / 4096, 512, 4096)], 512);
  const sum = new Int8Array(name).reduce((total, byte) => total + byte, 0);
  writeFileSync(`${path}-journal`, Buffer.concat([header, words(0), name, words(name.length, sum), mark]));
  expect(() => readProject(path)).toThrow('names another file');
  expect(() => updateProject(path, (stored) => stored)).toThrow('names another file');
  expect(existsSync(other)).toBe(true);
});

const reference = (type, index = 0) => `{"$array": "${type}", "index": ${index}, "checksum": 0}`;

test.each([
  '{',
  '['.repeat(200) + ']'.repeat(200),
  '['.repeat(1e5) + ']'.repeat(1e5),
  '{"$number": {"toString": 1}}',
  reference('constructor'),
  reference('Uint8Array', '{}'),
  `[${reference('Uint8Array')}, ${reference('Uint8Array')}]`,
])('a document that no save could have written is damage (%#)', (json) => {
  expect(() => decodeDocument(json, () => new Uint8Array())).toThrow(Damage);
});
