import { expect, test } from 'vitest';
import { itemKinds } from './item-kinds.ts';
import { readScript, runScript } from './run.ts';

const rod = 'points: [[0, 0, 0], [0, 0, 1]], radius: 0.01';
const arm = {
  type: 'wire',
  name: 'arm',
  material: 'copper',
  points: [
    [0, 0, 0],
    [0, 0, 2],
  ],
  radius: 0.1,
};

test('a script in TypeScript builds a parametric design, and prints', async () => {
  const printed = [];
  const source = `design.unit = 'mm';
    const L: string = parameter('L', '0.5 m');
    const print2 = (...values: unknown[]) => console.log(...values); // async () => nothing
    const arm = add.wire({ points: [[0, 0, 0], [0, 0, expr\`\${L} - \${'1 + 2'} * \${-4}\`]], radius: 1 });
    add.port({ type: 'wire', wire: arm.name, at: 0.5 });
    add.output({ type: 'rcs' });
    print2('top', evaluate(arm.points[1][2]), evaluate('2 MHz'), evaluate('L^2'), { a: [1] });`;
  const { design, sourceLines } = await readScript(source, undefined, { print: (text) => printed.push(text) });
  expect(design).toEqual({
    format: 1,
    unit: 'mm',
    parameters: { L: '0.5 m' },
    objects: [
      {
        ...arm,
        name: 'wire1',
        material: 'pec',
        points: [
          [0, 0, 0],
          [0, 0, 'L - (1 + 2) * (-4)'],
        ],
        radius: 1,
      },
    ],
    ports: [{ type: 'wire', name: 'port1', wire: 'wire1', at: 0.5 }],
    outputs: [{ type: 'rcs' }],
  });
  expect(printed).toEqual(['top 512 2000000 250000 {"a":[1]}']);
  expect(sourceLines).toEqual({ unit: 1, 'parameters.L': 2, 'objects[0]': 4, 'ports[0]': 5, 'outputs[0]': 6 });
});

test('a script changes a copy of the given design, and running it again adds nothing twice', async () => {
  const given = { format: 1, objects: [arm, { ...arm, name: 'old' }], files: { 'a.stl': 'AAAA' } };
  const before = structuredClone(given);
  const source = `find.wire('arm').radius = 0.2; add.wire({ name: 'new', ${rod} }); add.output({ type: 'rcs' });`;
  const once = await runScript(`${source} remove(find.wire('old'));`, given);
  expect(given).toEqual(before);
  expect(once.objects.map(({ name, radius }) => [name, radius])).toEqual([
    ['arm', 0.2],
    ['new', 0.01],
  ]);
  expect(once.files).toEqual(given.files);
  expect(await runScript(source, once)).toEqual(once);
  expect(await runScript('clear()', given)).toEqual({ format: 1 });
  expect((await runScript("template('dipole', '7 MHz')", given)).parameters.f).toBe('7 MHz');
});

test('objects move into a parent, where they can still be found, changed and removed', async () => {
  const source = `const ball = (radius: number) => add.sphere({ center: [0, 0, 0], radius, material: 'ptfe' });
    const children = [ball(3), ball(2), ball(1)];
    add.subtract({ children });
    children[0].radius = 4;
    remove(find.sphere('sphere2'));`;
  const shell = { name: 'subtract1', material: 'ptfe', children: [{ radius: 4 }, { name: 'sphere3' }] };
  const first = await runScript(source);
  expect(first.objects).toMatchObject([shell]);
  const second = await runScript('add.sphere({ center: [0, 0, 0], radius: 1 })', first);
  expect(second.objects).toMatchObject([shell, { name: 'sphere2' }]);
});

test('a value that is set from outside steers the loops of a script', async () => {
  const source = `for (let i = 0; i < evaluate(parameter('N', 2)); i++) add.wire({ ${rod} });`;
  const { objects, parameters } = await runScript(source, undefined, { set: { N: 3 } });
  expect([objects.map(({ name }) => name), parameters]).toEqual([['wire1', 'wire2', 'wire3'], { N: 3 }]);
});

test.each([
  ['const = 1', 'not valid TypeScript'],
  ['missing(1)', "'missing' is not defined"],
  ["throw new Error('Too short')", 'Too short'],
  [`add.wire({ ${rod}, radus: 1 })`, "objects[0].radus: Unknown key. Did you mean 'radius'?"],
  [`add.wire({ ${rod}, radius: 0 / 0 })`, "'radius' is NaN"],
  [`for (const _ of [1, 2]) add.wire({ name: 'a', ${rod} })`, "already added 'a'"],
  [`add.wire({ name: 'arm', ${rod} }); find.wire('Arm')`, "Did you mean 'arm'?"],
  ['add.wirr({})', "Did you mean 'wire'?"],
  ["design.unit = 'yard'", "unit: 'yard' is not allowed"],
  ["evaluate('2 * L')", "no parameter 'L'"],
  ["template('dipol', 1e9)", "Did you mean 'dipole'?"],
  ["import fs from 'node:fs'; fs.readFileSync('a')", "cannot import 'node:fs'"],
  ['(async () => missing())()', "Remove 'async'"],
  ['const f = (): number => f() + 1; f()', 'nested too deeply'],
  ['const all = []; for (;;) all.push(new ArrayBuffer(2e7))', 'MiB of memory'],
])('%s is refused at its line', async (statement, message) => {
  await expect(runScript(`type A = {\n};\n${statement}\n`)).rejects.toMatchObject({
    diagnostics: [{ path: 'line 3', message: expect.stringContaining(message) }],
  });
});

test.each([
  ['let a = 0;\na++; for (;;) try { while (true) a++; } catch {}', 'line 2: The script was stopped'],
  ['Array.prototype.indexOf.call({ length: 2 ** 52 }, 1)', 'was stopped'],
])('endless work is stopped: %s', async (source, message) => {
  await expect(runScript(source, undefined, { seconds: 0.3 })).rejects.toThrow(message);
});

test('a script sees nothing of Node or the browser', async () => {
  const names = ['process', 'fetch', 'setTimeout', 'WebAssembly', 'std', 'os'];
  const { notes } = await runScript(`design.notes = [${names.map((name) => `typeof ${name}`)}].join()`);
  expect(notes).toBe(names.map(() => 'undefined').join());
});

test('a script finds no way out through constructors, imports or the prototypes of its result', async () => {
  const probe = (from) => `${from}.constructor.constructor('return typeof process')()`;
  const thrown = "(() => { try { evaluate('?') } catch (error) { return error } })()";
  const { notes } = await runScript(
    `design.notes = [${['print', 'design', thrown, "evaluate('1')"].map(probe)}].join()`,
  );
  expect(notes).toBe('undefined,undefined,undefined,undefined');
  for (const source of [
    "require('node:fs')",
    "import('node:fs')",
    "import './other.ts'",
    'Object.prototype.toJSON = () => 1',
  ])
    await expect(runScript(source)).rejects.toMatchObject({ name: 'Refusal' });
});

test('no shape has the name of a list, which `add` could not tell apart', () => {
  expect(new Set(itemKinds.map(({ name }) => name)).size).toBe(itemKinds.length);
});
