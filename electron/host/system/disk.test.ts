import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { updateProject } from '../store/project-file.ts';
import { createFile, writeFile } from './disk.ts';

const writers = {
  'an export': (path) => writeFile(path, 'new'),
  'a project': (path) => updateProject(path, () => ({ design: dipole, runs: [] })),
};

test.skipIf(process.platform === 'win32').each(Object.keys(writers))(
  '%s keeps its link, owner and permissions',
  (kind) => {
    const folder = scratchFolder();
    const [link, file] = [join(folder, 'link'), join(folder, 'file')];
    symlinkSync('file', link);
    writers[kind](link);
    expect(statSync(file).mode & 0o777).toBe(0o666 & ~process.umask());
    chmodSync(file, 0o640);
    if (process.getuid() === 0) chownSync(file, 1234, 5678);
    const { mode, uid, gid } = statSync(file);
    writers[kind](link);
    expect(statSync(file)).toMatchObject({ mode, uid, gid });
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readdirSync(folder).sort()).toEqual(['file', 'link']);
  },
);

test('a new file does not replace one that appears while it is written', () => {
  const path = join(scratchFolder(), 'file');
  expect(createFile(path, () => writeFileSync(path, 'theirs'))).toBe(false);
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test('what a killed write left long ago is removed, and nothing else', () => {
  const folder = scratchFolder();
  const [old, fresh] = [0, 1].map(() => `.fieldwright-${crypto.randomUUID()}.tmp`);
  for (const name of [old, fresh, 'own.tmp']) writeFileSync(join(folder, name), '');
  for (const name of [old, 'own.tmp']) utimesSync(join(folder, name), 0, 0);
  writeFile(join(folder, 'file'), '');
  expect(readdirSync(folder).sort()).toEqual([fresh, 'file', 'own.tmp']);
});
