import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { commandOf } from '../../scripts/run-script.ts';
import { isError } from '../base/diagnostic.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { scriptDeclarations } from './declarations.ts';
import { runScript } from './run.ts';

const manual = readFileSync(new URL('../../docs/scripts.md', import.meta.url), 'utf8');
const samples = [...manual.matchAll(/```ts[^\n]*\n(.*?)```/gs)].map(([, code]) => code);

const mistakes = [
  'add.wire({ points: [], radus: 1 })',
  'add.sphere({ radius: 1 })',
  "add.port({ type: 'wire', min: [0, 0, 0] })",
  "add.group({ children: [add.output({ type: 'rcs' })] })",
  "design.unit = 'yard'",
  "find.box('a').radius",
  "template('dish', 1)",
  "fetch('a')",
];

test("TypeScript accepts the manual's scripts, and finds mistakes", () => {
  const folder = mkdtempSync(join(tmpdir(), 'fieldwright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const compilerOptions = { strict: true, noEmit: true, lib: ['es2023'], types: [], moduleDetection: 'force' };
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'api.d.ts': scriptDeclarations(),
    'mistakes.ts': mistakes.map((line) => `// @ts-expect-error\n${line};`).join('\n'),
    ...Object.fromEntries(samples.map((code, i) => [`sample${i}.ts`, code])),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const { stdout, status } = spawnSync(process.execPath, [commandOf('typescript', 'tsc'), '-p', folder]);
  expect([String(stdout), status]).toEqual(['', 0]);
});

test("the manual's scripts, run in turn, make sound designs", async () => {
  expect(samples.length).toBeGreaterThan(1);
  let design = { format: 1 };
  for (const code of samples) {
    design = await runScript(code, design);
    expect(resolveDesign(design).diagnostics.filter(isError)).toEqual([]);
  }
});
