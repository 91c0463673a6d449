import { expect, test } from 'vitest';
import { errorAt } from '../base/diagnostic.ts';
import { locateInSource } from '../model/readers/design-source.ts';
import { readDesign } from './read-design.ts';

test('the extension picks the reader, in any letter case and text encoding', async () => {
  const { design } = await readDesign('A.JSON', Buffer.from('\ufeff{"format": 1, "name": "Ω"}', 'utf16le'));
  expect(design).toEqual({ format: 1, name: 'Ω' });
  await expect(readDesign('a.json', Buffer.from(' \n'))).rejects.toThrow('is empty');
  await expect(readDesign('json', Buffer.from('{}'))).rejects.toThrow('must end in .json, .nec, .maa');
});

test.each([
  ['objects[1].points[0]', undefined, 'line 4'],
  ['objects[10]', undefined, 'line 9'],
  ['mesh', ['objects[1]'], 'line 4'],
  ['', undefined, 'line 3'],
  ['line 7', undefined, 'line 7'],
])("a diagnostic at '%s' about a deck names a line", (path, related, line) => {
  const lines = { 'objects[0]': 3, 'objects[1]': 4, 'objects[10]': 9 };
  expect(locateInSource(errorAt(path, 'Wrong.', related), lines).path).toBe(line);
});
