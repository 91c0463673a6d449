import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { errorAt, warningAt } from '../../../solver/base/diagnostic.ts';
import { designReaders } from '../../../solver/formats/read-design.ts';
import { parseText, withinFile } from '../../../solver/formats/reader.ts';
import { samples } from '../../../solver/formats/samples.fixture.ts';
import { locateInSource } from '../../../solver/model/readers/design-source.ts';
import { refuseLine } from '../../../solver/model/readers/lines.ts';
import { workplace } from '../../cli/cli.fixture.ts';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { ServedFolders } from '../server/served-folders.ts';
import { openBytes, openFile } from './open.ts';

const zipOf = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), options),
  );

function asFolder(files, place = scratchFolder()) {
  const folder = join(place, 'set');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function asZip(files, place = scratchFolder()) {
  writeFileSync(join(place, 'set.ZIP'), zipOf(files));
  return join(place, 'set.ZIP');
}

const naming = (file) =>
  JSON.stringify({ format: 1, objects: [{ type: 'mesh', name: 'part', material: 'pec', file }] });
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message);
const deck = (wire) => `CE\n${wire}\nGE 0\nEX 0 1 5 0 1 0\nFR 0 1 0 0 300 0\nEN\n`;

/** A rod: its length in a text file, and its radius in millimetres as the one byte of a binary file. */
const rodReader = {
  title: 'a rod',
  extensions: ['.len'],
  names: /^radius$/,
  takes: 'set',
  maxBytes: 100,
  isComplete: (names) => names.length === 2,
  async read([radius, text]) {
    const parse = (line) =>
      Number(line) > 0
        ? { length: Number(line), diagnostics: [warningAt('line 1', 'It is taken to be in millimetres.')] }
        : refuseLine(1, 'This is no length.');
    const { length, diagnostics } = await withinFile(text.name, () => parseText(text, parse));
    const rod = {
      type: 'wire',
      name: 'rod',
      points: [
        [0, 0, 0],
        [0, 0, length],
      ],
      radius: radius.bytes[0],
    };
    const sourceLines = { 'objects[0]': { file: text.name, line: 1 } };
    return { design: { format: 1, unit: 'mm', objects: [rod] }, diagnostics, sourceLines };
  },
};

describe.for([
  ['a folder', asFolder],
  ['a .zip', asZip],
])('%s', ([, packed]) => {
  test('opens as its one design, with the files that it names', async () => {
    const name = '..\\parts\\tür.stl';
    const { design, diagnostics } = await openFile(
      packed({
        'top/designs/a.json': naming(name),
        ['top/Parts/Tür.STL'.normalize('NFD')]: samples.stl,
        'top/notes.txt': 'Measured on Monday.',
        '__MACOSX/top/a.json': '\0',
        '.vscode/settings.json': '{}',
      }),
    );
    expect(Buffer.from(design.files[name], 'base64')).toEqual(Buffer.from(samples.stl));
    expect(diagnostics).toEqual([]);
  });

  test.for(['../a.stl', 'a.stl'])('reads no %s outside itself', async (name) => {
    const place = scratchFolder();
    writeFileSync(join(place, 'a.stl'), samples.stl);
    const opened = await openFile(packed({ 'a.json': naming(name) }, place));
    expect(opened.design.files).toBeUndefined();
    expect(messagesOf(opened)).toEqual([expect.stringContaining('does not hold it')]);
  });

  test('with no design, or with several, is refused with what it holds', async () => {
    await expect(openFile(packed({ 'top.gbr': 'G04*', 'holes.drl': 'M48' }))).rejects.toThrow(
      /holds 2 files \('holes.drl', 'top.gbr'\)\. .* must hold exactly one .* a NEC deck \(\.nec\)/,
    );
    await expect(openFile(packed({}))).rejects.toThrow('holds no files');
    await expect(openFile(packed({ 'a.json': '{"format": 1}', 'b/c.nec': '' }))).rejects.toThrow(
      "2 designs or decks: 'a.json', 'b/c.nec'",
    );
  });

  test('may hold other JSON, such as results', async () => {
    const files = { 'a.json': '{"format": 1, "name": "A"}', 'results.json': '{"runs": []}', 'empty.json': '' };
    expect((await openFile(packed(files))).design.name).toBe('A');
  });

  test('is solved on the command line, whose messages name the file and the line', async () => {
    const run = (wire) => {
      const { folder, start } = workplace();
      return start(['run', packed({ 'in/a.nec': deck(wire) }, folder), '--json']).ended;
    };
    const { status, stdout } = await run('GW 1 9 0 0 -0.24 0 0 0.24 0.001');
    expect([status, JSON.parse(stdout).runs.length]).toEqual([0, 1]);
    expect(await run('GW 1 9 0 0 -0.24 0 0 x 0.001')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('error: in/a.nec, line 2: '),
    });
  });

  describe('with a reader of two files', () => {
    const readers = [...designReaders, rodReader];
    const open = (files) => openFile(packed(files), { readers });
    const files = { 'rod.len': Buffer.from('\ufeff480', 'utf16le'), RADIUS: Uint8Array.of(2), 'job.json': '{}' };

    test('gives it its own files, as text or as bytes, and places what it finds', async () => {
      const { design, diagnostics, sourceLines } = await open(files);
      expect(design.objects[0]).toMatchObject({
        points: [
          [0, 0, 0],
          [0, 0, 480],
        ],
        radius: 2,
      });
      expect(locateInSource(diagnostics[0], { 'objects[0]': 7 }).path).toBe('rod.len, line 1');
      expect(locateInSource(errorAt('objects[0].radius', 'Too thick.'), sourceLines).path).toBe('rod.len, line 1');
    });

    test('refuses what that reader cannot take', async () => {
      await expect(open({ ...files, 'rod.len': 'long' })).rejects.toThrow('rod.len, line 1: This is no length.');
      await expect(open({ ...files, 'rod.len': '\0a\0\0\x01b' })).rejects.toThrow(
        "In 'rod.len': This is not a text file.",
      );
      await expect(open({ ...files, 'rod.len': '1'.repeat(100) })).rejects.toThrow(/has 101 B, and the limit .* 100 B/);
      await expect(open({ 'rod.len': '480' })).rejects.toThrow('or all the files of a rod (.len).');
      await expect(openBytes('rod.len', Buffer.from('480'), { readers })).rejects.toThrow('only a part of a rod');
    });
  });

  test('may hold only so many files', async () => {
    const files = Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`${i}.txt`, '']));
    await expect(openFile(packed(files))).rejects.toThrow('over 10,000 files');
  });
});

test('a link is followed only to a file in the same folder', async () => {
  const place = scratchFolder();
  writeFileSync(join(place, 'private.stl'), samples.stl);
  const folder = asFolder({ 'a.json': naming('in.stl'), 'parts/b.stl': samples.stl }, place);
  const links = { 'in.stl': 'parts/b.stl', 'out.stl': '../private.stl', up: '..', 'circle.stl': 'circle.stl' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  const opened = await openFile(folder);
  expect(Object.keys(opened.design.files)).toEqual(['in.stl']);
  expect(
    messagesOf(opened)
      .map((message) => message.split(' is left out')[0])
      .sort(),
  ).toEqual(["'circle.stl'", "'out.stl'", "'up'"]);
  writeFileSync(join(folder, 'a.json'), naming('out.stl'));
  expect((await openFile(folder)).design.files).toBeUndefined();
});

test('a window that is started on a folder is not given the one above it', () => {
  const folder = asFolder({});
  const served = new ServedFolders(scratchFolder());
  served.addFolderOf(folder);
  expect(served.admit(folder)).toBe(folder);
  expect(() => served.admit(dirname(folder))).toThrow('outside the folders');
});

describe('an archive', () => {
  const files = { 'a.json': JSON.stringify(dipole) };
  const open = (zip) => openBytes('a.zip', zip);

  /** With a field of its file's header in the central directory overwritten. */
  function altered(field, value, bytes) {
    const zip = zipOf(files);
    zip.writeUIntLE(value, zip.lastIndexOf('PK\x01\x02') + field, bytes);
    return zip;
  }

  test.for([0, 6])('opens from its bytes, packed at level %i', async (level) => {
    expect((await open(zipOf(files, { level }))).design).toEqual(dipole);
  });

  test.for([
    ['is cut short', zipOf(files).subarray(0, 200), 'damaged or cut short'],
    ['is text', Buffer.from('{}'), 'not a zip archive'],
    ['is encrypted', altered(8, 1, 2), 'is encrypted'],
    ['is packed by bzip2', altered(10, 12, 2), 'another method'],
    ['has a wrong sum', altered(16, 1, 4), 'is damaged'],
    ['understates a size', altered(24, 10, 4), 'is damaged'],
    ['states too large a size', altered(24, 1e9, 4), 'has 1 GB, and the limit'],
    ['holds only a link', altered(40, 0o120777, 2), 'holds no files'],
  ])('that %s is refused', ([, zip, message]) => expect(open(zip)).rejects.toThrow(message));

  test('with any one byte changed opens as it was, or is refused', async () => {
    const sound = zipOf(files);
    for (const at of sound.keys()) {
      const outcome = await open(sound.map((byte, i) => (i === at ? ~byte : byte))).catch((error) => error);
      if (outcome.name !== 'Refusal') expect(outcome.design, `${at}: ${outcome}`).toEqual(dipole);
    }
  });
});
