// A program that was written against a release's library, script API or design format keeps working with this version.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { samplesOf } from './design-samples.ts';
import { releases } from './release.ts';
import { checkout, inWorkspace } from './workspace.ts';

/**
 * A printed number with one of these units is freshly solved, on a draft mesh. It may move as the solvers improve: by
 * 5 % of a dipole's resistance, and by 5 % of its gain.
 */
const solvedTolerances = { ohm: 4, dBi: 0.2 };
const solvedNumber = new RegExp(`(-?[\\d.]+) (${Object.keys(solvedTolerances).join('|')})\\b`, 'g');

const typescript = join(checkout, 'node_modules', 'typescript');
const tsc = join(typescript, JSON.parse(readFileSync(join(typescript, 'package.json'), 'utf8')).bin.tsc);

const readsEach = `
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { readDesignJson } from 'fieldwright';
for (const design of JSON.parse(readFileSync('designs.json', 'utf8'))) {
  const text = JSON.stringify(design);
  try {
    if (!isDeepStrictEqual(readDesignJson(text), design)) console.log(text, 'is changed.');
  } catch (error) {
    console.log(text, error.message);
  }
}`;

describe.concurrent.for(releases)('release $name', (release) => {
  const designs = samplesOf(release.json('recorded', 'design-schema.json'));

  test.for(release.files('programs', /\.mjs$/))('%s prints the same', (program) =>
    inWorkspace(async (space) => {
      copyFileSync(release.path('programs', program), space.path(program));
      const printed = await space.node(program);
      const released = release.text('programs', program.replace(/mjs$/, 'prints.txt'));
      expect(printed.replace(solvedNumber, '… $2')).toBe(released.replace(solvedNumber, '… $2'));
      const numbers = [...printed.matchAll(solvedNumber)];
      for (const [i, [text, value, unit]] of [...released.matchAll(solvedNumber)].entries()) {
        expect(Math.abs(numbers[i][1] - value), text).toBeLessThanOrEqual(solvedTolerances[unit]);
      }
    }),
  );

  test('every key, type and choice of the design format is still read', () =>
    inWorkspace(async (space) => {
      writeFileSync(space.path('designs.json'), JSON.stringify(designs));
      writeFileSync(space.path('read.mjs'), readsEach);
      expect(designs.length).toBeGreaterThan(1000);
      expect(await space.node('read.mjs')).toBe('');
    }));

  test('its typed programs and those designs fit the declarations', () =>
    inWorkspace(async (space) => {
      const programs = release.files('programs', /\.mts$/);
      for (const program of programs) copyFileSync(release.path('programs', program), space.path(program));
      const lines = designs.map((design) => `take(${JSON.stringify(design)});`);
      const head = ["import type { Design } from 'fieldwright';", 'declare function take(design: Design): void;'];
      writeFileSync(space.path('designs.mts'), [...head, ...lines].join('\n'));
      const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext', types: [] };
      const files = ['designs.mts', ...programs];
      writeFileSync(space.path('tsconfig.json'), JSON.stringify({ compilerOptions, files }));
      expect(await space.startNode([tsc]).ended).toEqual({ status: 0, stdout: '', stderr: '' });
    }));
});
