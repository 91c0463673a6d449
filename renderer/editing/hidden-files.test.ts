import { expect, test } from 'vitest';
import { editText, loadProject, useProject } from '../state/project.ts';

test('edits of the text keep the files that it does not show, also by way of a draft', () => {
  const design = { format: 1, files: { 'a.stl': 'AAAA' }, name: 'A' };
  const after = (text) => editText(text) ?? useProject.getState().design;
  loadProject({ design, runs: [], diagnostics: [] });
  expect(after('{"format": 1, "name": "A"}')).toBe(design);
  expect(after('{"format": 1, "na')).toBe(design);
  expect(after('{"format": 1, "name": "B"}')).toEqual({ ...design, name: 'B' });
  expect(after('{"format": 1, "files": {"b.stl": "BBBB"}}').files).toEqual({ 'a.stl': 'AAAA', 'b.stl': 'BBBB' });
});
