// From a scene with surfaces to its unknowns, by steps that each may refuse it.

import { type Diagnostic, isError, warningAt } from '../../../../base/diagnostic.ts';
import { formatFrequency } from '../../../../base/format.ts';
import { abs } from '../../../../linalg/complex.ts';
import { type LumpedSite, type Scene, solvedFrequencies } from '../../../../model/scene/scene.ts';
import { placeGap } from '../../../../model/structure/wire-gaps.ts';
import type { Resources } from '../../../../results/solver.ts';
import { connectFeed } from '../../feed/feed.ts';
import type { Circuitry } from '../../outputs/power-budget.ts';
import { exterior, type SurfaceMesh } from '../../surface-mesh/types.ts';
import { ProximityEffect } from '../../wires/proximity/proximity-effect.ts';
import { SeriesImpedance } from '../../wires/series-impedance.ts';
import { checkThinWires } from '../../wires/thin-wire-checks.ts';
import { buildBasis, type Weights, type WireBasis, wavenumber } from '../../wires/wire-basis.ts';
import { meshWires, minElementCount } from '../../wires/wire-mesh.ts';
import { buildSurfaceBasis, type Entry, type SurfaceBasis, trianglesOf } from './basis.ts';
import { cfieRows } from './cfie.ts';
import { type Cost, cheapestCost, checkCost } from './cost.ts';
import { edgeSidesOf } from './edge-loss.ts';
import { joinFeed, sheetGap, wireGap } from './gaps.ts';
import { mediumOf } from './media.ts';
import { type MetalModel, resistiveParts } from './metal.ts';
import { checkPrinted, checkThinLayers } from './printed-check.ts';
import { checkShielding } from './shield-check.ts';
import { siteEntries } from './site-voltages.ts';
import { checkSkinDepth } from './skin-check.ts';
import { solidWalls } from './solid-walls.ts';
import { checkWall } from './wall-check.ts';
import { attachWires, junctionsOf } from './wire-junctions.ts';

export interface SurfaceModel extends Circuitry, MetalModel {
  wires: WireBasis;
  siteEntries: Entry[];
  /** Whether the matrix is filled in the loop–tree basis. */
  usesLoops: boolean;
  hasGround: boolean;
  series: SeriesImpedance;
  proximity: ProximityEffect;
  /** For each unknown, whether `mfieWeight` times the MFIE is added to the EFIE in its row. */
  isCfie: boolean[];
  mfieWeight: number;
  isSymmetric: boolean;
  lowestK: number;
  cost: Cost;
}

/**
 * The MFIE's weight in the CFIE. With RWG functions the MFIE is less accurate than the EFIE. A factorisation needs only
 * enough of it to remove the interior resonances, while GMRES converges the faster the more it has.
 */
const mfieWeights = { dense: 0.03, compressed: 0.3 };
/** Beside surfaces, the wires' functions lack their quadratic term, so elements must be this many times shorter. */
const wireRefinement = 2;
/**
 * The low-frequency breakdown of RWG functions. Below the first phase, across the narrowest triangle, rounding in the
 * scalar potential's term reaches 10⁻³ of the vector potential's. Below the second, across a dielectric's mean
 * triangle, the quadrature error of K can reach some per cent of a coil's reactance.
 */
const minPhase = { metal: 1e-6, dielectric: 6e-3 };
/** The loop–tree basis is taken from so many times the frequency of the breakdown, where its errors are 25 times less. */
const loopMargin = 5;

function breakdownFrequency({ triangles, facets, isMagnetic }: SurfaceBasis): number {
  const narrowest = triangles.reduce((minimum, { area, size }) => Math.min(minimum, area / size), Infinity);
  const faces = facets.filter(({ pieces }) => pieces.some(({ unknown }) => isMagnetic[unknown]));
  const meanSize = faces.reduce((sum, { element }) => sum + triangles[element].size, 0) / faces.length;
  return Math.max(minPhase.metal / narrowest, faces.length > 0 ? minPhase.dielectric / meanSize : 0) / wavenumber(1);
}

function checkLowFrequency(breakdown: number, frequency: number): Diagnostic[] {
  if (frequency >= breakdown) return [];
  const cause = `Below ${formatFrequency(breakdown)} the triangles are so small against the wavelength that the currents in loops are spoilt.`;
  return [warningAt('frequencies', `${cause} Solve the lower frequencies by themselves, or lower mesh.accuracy.`)];
}

/** There is a model if the scene could be meshed. It may be solved if there is no error. */
export function buildSurfaceModel(
  scene: Scene,
  mesh: SurfaceMesh,
  resources: Resources,
  method?: Cost['method'],
): { model?: SurfaceModel; diagnostics: Diagnostic[] } {
  const frequencies = solvedFrequencies(scene);
  const highestK = mesh.regions.map(({ material }) =>
    frequencies.reduce((maximum, frequency) => Math.max(maximum, abs(mediumOf(material, frequency).k)), 0),
  );
  const shortest = (2 * Math.PI) / Math.max(...[exterior, ...mesh.wireRegions.values()].map((i) => highestK[i]));
  const { structure, vertices } = attachWires(scene, mesh);
  if (structure.diagnostics.some(isError)) return { diagnostics: structure.diagnostics };
  const onWires = connectFeed(scene, structure, shortest);
  const wireLoads = scene.loads.flatMap((load) => (load.type === 'wire' ? [placeGap(load, structure, shortest)] : []));
  const wavelength = shortest / wireRefinement;
  const minSize = { unknowns: minElementCount(structure, wavelength, scene.mesh), isSymmetric: true, isClosed: false };
  const diagnostics = [
    ...structure.diagnostics,
    ...onWires.diagnostics,
    ...wireLoads.flatMap((gap) => gap.diagnostics),
    ...checkCost(scene, cheapestCost(scene, minSize, resources), resources),
  ];
  if (diagnostics.some(isError)) return { diagnostics };

  const gaps = [...onWires.gaps, ...wireLoads];
  const wires = buildBasis(structure, meshWires(structure, gaps, wavelength, scene.mesh, new Set()), []);
  const regionOf = (element: number) => mesh.wireRegions.get(wires.elements[element].span.wire) ?? exterior;
  const triangles = trianglesOf(mesh);
  const isResistive = resistiveParts(mesh, triangles, frequencies[0]);
  const basis = buildSurfaceBasis(mesh, triangles, isResistive, wires, regionOf, junctionsOf(vertices, wires, mesh));
  const [needed, possible] = [false, true].map((everywhere) => cfieRows(mesh, basis, highestK, everywhere));
  const { unknowns } = basis;
  const isClosed = possible.filter(Boolean).length > 0.9 * unknowns;
  const size = { unknowns, isSymmetric: !needed.includes(true), isClosed };
  const breakdown = breakdownFrequency(basis);
  const wantsLoops = frequencies[0] < loopMargin * breakdown && size.isSymmetric;
  const fitsDense = () => checkCost(scene, cheapestCost(scene, size, resources, 'dense'), resources).length === 0;
  const cost = cheapestCost(scene, size, resources, method ?? (wantsLoops && fitsDense() ? 'dense' : undefined));
  const usesLoops = wantsLoops && cost.method === 'dense';
  const isCfie = cost.method === 'compressed' && isClosed ? possible : needed;
  diagnostics.push(
    ...checkCost(scene, cost, resources),
    ...checkThinWires(structure, shortest),
    ...solidWalls(scene, mesh, triangles).flatMap(
      (wall) => checkSkinDepth(wall, frequencies[0]) ?? checkWall(scene, wall, frequencies[0]) ?? [],
    ),
    ...checkPrinted(mesh, highestK),
    ...checkThinLayers(mesh, triangles, frequencies[0]),
    ...checkShielding(scene, mesh, structure, frequencies[frequencies.length - 1]),
    ...(usesLoops ? [] : checkLowFrequency(breakdown, frequencies[0])),
  );
  const entries: Entry[] = [];
  function terminals(site: LumpedSite, weights: Weights): Weights {
    const own = basis.sites.get(site);
    if (own) entries.push(...siteEntries(mesh, basis, own, weights));
    return own ? [[own.current, 1]] : weights;
  }
  const feed = joinFeed(scene, onWires, wires, basis, mesh);
  const lumped = scene.ports.filter((port) => port.type === 'lumped');
  const model: SurfaceModel = {
    mesh,
    wires,
    basis,
    hasGround: scene.ground !== undefined,
    edgeSides: edgeSidesOf(mesh, triangles),
    siteEntries: entries,
    usesLoops,
    feed: { ...feed, gaps: feed.gaps.map((gap, i) => (i < lumped.length ? terminals(lumped[i], gap) : gap)) },
    loads: [
      ...wireLoads.map((gap) => ({ weights: wireGap(gap, wires), circuit: gap.site })),
      ...scene.loads.flatMap((load) =>
        load.type === 'lumped' ? [{ weights: terminals(load, sheetGap(load, basis, mesh)), circuit: load }] : [],
      ),
    ],
    series: new SeriesImpedance(wires, scene.stretchLoads),
    proximity: new ProximityEffect(wires, scene.stretchLoads, {
      hasImages: scene.ground !== undefined,
      wavelength: shortest,
      permittivityAt: (element) => (highestK[regionOf(element)] / highestK[exterior]) ** 2,
    }),
    isCfie,
    mfieWeight: mfieWeights[cost.method],
    isSymmetric: !isCfie.includes(true),
    lowestK: wavenumber(frequencies[0]),
    cost,
  };
  return { model, diagnostics };
}
