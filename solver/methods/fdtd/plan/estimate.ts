// What a run will take, from its mesh alone. The rates are those of one core of a server, fitted to timed runs.

import { type Bounds, unionOf } from '../../../geometry/bounds.ts';
import { isLossy, isPerfectConductor } from '../../../model/materials/classify.ts';
import { outputFrequencies, solvedFrequencies } from '../../../model/scene/scene.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import type { Estimate, Resources } from '../../../results/solver.ts';
import { partPitch } from '../engine/format.ts';
import { ntffFrequencies } from '../far-field/ntff.ts';
import { cflSpectralRadius, cflTimeStep, gradedSpectralRadius } from '../grid/time-step.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { planeSamples } from '../outputs/planes.ts';
import { takesShortcuts } from '../settings/shortcuts.ts';
import { steppedCells } from '../symmetry/fold.ts';
import { expectedDuration, runsOf } from './duration.ts';

/** Of the longest time step that the empty mesh allows: what wires leave, what is measured, and what is proven. */
const stepFractions = { withWires: 0.7, measured: 0.9, proven: 0.75 };

/** In each time step: once, and for each node of a kind. */
const secondsPerStep = {
  fixed: 4e-6,
  cell: 1.55e-9,
  absorbing: 0.7e-9,
  poleState: 1.5e-9,
  /** A ferrite or a Kerr medium, which are not stepped four nodes at a time. */
  solvedAlone: 15e-9,
  /** On a surface that is curved or slanted, or is of lossy metal. */
  irregular: 15e-9,
  /** On the box that brings in a plane wave. */
  incident: 6e-9,
  guidePort: 70e-9,
};
/** For each sample of a monitor, at each of its frequencies. It is taken about 5 times a period. */
const [secondsPerDftSum, dftsPerPeriod] = [1.5e-9, 5];

/** Before and after the stepping, on one thread: once, with the start of the code, and for each item of a kind. */
const secondsToPrepare = {
  fixed: 0.25,
  run: 0.04,
  cell: 3e-7,
  irregular: 7e-5,
  /** On top of that, for each of the first `coldNodes`, until V8 has optimised the code. */
  cold: 1.5e-4,
  guidePort: 3e-4,
  pattern: 0.1,
  search: 0.2,
  sarNode: 2e-6,
  planeSample: 5e-6,
  /** For each frequency and each pair of ports. */
  parameter: 5e-5,
};

const coldNodes = 5000;

/** The speed of n threads, as a power of n. */
const threadScaling = 0.9;
/** A thread is worth its start and its waits only with this many cells to itself. */
const minCellsPerThread = 20_000;
export const threadsFor = (cells: number, { threads }: Resources): number =>
  Math.max(1, Math.min(threads, Math.floor(cells / minCellsPerThread)));

/** Nodes along each axis. */
function extentOf(mesh: YeeMesh, { min, max }: Bounds): number[] {
  const [low, high] = [mesh.nearestNode(min), mesh.nearestNode(max)];
  return high.map((end, axis) => end - low[axis] + 1);
}

const nodesIn = (mesh: YeeMesh, bounds: Bounds) => extentOf(mesh, bounds).reduce((a, b) => a * b);

function surfaceNodes(mesh: YeeMesh, bounds: Bounds): number {
  const [a, b, c] = extentOf(mesh, bounds);
  return Math.min(a * b * c, 2 * (a * b + b * c + c * a));
}

/** Of a sheet that lies in a plane of the mesh, only the rim is irregular: about this fraction of its nodes. */
const rimFraction = 0.2;
/** Of the nodes in a body of many parts, whose surfaces hide one another or pass through the same cells. */
const maxIrregularFraction = 1 / 3;

function irregularNodes(mesh: YeeMesh, { solid, shape: { bounds } }: Part): number {
  if (solid.type === 'box') return 0;
  const isFlat = extentOf(mesh, bounds).some((nodes, axis) => nodes <= 2 && !mesh.axes[axis].isFlat);
  return surfaceNodes(mesh, bounds) * (isFlat ? rimFraction : 1);
}

/** Where parts overlap, as a body's layers do, a node is in only one. So no more count than the box about them all has. */
function weightedNodes(mesh: YeeMesh, parts: readonly Part[], weightOf: (part: Part) => number): number {
  const own = parts.filter((part) => weightOf(part) > 0);
  if (own.length === 0) return 0;
  const counts = own.map(({ shape }) => nodesIn(mesh, shape.bounds));
  const room = nodesIn(mesh, unionOf(own.map(({ shape }) => shape.bounds)));
  const overlap = Math.max(1, counts.reduce((a, b) => a + b) / room);
  return own.reduce((sum, part, i) => sum + weightOf(part) * counts[i], 0) / overlap;
}

/** The nodes of each kind in the whole mesh, as far as the parts' bounding boxes tell. */
function census({ mesh, scene, metalwork }: MeshedScene) {
  const parts = metalwork.parts.filter((part) => !isWall(part));
  const sum = (countOf: (part: Part) => number) => parts.reduce((total, part) => total + countOf(part), 0);
  const volume = (weightOf: (part: Part) => number) => weightedNodes(mesh, parts, weightOf);
  const guides = scene.ports.filter((port) => port.type === 'waveguide');
  return {
    /** A node counts once for each absorbing layer that it is in. */
    absorbing:
      mesh.nodes * mesh.axes.reduce((all, { first, last, nodes }) => all + (nodes - 1 - last + first) / nodes, 0),
    /** One face of the mesh for each axis. */
    section: mesh.axes.reduce((all, { nodes, isFlat }) => all + (isFlat ? 0 : mesh.nodes / nodes), 0),
    poleStates: volume(({ solid: { material } }) =>
      [...material.poles, ...(material.magneticPoles ?? [])].reduce(
        (all, { type }) => all + (type === 'debye' ? 1 : 2),
        0,
      ),
    ),
    solvedAlone: volume(({ solid: { material } }) => (material.ferrite || material.kerr ? 1 : 0)),
    lossy: volume(({ solid, isMetal }) => Number(!isMetal && isLossy(solid.material))),
    irregular: Math.min(
      sum((part) => irregularNodes(mesh, part)),
      maxIrregularFraction * volume((part) => Number(irregularNodes(mesh, part) > 0)),
    ),
    lossyMetal: sum(({ solid, isMetal, shape }) =>
      isMetal && solid.type === 'box' && !isPerfectConductor(solid.material) ? surfaceNodes(mesh, shape.bounds) : 0,
    ),
    guidePorts: guides.reduce((all, port) => all + nodesIn(mesh, port), 0),
  };
}
type Census = ReturnType<typeof census>;

/**
 * Six single-precision samples a node, four more for each absorbing layer that it is in, the poles, and the far-field
 * sums.
 */
function engineBytes({ mesh, scene }: MeshedScene, nodes: Census): number {
  const padding = 1 + 8 / mesh.shape[0];
  const fields = 25 * padding * mesh.nodes + 16 * nodes.absorbing + 12 * nodes.poleStates;
  // The fields come in whole banks, of which the last may be all but empty.
  const lastBank = 6 * partPitch;
  const stepped = steppedCells(mesh, scene.symmetry) / mesh.cells;
  return lastBank + stepped * fields + 64 * nodes.section * ntffFrequencies(scene).length;
}

function expectedTimeStep({ scene, mesh, metalwork, wires }: MeshedScene): number {
  const kind = wires.structure.spans.length > 0 ? 'withWires' : takesShortcuts(scene) ? 'measured' : 'proven';
  const forFastMedia = cflSpectralRadius(mesh, metalwork.parts) / cflSpectralRadius(mesh, []);
  return stepFractions[kind] * cflTimeStep(forFastMedia * gradedSpectralRadius(mesh));
}

/** Of the whole mesh, on one thread. */
function stepSeconds({ mesh, scene, band }: MeshedScene, nodes: Census, timeStep: number): number {
  const rates = secondsPerStep;
  const isLit = scene.planeWave || scene.outputs.some(({ type }) => type === 'rcsSweep');
  const heated = outputFrequencies(scene, 'farField', 'sar').length;
  // The far field's box has two faces to an axis, and four samples a node.
  const sums = 8 * nodes.section * ntffFrequencies(scene).length + 3 * nodes.lossy * heated;
  return (
    rates.cell * mesh.cells +
    rates.absorbing * nodes.absorbing +
    rates.poleState * nodes.poleStates +
    rates.solvedAlone * nodes.solvedAlone +
    rates.irregular * (nodes.irregular + nodes.lossyMetal) +
    rates.incident * (isLit ? 2 * nodes.section : 0) +
    rates.guidePort * nodes.guidePorts +
    secondsPerDftSum * sums * dftsPerPeriod * band.highest * timeStep
  );
}

function preparationSeconds(meshed: MeshedScene, nodes: Census, cells: number): number {
  const { scene, mesh, metalwork } = meshed;
  const rates = secondsToPrepare;
  const count = (type: string) => scene.outputs.filter((output) => output.type === type).length;
  // Metal is laid on the whole mesh, and all else only on the part that is stepped.
  const laid = metalwork.parts.some(({ isMetal }) => isMetal) ? 1 : Math.sqrt(cells / mesh.cells);
  return (
    rates.fixed +
    rates.run * runsOf(scene) +
    rates.cell * cells +
    (rates.irregular * nodes.irregular + rates.cold * Math.min(nodes.irregular, coldNodes)) * laid +
    rates.guidePort * nodes.guidePorts +
    rates.pattern * (count('farField') + count('bistaticRcs')) +
    rates.search * count('resonances') +
    rates.sarNode * nodes.lossy * count('sar') +
    rates.planeSample * planeSamples(meshed) +
    rates.parameter * solvedFrequencies(scene).length * scene.ports.length ** 2
  );
}

export function estimateCost(meshed: MeshedScene, resources: Resources): Estimate {
  const { scene, mesh } = meshed;
  const [nodes, timeStep, cells] = [census(meshed), expectedTimeStep(meshed), steppedCells(mesh, scene.symmetry)];
  const steps = scene.fdtd.steps ? scene.fdtd.steps * runsOf(scene) : Math.ceil(expectedDuration(meshed) / timeStep);
  const shared = (stepSeconds(meshed, nodes, timeStep) * cells) / mesh.cells;
  const stepping = steps * (secondsPerStep.fixed + shared / threadsFor(cells, resources) ** threadScaling);
  const seconds = stepping + preparationSeconds(meshed, nodes, cells);
  return { cells, steps, memoryBytes: Math.round(engineBytes(meshed, nodes)), seconds };
}
