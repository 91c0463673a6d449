// A script that drives a release's command line or host keeps working with this version.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readHelp } from './help.ts';
import { breaksOf, outlineOf } from './outline.ts';
import { releases } from './release.ts';
import { play, scenariosOf, wordsOf } from './scenario.ts';
import { checkout, inWorkspace } from './workspace.ts';

describe.concurrent.for(releases)('release $name', (release) => {
  const scenarios = scenariosOf(release);
  const options = release.json('recorded', 'options.json');
  const outlines = release.json('recorded', 'outlines.json');

  test.for(scenarios)('$name', async (scenario, { skip }) => {
    skip(scenario.linuxOnly === true && process.platform !== 'linux');
    const played = await inWorkspace((space) => play(release, scenario, space));
    expect(played.faults).toEqual([]);
    expect(Object.keys(played.outlines)).toEqual(Object.keys(outlines[scenario.name]));
    for (const [step, outline] of Object.entries(outlines[scenario.name])) {
      expect(breaksOf(outline, played.outlines[step]), step).toEqual([]);
    }
  });

  test('every command and option is still offered, with its argument and its choices', async () => {
    const present = await inWorkspace(readHelp);
    for (const [command, forms] of Object.entries(options)) {
      for (const [option, { argument, choices }] of Object.entries(forms)) {
        const wanted = { argument, ...(choices && { choices: expect.arrayContaining(choices) }) };
        expect(present[command]?.[option], `${command} ${option}`).toMatchObject(wanted);
      }
    }
  });

  test('the scenarios use every option of every command', () => {
    const used = scenarios
      .flatMap(({ steps }) => steps.map(wordsOf))
      .flatMap((words) =>
        words.map((word) => `${words[0] in options ? words[0] : 'fieldwright'} ${word.split('=')[0]}`),
      );
    const offered = Object.entries(options).flatMap(([command, forms]) =>
      Object.keys(forms).flatMap((option) => (['-h', '--help'].includes(option) ? [] : `${command} ${option}`)),
    );
    expect(offered.filter((option) => !used.includes(option))).toEqual([]);
  });

  // Some act only on the window or on speed, which no scenario can see.
  test('the built program still names every environment variable', () => {
    const { main } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    const folder = join(checkout, dirname(main));
    const code = globSync('**/*.{cjs,js}', { cwd: folder }).map((name) => readFileSync(join(folder, name), 'utf8'));
    const isLost = (name) => !code.some((text) => new RegExp(`\\b${name}\\b`).test(text));
    expect(release.json('variables.json').filter(isLost)).toEqual([]);
  });
});

test('a key that is lost or retyped is a break, and one that is added is not', () => {
  const run = (solver, rest) => ({ solver, z: [[1, 2]], q: 3, ...rest });
  const released = outlineOf({ runs: [run('mom'), run('fdtd')], diagnostics: [{ path: '' }] });
  const breaksWith = (changes) =>
    breaksOf(released, outlineOf({ runs: [run('mom'), run('fdtd', changes)], diagnostics: [] }));
  expect(breaksWith({ q: 4, added: true })).toEqual([]);
  expect(breaksWith({ q: '3' })).toEqual(['runs[fdtd].q was number, and is string.']);
  expect(breaksWith({ z: [] })).toEqual(['runs[fdtd].z[] is gone.']);
  expect(breaksWith({ z: [[1, 2, 3]] })).toEqual(['runs[fdtd].z[] was 2 numbers, and is 3 numbers.']);
});
