import { describe, expect, test } from 'vitest';
import { checkJson, followPage } from './examples.fixture.ts';
import { pages, parsePage } from './pages.ts';

test.for(pages.filter(({ blocks }) => blocks.length > 0))('the examples of $path work', (page) =>
  followPage(page, false),
);

describe('a wrong example is caught', () => {
  const follow = (info, text) => followPage(parsePage('page.md', `\`\`\`${info}\n${text}\n\`\`\``), false);

  test('in a command, also one that is only planned', async () => {
    await expect(follow('sh', 'fieldwright run resources/examples/dipol.json')).rejects.toThrow('dipol.json');
    await expect(follow('sh slow', 'fieldwright run dipole.json --set width=3')).rejects.toThrow('width');
  });

  test('in a script, a design or a change to the source', async () => {
    await expect(follow('ts', 'add.sphere({ center: [0, 0, 0], radius: -1 });')).rejects.toThrow();
    expect(() => checkJson('{ "type": "sar", "frequncy": 1 }')).toThrow('No part of a design');
    expect(() => checkJson('"port": []')).toThrow('port');
    await expect(follow('diff', '--- solver/methods/solve.ts\n not a line of it\n+added')).rejects.toThrow('0 times');
  });
});
