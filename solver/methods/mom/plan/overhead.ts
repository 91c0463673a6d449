// What a run takes before its first matrix and after its last, on one thread. The rates were fitted to timed runs.

import { diagonalOf, unionOf } from '../../../geometry/bounds.ts';
import { outputFrequencies, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { wavenumber } from '../wires/wire-basis.ts';

/** The fixed parts are mostly the time until V8 has optimised the code. */
const secondsToMesh = { wires: 0.06, surfaces: 0.15, unknown: 1e-4, triangle: 3e-4 };
/** For each pattern, and for each of its directions and unknowns. */
const secondsPerPattern = { fixed: 0.04, term: 4e-8 };
/** At each frequency: for each term in the products of the ports' matrices, and each current that is summed. */
const secondsPerPortTerm = { matrix: 1.5e-7, current: 4e-7 };

/** About so many directions give all the detail of the design's pattern. */
export const patternDirections = ({ objects }: Scene, frequency: number): number =>
  (wavenumber(frequency) * diagonalOf(unionOf(objects.map(boundsOfObject))) + 20) ** 2;

export function overheadSeconds(scene: Scene, unknowns: number, triangles = 0): number {
  const meshing =
    secondsToMesh[triangles > 0 ? 'surfaces' : 'wires'] +
    secondsToMesh.unknown * unknowns +
    secondsToMesh.triangle * triangles;
  const patterns = outputFrequencies(scene, 'farField', 'bistaticRcs').reduce(
    (sum, f) => sum + secondsPerPattern.fixed + secondsPerPattern.term * unknowns * patternDirections(scene, f),
    0,
  );
  const ports = scene.ports.length;
  const perFrequency = secondsPerPortTerm.matrix * ports ** 3 + secondsPerPortTerm.current * ports * unknowns;
  return meshing + patterns + solvedFrequencies(scene).length * perFrequency;
}
