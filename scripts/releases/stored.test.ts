// What users stored with a release opens, whole, in this version.
import { copyFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { releases } from './release.ts';
import { designOf, projectsOf, readProject, unpack } from './stored.ts';
import { inWorkspace } from './workspace.ts';

/** An export may round its numbers otherwise, but a grid that is lost or misread changes its sum by far more. */
const gridTolerance = 1e-6;

describe.concurrent.for(releases)('release $name', (release) => {
  test.for(projectsOf(release))('the project %s is whole, also after it is saved again or converted', (name) =>
    inWorkspace(async (space) => {
      const { diagnostics, ...results } = release.json('stored', `${name}.show.json`);
      const { design, grids } = release.json('recorded', 'projects.json')[name];
      async function expectWhole(ordered) {
        const found = await readProject(results, space);
        expect({ ...found.shown, runs: ordered(found.shown.runs) }).toMatchObject({
          ...results,
          runs: ordered(results.runs),
        });
        expect(found.shown.diagnostics).toEqual(expect.arrayContaining(diagnostics.map(expect.objectContaining)));
        for (const [array, sum] of Object.entries(grids)) {
          expect(Math.abs(found.grids[array] - sum), array).toBeLessThanOrEqual(gridTolerance * sum);
        }
        expect(await designOf('project.fwp', space)).toEqual(design);
      }
      unpack(release, name, space);
      await expectWhole((runs) => runs);

      writeFileSync(space.path('added.s1p'), '# MHz S RI R 50\n300 0.5 0\n');
      await space.fieldwright('convert', 'added.s1p', 'project.fwp');
      await space.fieldwright('delete', 'project.fwp', '--runs', 'added.s1p');
      // A save puts the runs in the order in which they finished.
      await expectWhole((runs) => runs.toSorted((a, b) => a.id.localeCompare(b.id)));

      await space.fieldwright('convert', 'project.fwp', 'copy.fwp');
      copyFileSync(space.path('copy.fwp'), space.path('project.fwp'));
      await expectWhole((runs) => runs.toSorted((a, b) => a.id.localeCompare(b.id)));
    }),
  );

  test.for(release.files('stored', /\.ts$/))('%s makes the same design', (script) =>
    inWorkspace(async (space) => {
      copyFileSync(release.path('stored', script), space.path(script));
      expect(await designOf(script, space)).toEqual(release.json('stored', script.replace(/ts$/, 'design.json')));
    }),
  );
});
