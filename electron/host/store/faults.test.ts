// Real faults of the disk and of processes. `npm run test:faults` makes many more rounds of each.
import { execFile, spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../../solver/base/seeded-random.ts';
import { workplace } from '../../cli/cli.fixture.ts';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { hostProcess, windowOn } from '../server/host.fixture.ts';
import { writeFile } from '../system/disk.ts';
import { readProject, updateProject } from './project-file.ts';
import { idsOf, record, withLength } from './records.fixture.ts';

const isFull = process.env.FIELDWRIGHT_FAULTS === 'full';
const isWindows = process.platform === 'win32';

const runOf = (id, bytes) => record(id, { field: new Uint8Array(bytes).fill(id.length + Number.parseInt(id, 36)) });

function savedIn(folder, runs = []) {
  const path = join(folder, 'a.fwp');
  updateProject(path, () => ({ design: dipole, runs }));
  return path;
}

/** A script in a process of its own, with the store at hand. Gives what it prints. */
async function inChild(script, shellPrefix = '') {
  const from = (path) => JSON.stringify(new URL(path, import.meta.url));
  const whole = `
    import { readProject, updateProject } from ${from('./project-file.ts')};
    import { writeFile } from ${from('../system/disk.ts')};
    const attempt = (work) => { try { work(); console.log('done'); } catch (error) { console.log(error.name, error.message); } };
    ${script}`;
  const node = [process.execPath, '--input-type=module', '--eval', whole];
  const [program, ...args] = shellPrefix ? ['sh', '-c', `${shellPrefix}; exec "$@"`, 'sh', ...node] : node;
  return (await promisify(execFile)(program, args)).stdout.trim().split('\n');
}

const kills = isFull ? 100 : 3;

/** Resolves when a file whose name matches is next written to. */
function writingIn(folder, pattern) {
  const { promise, resolve } = Promise.withResolvers();
  const watcher = watch(folder, (event, name) => event === 'change' && pattern.test(name) && resolve());
  return { begins: promise, close: () => watcher.close() };
}

test(`a host that is killed during a save, ${kills} times, leaves the old project or the new one`, async () => {
  const [folder, configuration] = [scratchFolder(), scratchFolder()];
  const path = join(folder, 'a.fwp');
  const random = seededRandom();
  const version = (n) => ({ design: withLength(n), runs: [record('kept'), runOf(String(n), 6e6)] });
  // A kill is timed from the first write to a new file, to the journal, or to the project itself.
  const moments = [/\.tmp$/, /-journal$/, /\.fwp$/, /\.fwp$/];
  const tally = { old: 0, new: 0, 'file half written': 0, 'first save': 0, 'came too late': 0 };
  let stored: number | undefined;

  for (let n = 1; tally.old + tally.new < kills; n++) {
    const moment = n % moments.length;
    if (moment === 0) rmSync(path, { force: true });
    else if (stored === undefined) updateProject(path, () => version(0));
    stored = moment === 0 ? undefined : (stored ?? 0);
    const before = stored === undefined ? undefined : readFileSync(path);

    const server = await hostProcess(folder, configuration);
    const { host } = await windowOn(server);
    const writing = writingIn(folder, moments[moment]);
    const saving = host.save(path, version(n)).then(
      ({ ok }) => (ok ? 'answered' : 'refused'),
      () => 'killed',
    );
    await Promise.race([writing.begins.then(() => sleep(30 * random() ** 2)), saving]);
    await server.kill();
    writing.close();
    const ending = await saving;
    expect(ending).not.toBe('refused');

    if (before && existsSync(`${path}-journal`) && !readFileSync(path).equals(before)) tally['file half written']++;
    const project = existsSync(path) ? readProject(path) : undefined;
    const found = project?.design.parameters.L;
    expect(ending === 'answered' ? [n] : [stored, n]).toContain(found);
    if (project) {
      const wanted = version(found);
      expect(idsOf(project)).toEqual(idsOf(wanted));
      expect(Buffer.from(project.runs[1].run.field).equals(wanted.runs[1].run.field)).toBe(true);
    }
    tally[ending === 'answered' ? 'came too late' : found === n ? 'new' : 'old']++;
    if (ending === 'killed' && !before) tally['first save']++;
    stored = found;
    for (const name of readdirSync(folder)) if (name !== 'a.fwp') rmSync(join(folder, name));
  }
  if (!isFull) return;
  console.log(tally);
  expect(tally['file half written']).toBeGreaterThan(kills / 10);
}, 3_600_000);

test('processes that make and add to one project at once lose no run', async () => {
  const path = join(scratchFolder(), 'a.fwp');
  const [writers, each] = isFull ? [6, 25] : [2, 5];
  const ready = scratchFolder();
  const script = (writer) => `
    import { readdirSync, writeFileSync } from 'node:fs';
    writeFileSync(${JSON.stringify(join(ready, String(writer)))}, '');
    while (readdirSync(${JSON.stringify(ready)}).length < ${writers}) await new Promise((go) => setTimeout(go, 1));
    const record = ${JSON.stringify(record(''))};
    for (let i = 0; i < ${each}; i++) attempt(() => updateProject(${JSON.stringify(path)}, (stored) =>
      ({ design: record.design, runs: [...(stored?.runs ?? []), { ...record, id: '${writer} ' + i }] })));`;
  const answers = await Promise.all(Array.from({ length: writers }, (_, writer) => inChild(script(writer))));
  expect(new Set(answers.flat())).toEqual(new Set(['done']));
  expect(readProject(path).runs).toHaveLength(writers * each);
}, 600_000);

test('the journal of a project that has been deleted is not played into its successor', async () => {
  const path = savedIn(scratchFolder(), [record('gone')]);
  const dying = `updateProject(${JSON.stringify(path)}, (stored) => ({ ...stored, runs: [
    { ...stored.runs[0], filler: new Uint8Array(40e6) },
    { ...stored.runs[0], id: 'last', stats: { get seconds() { process.kill(process.pid, 'SIGKILL'); } } }] }))`;
  await expect(inChild(dying)).rejects.toThrow();
  expect(existsSync(`${path}-journal`)).toBe(true);
  rmSync(path);
  updateProject(path, () => ({ design: withLength(1), runs: [runOf('new', 1e5)] }));
  expect(idsOf(readProject(path))).toEqual(['new']);
});

test('a changed byte anywhere in a project either changes nothing or is reported, and the file is not touched', () => {
  const path = savedIn(scratchFolder(), [runOf('a', 5000), record('b')]);
  const [sound, project] = [readFileSync(path), readProject(path)];
  const used = [...sound.keys()].filter((at) => at < 100 || sound[at] !== 0);
  const random = seededRandom();
  const places = isFull ? used : Array.from({ length: 150 }, () => used[Math.floor(random() * used.length)]);
  for (const at of places) {
    const spoilt = Buffer.from(sound);
    spoilt[at] ^= 1 << Math.floor(8 * random());
    writeFileSync(path, spoilt);
    let found: unknown;
    try {
      found = readProject(path);
    } catch (error) {
      expect(error.name, `byte ${at}: ${error.message}`).toBe('Refusal');
      expect(() => updateProject(path, () => project), `byte ${at}`).toThrow();
    }
    expect(found ?? project, `byte ${at}`).toEqual(project);
    expect(readFileSync(path).equals(spoilt), `byte ${at}`).toBe(true);
  }
}, 3_600_000);

const mayMount = (() => {
  const probe = mkdtempSync(join(tmpdir(), 'fieldwright-'));
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', 'tmpfs', probe]).status === 0;
  if (isMounted) spawnSync('umount', [probe]);
  rmSync(probe, { recursive: true });
  return isMounted;
})();

describe.runIf(mayMount)('on a disk of 4 MB', () => {
  function smallDisk() {
    const folder = scratchFolder();
    expect(spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', folder]).status).toBe(0);
    onTestFinished(() => void spawnSync('umount', [folder]));
    const fill = () => expect(() => writeFileSync(join(folder, 'filler'), new Uint8Array(5e6))).toThrow('ENOSPC');
    return { folder, fill };
  }

  test.each(['too little room', 'no room at all'])(
    'with %s, a save or an export says so and changes nothing',
    (room) => {
      const { folder, fill } = smallDisk();
      const path = savedIn(folder, [runOf('a', 1e6)]);
      const table = join(folder, 'a.csv');
      writeFile(table, 'old');
      if (room === 'no room at all') fill();
      const [before, files] = [readFileSync(path), readdirSync(folder)];
      const larger = () => ({ design: withLength(1), runs: [runOf('b', 5e6)] });
      for (const target of [path, join(folder, 'new.fwp')])
        expect(() => updateProject(target, larger)).toThrow('disk is full');
      expect(() => writeFile(table, new Uint8Array(5e6))).toThrow('disk is full');
      expect(readFileSync(path).equals(before)).toBe(true);
      expect([readFileSync(table, 'utf8'), readdirSync(folder)]).toEqual(['old', files]);
      expect(idsOf(readProject(path))).toEqual(['a']);
    },
  );

  test.each(['INCREMENTAL', 'FULL'])('a run can be deleted where there is less room than it takes (%s)', (mode) => {
    const { folder } = smallDisk();
    const path = savedIn(folder, [runOf('a', 3.4e6), runOf('b', 1e5)]);
    new Sqlite(path).exec(`PRAGMA auto_vacuum = ${mode}`).close();
    updateProject(path, (stored) => ({ ...stored, runs: stored.runs.slice(1) }));
    expect(statSync(path).size).toBeLessThan(2e5);
  });

  test('a run whose checkpoint and results do not fit goes on, and its results are kept elsewhere', async () => {
    const { folder, fill } = smallDisk();
    fill();
    const { start } = workplace({ 'short.json': { ...dipole, mesh: { accuracy: 'draft' }, fdtd: { steps: 200 } } });
    const args = [
      'run',
      'short.json',
      '--solver',
      'fdtd',
      '--checkpoint',
      join(folder, 'state'),
      '-o',
      join(folder, 'a.fwp'),
    ];
    const { status, stderr } = await start(args, { FIELDWRIGHT_CONFIG: scratchFolder() }).ended;
    expect(status).toBe(1);
    expect(stderr).toMatch(/Cannot write the checkpoint .* the disk is full/);
    expect(readProject(/are safe in '(.*\.fwp)'/.exec(stderr)[1]).runs[0].run.stats.steps).toBe(200);
    expect(readdirSync(folder)).toEqual(['filler']);
  });

  test('that is read-only, a project opens, and a save says why it fails', () => {
    const { folder } = smallDisk();
    const path = savedIn(folder);
    expect(spawnSync('mount', ['-o', 'remount,ro', folder]).status).toBe(0);
    expect(readProject(path).design).toEqual(dipole);
    for (const target of [path, join(folder, 'new.fwp')]) {
      expect(() => updateProject(target, () => ({ design: withLength(1), runs: [] }))).toThrow('read-only');
    }
  });
});

const saves = (folder, bytes) => `
  const record = ${JSON.stringify(record('b'))};
  const larger = () => ({ design: { format: 1 }, runs: [{ ...record, filler: new Uint8Array(${bytes}) }] });
  const at = (name) => ${JSON.stringify(folder)} + '/' + name;
  for (const name of ['a.fwp', 'new.fwp']) attempt(() => updateProject(at(name), larger));
  attempt(() => writeFile(at('a.csv'), new Uint8Array(${bytes})));
  attempt(() => readProject(at('a.fwp')));`;

async function expectRefusals(folder, child, cause) {
  const path = savedIn(folder);
  writeFileSync(join(folder, 'a.csv'), 'old');
  const before = readFileSync(path);
  expect(await child()).toEqual([...Array(3).fill(expect.stringMatching(cause)), 'done']);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect([readFileSync(join(folder, 'a.csv'), 'utf8'), readdirSync(folder)]).toEqual(['old', ['a.csv', 'a.fwp']]);
}

test.skipIf(isWindows)('past a limit on the size of files, a save or an export says so and changes nothing', () => {
  const folder = scratchFolder();
  return expectRefusals(folder, () => inChild(saves(folder, 5e6), 'ulimit -f 2000'), /^Refusal .*(full|larger than)/);
});

test.skipIf(isWindows)('in a read-only folder a project opens, and a save or an export says why it fails', () => {
  const folder = scratchFolder();
  // Root ignores permissions. It gives up its rights once SQLite has been loaded, which another user might not reach.
  const unprivileged = `readProject(${JSON.stringify(join(folder, 'a.fwp'))}); if (process.getuid() === 0) process.setuid(65534);`;
  async function child() {
    chmodSync(folder, 0o555);
    return inChild(unprivileged + saves(folder, 10)).finally(() => chmodSync(folder, 0o700));
  }
  return expectRefusals(folder, child, /^Refusal .*permission is denied/);
});
