// The built library, under the Node that runs npm, which may be as old as 20.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { readDesignJson, solveDesign } from './index.ts';

const root = new URL('..', import.meta.url);

test.each([
  ['dipole', 'mom'],
  ['dipole', 'fdtd'],
  ['whip-on-case', 'mom'],
])("%s by %s has the same impedance there as under Fieldwright's own Node", async (example, solver) => {
  const read = readDesignJson(readFileSync(new URL(`resources/examples/${example}.json`, root), 'utf8'));
  const design = { ...read, frequencies: [read.frequencies.to], outputs: [], mesh: { accuracy: 'draft' } };
  const folder = mkdtempSync(join(tmpdir(), 'fieldwright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, 'solve.mjs'),
    `import { solveDesign } from '${new URL('dist/solver/index.js', root)}';
    const { ports } = await solveDesign(${JSON.stringify(design)}, '${solver}', { threads: 2 });
    console.log(JSON.stringify(ports[0].impedance[0]));`,
  );
  const node = process.env.npm_node_execpath ?? process.execPath;
  const [r, x] = JSON.parse((await promisify(execFile)(node, ['solve.mjs'], { cwd: folder })).stdout);
  const [ownR, ownX] = (await solveDesign(design, solver, { threads: 2 })).ports[0].impedance[0];
  // FDTD steps in single precision.
  expect(Math.hypot(r - ownR, x - ownX) / Math.hypot(ownR, ownX)).toBeLessThan(1e-5);
});
