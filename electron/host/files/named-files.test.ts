import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { samples } from '../../../solver/formats/samples.fixture.ts';
import { scratchFolder } from '../../scratch.fixture.ts';
import { ServedFolders } from '../server/served-folders.ts';
import { updateProject } from '../store/project-file.ts';
import { openBytes, openFile } from './open.ts';

const naming = (file) => ({ format: 1, objects: [{ type: 'mesh', name: 'part', material: 'pec', file }] });

function disk() {
  const root = scratchFolder();
  const parts = ['work/designs/sub/a.stl', 'work/designs/Größe #1 100%.STL'.normalize('NFD'), 'work/parts/a.stl'];
  for (const path of [...parts, 'work/designs/key', 'private/a.stl'].map((name) => join(root, name))) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, samples.stl);
  }
  const folder = join(root, 'work', 'designs');
  symlinkSync(join(root, 'private'), join(folder, 'out'));
  symlinkSync(join(folder, 'key'), join(folder, 'key.stl'));
  symlinkSync('circle.stl', join(folder, 'circle.stl'));
  mkdirSync(join(folder, 'folder.stl'));
  async function open(file, options) {
    writeFileSync(join(folder, 'a.json'), JSON.stringify(naming(file)));
    const { design, diagnostics } = await openFile(join(folder, 'a.json'), options);
    return [design.files?.[file] && atob(design.files[file]).slice(0, 5), ...diagnostics.map(({ message }) => message)];
  }
  return { root, folder, open };
}

const saying = (text) => expect.stringContaining(text);

test('a file beside the design is read, however another system spells its name', async () => {
  const { open, folder } = disk();
  for (const name of ['sub/a.stl', 'sub\\a.stl', 'SUB/A.stl', 'Größe #1 100%.stl', join(folder, 'sub/a.stl')])
    expect(await open(name), name).toEqual(['solid']);
});

test("one under the folder above is read with a warning, and only where the window's folders allow", async () => {
  const { open, root, folder } = disk();
  expect(await open('../parts/a.stl')).toEqual(['solid', saying(`'${join(root, 'work/parts/a.stl')}' is outside`)]);
  const served = new ServedFolders(folder);
  expect(await open('../parts/a.stl', { admit: (path) => served.admit(path) })).toEqual([
    undefined,
    saying('the window may use'),
  ]);
});

test('one further off is not read, by any way, until the user lists its folder or works there', async () => {
  const { open, root } = disk();
  const ways = ['../../private/a.stl', '..\\..\\private\\a.stl', join(root, 'private/a.stl'), 'out/a.stl', 'OUT/a.stl'];
  for (const name of [...ways, '../../private/missing.stl'])
    expect(await open(name), name).toEqual([undefined, saying('is not read')]);
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root);
  expect(await open(ways[0]).finally(() => cwd.mockRestore())).toEqual(['solid', saying('is outside')]);
  vi.stubEnv('FIELDWRIGHT_MODELS', join(root, 'private'));
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ways) expect(await open(name), name).toEqual(['solid']);
});

test.each([
  ['key', 'must end in .stl'],
  ['key.stl', 'must end in .stl'],
  ['key\0.stl', 'zero byte'],
  ['folder.stl', 'is a folder'],
  ['circle.stl', 'in a circle'],
])('what is no model file is not read (%#)', async (name, cause) => {
  expect(await disk().open(name)).toEqual([undefined, saying(cause)]);
});

test('a script is held to the same rule, and a project or a dropped file reads nothing', async () => {
  const { folder } = disk();
  writeFileSync(join(folder, 'a.ts'), "for (const file of ['sub/a.stl', 'out/a.stl']) add.mesh({ file })");
  expect(Object.keys((await openFile(join(folder, 'a.ts'))).design.files)).toEqual(['sub/a.stl']);
  const design = naming(join(folder, 'sub/a.stl'));
  updateProject(join(folder, 'a.fwp'), () => ({ design, runs: [] }));
  expect((await openFile(join(folder, 'a.fwp'))).design).toEqual(design);
  expect((await openBytes(join(folder, 'a.json'), Buffer.from(JSON.stringify(design)))).design).toEqual(design);
});
