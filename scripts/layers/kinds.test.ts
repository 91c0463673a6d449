// A new kind of port or output must not compile until each place that has to know it does.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../electron/scratch.fixture.ts';
import { copyWithChanges } from '../manual/patches.fixture.ts';
import { commandOf } from '../run-script.ts';

const newKinds = `--- solver/model/design/schema-circuits.ts
+  z.strictObject({ type: z.literal('coax'), ...inRegion, ...source }),
   z.strictObject({ type: z.literal('lumped'), ...inRegion, ...source }),
--- solver/model/scene/circuits.ts
-export type Port = WirePort
+export type Port = (Region & Source & { type: 'coax' }) | WirePort
--- solver/model/design/schema-outputs.ts
+  z.strictObject({ type: z.literal('tdr') }),
   z.strictObject({ type: z.literal('rcs') }),
--- solver/model/scene/scene.ts
+  | { type: 'tdr' }
   | { type: 'rcs' | 'reflection' | 'resonances' }`;

test('a kind of port or output that is left unhandled is a compile error', () => {
  const copy = scratchFolder();
  copyWithChanges(copy, [newKinds]);
  const { stdout } = spawnSync(process.execPath, [commandOf('typescript', 'tsc')], { cwd: copy, encoding: 'utf8' });
  expect(stdout.match(/^[\w/.-]+(?=\(\d)/gm)).toEqual(
    expect.arrayContaining([
      'renderer/report/html/circuit-rows.ts',
      'solver/methods/fdtd/description.ts',
      'solver/methods/fdtd/mesh/build-mesh.ts',
      'solver/methods/fdtd/settings/outputs.ts',
      'solver/methods/fdtd/simulation/simulation.ts',
      'solver/methods/fdtd/symmetry/check.ts',
      'solver/methods/mom/description.ts',
      'solver/methods/mom/feed/feed.ts',
      'solver/methods/mom/plan/scope.ts',
      'solver/model/kinds/outputs.ts',
      'solver/model/kinds/ports.ts',
    ]),
  );
});
