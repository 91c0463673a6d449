import { expect, test } from 'vitest';
import { defineStudy } from '../../../solver/study/define.ts';
import { renderReport } from './html.tsx';

const design = {
  format: 1,
  parameters: { L: 0.5 },
  objects: [
    {
      type: 'wire',
      name: 'arm',
      material: 'pec',
      points: [
        [0, 0, 0],
        [0, 0, 'L'],
      ],
      radius: 0.001,
    },
  ],
  ports: [{ type: 'wire', name: 'feed', wire: 'arm', at: 0.5 }],
  frequencies: [3e8],
};
const request = { kind: 'sweep', variables: [{ name: 'L', range: '0.4, 0.5, 0.6, 0.7' }] };
const solved = (L, value) => ({ values: [L], status: 'done', figures: [{ name: 'resonance', value }], remarks: [] });
const points = [
  solved(0.5, 3e8),
  solved(0.4, 3.75e8),
  { values: [0.6], status: 'failed', figures: [], remarks: ['<Lost>'] },
];
const study = { ...defineStudy(design, request, { solver: 'mom', version: '1' }), points };
const report = (more) => renderReport({ design, runs: [], version: '1', studies: [study], ...more });

test("a report has a sweep's plot, its points in order, and what is missing from it", () => {
  const html = report();
  expect(html).toMatch(
    /Sweep of L by MoM.*aria-label="Resonance".*0\.4<.td><td>375[.0]* MHz.*0\.5<.td><td>300[.0]* MHz/s,
  );
  expect(html).toMatch(/At L = 0\.6, not solved: &lt;Lost&gt;.*3 of 4 points\. 1 could not be solved/s);
  expect(html).not.toMatch(/stale|has no results/);
  expect(report({ sections: ['model'] })).not.toContain('Sweep of L');
});

test('a study is stale when more than its own parameters have changed', () => {
  expect(report({ design: { ...design, parameters: { L: 0.45 } } })).not.toContain('stale');
  expect(report({ design: { ...design, frequencies: [2e8] } })).toContain('This study is stale');
});
