import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { readProject, updateProject } from './project-file.ts';
import { idsOf, record, withLength } from './records.fixture.ts';
import { baseOf, saveShared } from './shared-save.ts';

/** A project as two windows have opened it. */
function openedTwice() {
  const folder = scratchFolder();
  const path = join(folder, 'a.fwp');
  updateProject(path, () => ({ design: dipole, script: 'one', runs: [record('old'), record('older')] }));
  const opened = readProject(path);
  const base = baseOf(path, opened);
  const save = (change, options = {}) => saveShared(path, { ...opened, ...change }, { base, ...options });
  return { folder, path, opened, base, save };
}

test("changes to different parts are joined, and the later window hears of the other's", () => {
  const { path, opened, save } = openedTwice();
  const renamed = { ...record('old'), name: 'Best' };
  save({ design: withLength(1), runs: [renamed, record('older'), record('first')] });
  const { theirs, base } = save({ script: 'two', runs: [opened.runs[0], record('second')] });
  expect(theirs).toEqual({ text: { design: withLength(1) }, runs: [renamed, record('first')] });
  const stored = readProject(path);
  expect(stored).toEqual({ design: withLength(1), script: 'two', runs: [renamed, record('second'), record('first')] });
  expect(base).toEqual(baseOf(path, stored));
});

test.each([
  ['design', { design: withLength(1) }, { design: withLength(2) }],
  ['design, one in text that does not parse', { draftText: '{' }, { design: withLength(2) }],
  ['script', { script: 'theirs' }, { script: 'ours' }],
])('two changes to the %s are a conflict, and overruling keeps the other in a copy', (_, theirs, ours) => {
  const { folder, path, opened, save } = openedTwice();
  save(theirs);
  const before = readFileSync(path);
  expect(save(ours)).toBe('conflict');
  expect(readFileSync(path).equals(before)).toBe(true);

  const { copy } = save(ours, { overrules: true });
  expect(readProject(path)).toEqual({ ...opened, ...ours });
  expect(readProject(copy)).toEqual({ ...opened, ...theirs, runs: [] });
  save(theirs, { overrules: true });
  expect(readdirSync(folder).sort()).toEqual(['a-replaced-2.fwp', 'a-replaced.fwp', 'a.fwp']);
});

test('the same change made twice is no conflict, and a link to the file is the same file', () => {
  const { folder, path, opened, base, save } = openedTwice();
  save({ design: withLength(1), runs: [...opened.runs, record('new')] });
  symlinkSync(path, join(folder, 'link.fwp'));
  const saved = saveShared(join(folder, 'link.fwp'), { ...opened, design: withLength(1) }, { base });
  expect(idsOf(saved.theirs)).toEqual(['new']);
});

test('a file that has been deleted is written anew, and another project is replaced', () => {
  const { folder, path, opened, base, save } = openedTwice();
  rmSync(path);
  save({});
  expect(readProject(path)).toEqual(opened);
  const other = join(folder, 'b.fwp');
  updateProject(other, () => ({ design: withLength(1), script: 'gone', runs: [record('gone')] }));
  saveShared(other, { design: dipole, runs: [] }, { base });
  expect(readProject(other)).toEqual({ design: dipole, runs: [] });
});
