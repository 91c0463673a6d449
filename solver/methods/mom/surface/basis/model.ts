// From a scene with surfaces to its unknowns, by steps that each may refuse it.

import { type Diagnostic, isError, warningAt } from '../../../../base/diagnostic.ts';
import { formatFrequency } from '../../../../base/format.ts';
import { abs } from '../../../../linalg/complex.ts';
import { type Scene, solvedFrequencies } from '../../../../model/scene/scene.ts';
import { placeGap } from '../../../../model/structure/wire-gaps.ts';
import type { Resources } from '../../../../results/solver.ts';
import { connectFeed } from '../../feed/feed.ts';
import type { Circuitry } from '../../outputs/power-budget.ts';
import { exterior, insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import { SeriesImpedance } from '../../wires/series-impedance.ts';
import { checkThinWires } from '../../wires/thin-wire-checks.ts';
import { buildBasis, type WireBasis, wavenumber } from '../../wires/wire-basis.ts';
import { meshWires, minElementCount } from '../../wires/wire-mesh.ts';
import { buildSurfaceBasis, type SurfaceBasis } from './basis.ts';
import { cfieRows } from './cfie.ts';
import { type Cost, cheapestCost, checkCost } from './cost.ts';
import { joinFeed, sheetGap, wireGap } from './gaps.ts';
import { mediumOf } from './media.ts';
import { attachWires, junctionsOf } from './wire-junctions.ts';

export interface SurfaceModel extends Circuitry {
  mesh: SurfaceMesh;
  wires: WireBasis;
  basis: SurfaceBasis;
  hasGround: boolean;
  series: SeriesImpedance;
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
 * The EFIE's low-frequency breakdown: below this phase across a triangle, rounding in the scalar potential's term
 * reaches 10⁻³ of the vector potential's.
 */
const minPhase = 1e-6;

function checkLowFrequency({ triangles }: SurfaceBasis, frequency: number): Diagnostic[] {
  const smallest = triangles.reduce((minimum, { size }) => Math.min(minimum, size), Infinity);
  if (wavenumber(frequency) * smallest >= minPhase) return [];
  const from = formatFrequency((frequency * minPhase) / (wavenumber(frequency) * smallest));
  const cause = `Below ${from} the triangles are so small against the wavelength that rounding spoils the currents in loops.`;
  return [warningAt('frequencies', `${cause} Raise the lowest frequency, or draw the conductors as wires.`)];
}

function checkPrinted({ parts }: SurfaceMesh): Diagnostic[] {
  const printed = parts.find(({ metal, front, back }) => metal && back !== insideMetal && back !== front);
  if (!printed) return [];
  const { name, path } = printed.item;
  const cause = `'${name}' is metal on a dielectric. MoM converges slowly at its edges, so a resonance may be out by 2 %.`;
  return [warningAt(path, `${cause} Compare with FDTD, or with a finer 'accuracy'.`)];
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
  const [wavelength, { accuracy }] = [shortest / wireRefinement, scene.mesh];
  const minSize = { unknowns: minElementCount(structure, wavelength, accuracy), isSymmetric: true, isClosed: false };
  const diagnostics = [
    ...structure.diagnostics,
    ...onWires.diagnostics,
    ...wireLoads.flatMap((gap) => gap.diagnostics),
    ...checkCost(scene, cheapestCost(scene, minSize, resources), resources),
  ];
  if (diagnostics.some(isError)) return { diagnostics };

  const gaps = [...onWires.gaps, ...wireLoads];
  const wires = buildBasis(structure, meshWires(structure, gaps, wavelength, accuracy, new Set()), []);
  const regionOf = (element: number) => mesh.wireRegions.get(wires.elements[element].span.wire) ?? exterior;
  const basis = buildSurfaceBasis(mesh, wires, regionOf, junctionsOf(vertices, wires, mesh));
  const [needed, possible] = [false, true].map((everywhere) => cfieRows(mesh, basis, highestK, everywhere));
  const { unknowns } = basis;
  const isClosed = possible.filter(Boolean).length > 0.9 * unknowns;
  const cost = cheapestCost(scene, { unknowns, isSymmetric: !needed.includes(true), isClosed }, resources, method);
  const isCfie = cost.method === 'compressed' && isClosed ? possible : needed;
  diagnostics.push(
    ...checkCost(scene, cost, resources),
    ...checkThinWires(structure, shortest),
    ...checkPrinted(mesh),
    ...checkLowFrequency(basis, frequencies[0]),
  );
  const model: SurfaceModel = {
    mesh,
    wires,
    basis,
    hasGround: scene.ground !== undefined,
    feed: joinFeed(scene, onWires, wires, basis, mesh),
    loads: [
      ...wireLoads.map((gap) => ({ weights: wireGap(gap, wires), circuit: gap.site })),
      ...scene.loads.flatMap((load) =>
        load.type === 'lumped' ? [{ weights: sheetGap(load, basis, mesh), circuit: load }] : [],
      ),
    ],
    series: new SeriesImpedance(wires, scene.stretchLoads),
    isCfie,
    mfieWeight: mfieWeights[cost.method],
    isSymmetric: !isCfie.includes(true),
    lowestK: wavenumber(frequencies[0]),
    cost,
  };
  return { model, diagnostics };
}
