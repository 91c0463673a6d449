import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject, updateProject } from '../../host/store/project-file.ts';
import { record, withLength } from '../../host/store/records.fixture.ts';
import { dipole } from '../../scratch.fixture.ts';
import { workplace } from '../cli.fixture.ts';

test('deleting runs gives their space back, and a wrong name deletes none', async () => {
  const { folder, fieldwright, json } = workplace();
  const path = join(folder, 'a.fwp');
  const large = { field: new Uint8Array(1e6) };
  const runs = [
    record('kept'),
    { ...record('named', large), name: 'Try' },
    { ...record('stale', large), design: withLength(1) },
  ];
  updateProject(path, () => ({ design: dipole, script: 'clear()', runs }));
  const before = readFileSync(path);
  expect(await fieldwright('delete a.fwp --runs 1,Trial')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no run 'Trial'"),
  });
  expect(readFileSync(path).equals(before)).toBe(true);

  expect(await json('delete a.fwp --runs Try --stale')).toMatchObject({
    deleted: ['named', 'stale'],
    bytes: statSync(path).size,
  });
  expect(statSync(path).size).toBeLessThan(1e5);
  expect(readProject(path)).toEqual({ design: dipole, script: 'clear()', runs: [runs[0]] });
});
