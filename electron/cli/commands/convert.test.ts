import { expect, it } from 'vitest';
import { workplace } from '../cli.fixture.ts';

const corner = (name, x) =>
  `g ${name}\nv ${x} 0 0\nv ${x + 9} 0 0\nv ${x} 9 0\nv ${x} 0 9\nf -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\n`;

it('makes a tree of the parts in a file, as a script does', async () => {
  const script = "print('once');\ndesign.unit = 'mm';\nadd.parts({ file: 'rig.obj' });";
  const { fieldwright, read } = workplace({ 'rig.obj': corner('base', 0) + corner('lid', 20), 'rig.ts': script });
  expect((await fieldwright('convert rig.obj a.json')).stderr).toContain('states no unit, so mm is taken');
  expect((await fieldwright('convert rig.ts b.json')).stderr.match(/once/g)).toHaveLength(1);
  const [a, b] = ['a.json', 'b.json'].map((name) => JSON.parse(read(name)));
  expect(a.objects).toMatchObject([{ name: 'rig', children: [{ part: 'base' }, { part: 'lid' }] }]);
  expect([b.objects, b.files]).toEqual([a.objects, a.files]);
});
