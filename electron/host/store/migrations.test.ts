import { hash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { renderReport } from '../../../renderer/report/html/html.tsx';
import { isError } from '../../../solver/base/diagnostic.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import { scratchFolder } from '../../scratch.fixture.ts';
import { currentFormat } from './migrations.ts';
import { readProject, updateProject } from './project-file.ts';

function copyOf(fixture) {
  const path = join(scratchFolder(), 'old.fwp');
  copyFileSync(new URL(`./fixtures/${fixture}.fwp`, import.meta.url), path);
  return path;
}

/** All that a file of format 1 holds, read as docs/project-file.md describes it and with none of the store's code. */
function contentOfFormat1(path) {
  const database = new Sqlite(path, { readonly: true });
  const chunks = database
    .prepare('SELECT bytes FROM chunks WHERE document = ? AND array = ? ORDER BY position')
    .pluck();
  const rows = database.prepare('SELECT * FROM documents ORDER BY id').all();
  const decoded = ({ id, json }) =>
    JSON.parse(json, (_, value) => {
      if (value?.$array)
        return new globalThis[value.$array](new Uint8Array(Buffer.concat(chunks.all(id, value.index))).buffer);
      return value?.$number ? Number(value.$number) : value;
    });
  const all = (kind, prefix = '') =>
    rows.filter((row) => row.kind === kind && row.name.startsWith(prefix)).map(decoded);
  const studies = all('study').map((study) => ({ ...study, points: all('point', `${study.id}/`) }));
  const content = { ...all('project')[0], runs: all('run'), ...(studies.length > 0 && { studies }) };
  database.close();
  expect(rows).toHaveLength(1 + content.runs.length + studies.length + studies.flatMap(({ points }) => points).length);
  return content;
}

test.each([
  ['format-1', '8cfb3615bebd02bb'],
  ['format-1-full', '1187ba4b8e643331'],
])('%s is the file that was released, and all of it is read and outlasts a save', (fixture, sha256) => {
  const path = copyOf(fixture);
  expect(hash('sha256', readFileSync(path)).slice(0, 16)).toBe(sha256);
  const content = contentOfFormat1(path);
  expect(readProject(path)).toEqual(content);
  const anew = join(scratchFolder(), 'new.fwp');
  for (const target of [path, anew]) {
    updateProject(target, () => readProject(path));
    expect(readProject(target)).toEqual(content);
  }
});

test('the full fixture has one of everything, and it still means the same', () => {
  const project = readProject(copyOf('format-1-full'));
  const { design, draftText, script, runs, studies } = project;
  expect([draftText, script]).toEqual(['{ "format": 1, "name": ', "parameter('L', 480);\n"]);
  expect(atob(design.files['plate.stl'])).toMatch(/^solid plate/);
  const { scene, diagnostics } = resolveDesign(design);
  expect([scene.objects.map(({ name }) => name), diagnostics.filter(isError)]).toEqual([['arm', 'plate'], []]);
  expect(runs.map(({ name, run }) => [run.solver, name])).toEqual([
    ['mom', undefined],
    ['fdtd', 'Reference'],
    ['touchstone', expect.anything()],
  ]);
  for (const { run } of runs.slice(0, 2)) {
    // The plate is small, so this is a half-wave dipole's 2.15 dBi.
    expect(run.farField[0].maxGain).toBeCloseTo(2.15, 1);
    expect(run.fieldPlanes).toHaveLength(1);
  }
  // The file gave S11 = 0.2 for 50 Ω.
  expect(runs[2].run.ports[0].impedance[1][0]).toBeCloseTo(75, 9);
  expect(studies.map(({ kind, points }) => [kind, points.map(({ status }) => status).join()])).toEqual([
    ['sweep', 'refused,done,done'],
    ['optimization', 'done,done,done,done'],
  ]);
  expect(renderReport({ ...project, version: '0' })).toContain('Dipole beside a plate, 73 Ω');
});

// Each plain fixture is a half-wave dipole solved by FDTD and MoM, as its format's first release saved it. Never remake one.
test.each(Array.from({ length: currentFormat }, (_, i) => i + 1))('format %i opens, reports and saves', (format) => {
  const path = copyOf(`format-${format}`);
  const before = readFileSync(path);
  expect(before.readUInt32BE(60)).toBe(format);

  const project = readProject(path);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(project.design.parameters).toEqual({ L: 475 });
  expect(project.runs.map(({ run }) => run.solver)).toEqual(['fdtd', 'mom']);
  for (const { run } of project.runs) {
    // Theory gives about 73 Ω, and a gain of 1.64 at the horizon.
    expect(Math.abs(run.ports[0].impedance[run.frequencies.indexOf(300e6)][0] - 73)).toBeLessThan(2);
    const { step, gainTheta } = run.farField[0].pattern;
    expect(gainTheta[(90 / step) * (360 / step)]).toBeCloseTo(1.64, 1);
  }
  expect(renderReport({ ...project, version: '0' })).toContain('Half-wave dipole');

  updateProject(path, (stored) => ({ ...stored, draftText: '{' }));
  expect(readProject(path)).toEqual({ ...project, draftText: '{' });
});
