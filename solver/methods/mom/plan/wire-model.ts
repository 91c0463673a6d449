// From a scene to unknowns, by steps that each may refuse it.

import { c0 } from '../../../base/constants.ts';
import { type Diagnostic, isError } from '../../../base/diagnostic.ts';
import { type Circuit, type Ground, type Scene, solvedFrequencies, type WireSite } from '../../../model/scene/scene.ts';
import { wiresOf } from '../../../model/structure/assembly.ts';
import { type Gap, placeGap } from '../../../model/structure/wire-gaps.ts';
import { buildWireStructure } from '../../../model/structure/wire-structure.ts';
import type { Resources } from '../../../results/solver.ts';
import { connectFeed, type Feed } from '../feed/feed.ts';
import { modelSoil, type SoilModel } from '../ground/ground-model.ts';
import { findLoops } from '../wires/loop-tree.ts';
import { ProximityEffect } from '../wires/proximity/proximity-effect.ts';
import { SeriesImpedance } from '../wires/series-impedance.ts';
import { checkThinWires, checkTinyLoops } from '../wires/thin-wire-checks.ts';
import { buildBasis, type WireBasis } from '../wires/wire-basis.ts';
import { meshWires, minElementCount } from '../wires/wire-mesh.ts';
import { checkMemory } from './cost.ts';
import { checkScope } from './scope.ts';

export interface WireModel {
  basis: WireBasis;
  ground?: Ground;
  soil?: SoilModel;
  feed: Feed;
  loads: Gap<WireSite & Circuit>[];
  series: SeriesImpedance;
  proximity: ProximityEffect;
}

/** A loop shorter than this, in wavelengths, gets a basis function of its own. Longer ones only cost time with one. */
const longestTinyLoop = 1e-3;

/** There is a model if the scene could be meshed. It may be solved if there is no error. */
export function buildWireModel(scene: Scene, resources: Resources): { model?: WireModel; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  function passes(found: readonly Diagnostic[]): boolean {
    for (const diagnostic of found) diagnostics.push(diagnostic);
    return !found.some(isError);
  }
  if (!passes(checkScope(scene))) return { diagnostics };
  const { ground } = scene;
  const structure = buildWireStructure(wiresOf(scene), ground !== undefined, ground?.joinsWires);
  if (!passes(structure.diagnostics)) return { diagnostics };

  const frequencies = solvedFrequencies(scene);
  const [shortest, longest] = [c0 / frequencies[frequencies.length - 1], c0 / frequencies[0]];
  const feed = connectFeed(scene, structure, shortest);
  const loads = scene.loads.flatMap((load) => (load.type === 'wire' ? [placeGap(load, structure, shortest)] : []));
  const beforeMeshing = [
    ...feed.diagnostics,
    ...loads.flatMap((gap) => gap.diagnostics),
    ...checkMemory(scene, minElementCount(structure, shortest, scene.mesh), resources),
  ];
  if (!passes(beforeMeshing)) return { diagnostics };

  const loops = findLoops(structure).filter(
    (loop) => loop.reduce((sum, [{ length }]) => sum + length, 0) < longestTinyLoop * longest,
  );
  const chords = new Set(loops.map(([[chord]]) => chord));
  const basis = buildBasis(
    structure,
    meshWires(structure, [...feed.gaps, ...loads], shortest, scene.mesh, chords),
    loops,
  );
  const overSoil = ground?.type === 'real' ? modelSoil(ground, structure, basis, longest) : undefined;
  diagnostics.push(
    ...checkMemory(scene, basis.unknowns, resources),
    ...checkThinWires(structure, shortest),
    ...checkTinyLoops(structure, longest),
    ...(overSoil?.diagnostics ?? []),
  );
  const series = new SeriesImpedance(basis, scene.stretchLoads);
  const surroundings = { hasImages: ground?.type === 'perfect', wavelength: shortest };
  const proximity = new ProximityEffect(basis, scene.stretchLoads, surroundings);
  return { model: { basis, ground, soil: overSoil?.soil, feed, loads, series, proximity }, diagnostics };
}
