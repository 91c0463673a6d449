import { c0, eta0 } from '../../../base/constants.ts';
import { errorAt, Refusal } from '../../../base/diagnostic.ts';
import { limits } from '../../../base/limits.ts';
import { type Bounds, diagonalOf, overlapOf, unionOf } from '../../../geometry/bounds.ts';
import { type Axis, axes, axisNames, perAxis } from '../../../geometry/vector.ts';
import { defaultCellsPerWavelength } from '../../../model/scene/objects.ts';
import type { Domain, Port, Scene, WaveguidePort } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { metalFacets } from '../../../model/structure/metal-facets.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import { YeeMesh } from '../grid/yee-mesh.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import type { Band } from '../settings/band.ts';
import { soilRefractiveIndex } from '../settings/ground.ts';
import { densityForOutputs } from '../settings/outputs.ts';
import { absorbingLayersFor } from './absorbing-layers.ts';
import { type Feature, lineTolerances, MeshConstraints } from './constraints.ts';
import { driveOf } from './drive.ts';
import { Floor } from './floor.ts';
import { constrainGaps } from './gap-constraints.ts';
import { gradedLines, type SizeConstraint, TooManyLines } from './grading.ts';
import { withoutVias } from './pins.ts';
import { linesWithPlates } from './plates.ts';
import { placedItems } from './region.ts';
import { constrainSlantedSpans } from './slanted-constraints.ts';
import { constrainLumpedSite, constrainSolids, maxRefractiveIndex } from './solid-constraints.ts';
import { anatomyCell, constrainTissues } from './tissue-constraints.ts';
import { constrainWires } from './wire-constraints.ts';
import type { WireLayout } from './wire-layout.ts';

const cellsAcrossGuide = 8;
/** However small a design is beside the wavelength, its field varies over this fraction of it. */
const cellsAcrossDesign = 20;
/** What is as long as one of these fractions may resonate, or is much of the design. */
const minResonant = { ofWavelength: 1 / 8, ofDesign: 1 / 4 };

export interface MeshInputs {
  scene: Scene;
  band: Band;
  region: Domain;
  metalwork: Metalwork;
  wires: WireLayout;
}

/** A place at which an earlier mesh changed the metal's connections, and the cell that it needs. */
export interface Repair {
  place: Bounds;
  cell: number;
  path: string;
  /** The gap that was closed there, if it is known. */
  gap?: Feature;
}

/** What asks for the smallest cells. */
export type Finest = Pick<SizeConstraint, 'size' | 'path' | 'place'>;

export interface MeshedScene extends MeshInputs {
  mesh: YeeMesh;
  /** None for a uniform mesh. */
  floor?: Floor;
}

/**
 * Halving the cells costs 16 times as much in 3D, but 8 in 2D and 4 in 1D, so a domain that is wide on fewer axes gets
 * finer ones. So do some outputs.
 */
function densityOf(scene: Scene, band: Band): number {
  const { domain, mesh } = scene;
  const isWide = (axis: Axis) => !domain || domain.max[axis] - domain.min[axis] > c0 / (2 * band.highest);
  const byDimensions = [3, 3, 1.6, 1][axes.filter(isWide).length];
  return accuracySettings[mesh.accuracy].density * Math.max(byDimensions, densityForOutputs(scene));
}

const cellsPerWavelength = ({ mesh }: Scene) => mesh.cellsPerWavelength ?? defaultCellsPerWavelength;

/** The size of a cell in empty space, at the top of the band. By default a wave is then at most 0.3 % slow. */
export const backgroundCell = (scene: Scene, band: Band): number =>
  scene.mesh.cell ?? c0 / (band.highest * cellsPerWavelength(scene) * densityOf(scene, band));

function gatherConstraints(
  inputs: MeshInputs,
  repairs: readonly Repair[],
): { constraints: MeshConstraints; floor: Floor } {
  const { scene, band, region, metalwork, wires } = inputs;
  const [{ density }, background] = [accuracySettings[scene.mesh.accuracy], backgroundCell(scene, band)];
  const constraints = new MeshConstraints(density, background, scene.mesh.minCell);
  constraints.sizeWithin(region, background, 'frequencies');
  const parts = withoutVias(metalwork, region, background);
  const cellIn = ({ solid: { material, mesh }, isMetal }: Part) =>
    (background * cellsPerWavelength(scene)) /
    ((mesh?.cellsPerWavelength ?? cellsPerWavelength(scene)) * (isMetal ? 1 : maxRefractiveIndex(material, band)));
  const inMetal = metalFacets(parts, metalwork.tolerance);
  const drive = driveOf(scene, metalwork);
  const size = diagonalOf(overlapOf(region, unionOf(placedItems(scene)))) || Infinity;
  const resonantLength = Math.min(minResonant.ofDesign * size, (minResonant.ofWavelength * c0) / band.highest);
  const impedance = Math.min(eta0, ...scene.ports.map((port) => ('impedance' in port ? port.impedance : eta0)));
  constrainSolids(constraints, parts, inMetal, cellIn, anatomyCell(metalwork.parts, density));
  constrainGaps(constraints, parts, inMetal, {
    metalwork,
    region,
    drive,
    resonantLength,
    omegaImpedance: 2 * Math.PI * band.lowest * impedance,
  });
  constrainSlantedSpans(constraints, parts);
  constrainTissues(constraints, scene, metalwork.parts, band);
  constrainWires(constraints, wires, metalwork.parts);
  const controls = scene.devices.flatMap((device) => (device.type === 'controlledSource' ? [device.control] : []));
  for (const port of scene.ports) constrainPort(constraints, port);
  for (const site of [...scene.loads, ...scene.devices, ...controls]) {
    if ('axis' in site) constrainLumpedSite(constraints, { ...site, type: 'lumped' });
  }
  for (const { position } of scene.sources)
    for (const axis of axes) constraints.line(axis, position[axis], lineTolerances.gap);
  for (const { cell, path, ...box } of scene.mesh.refinements) constraints.sizeWithin(box, cell, path);
  if (scene.ground?.type === 'real') {
    // Waves in the soil are bent steeply down, so they are short along z only.
    constraints.line(2, 0, lineTolerances.metalFace);
    constraints.size(2, region.min[2], 0, constraints.background / soilRefractiveIndex(scene, band), 'ground');
  }
  for (const repair of repairs) constrainRepair(constraints, repair);
  const floor = new Floor(constraints, {
    coarsest: parts.reduce(
      (cell, part) => (part.isMetal || part.solid.material.tissue ? cell : Math.min(cell, cellIn(part))),
      Math.min(background, size / (cellsAcrossDesign * density)),
    ),
    resonantLength,
    isFlat: axes.some((axis) => region.min[axis] === region.max[axis]),
    drive,
    parts: metalwork.parts,
  });
  return { constraints, floor };
}

function constrainRepair(constraints: MeshConstraints, { place, cell, path, gap }: Repair): void {
  const across = gap?.ranges.filter(({ factor }) => !factor).map(({ axis }) => axis);
  constraints.sizeWithin(place, cell, path, across);
  for (const axis of across ?? [])
    for (const side of [place.min, place.max]) constraints.line(axis, side[axis], lineTolerances.metalFace);
}

function constrainPort(constraints: MeshConstraints, port: Port): void {
  if (port.type === 'lumped') constrainLumpedSite(constraints, port);
  else if (port.type === 'waveguide') constrainGuide(constraints, port);
  // A wire's gap is meshed with its wire, and a node is refused.
  else port.type satisfies 'wire' | 'node';
}

function constrainGuide(constraints: MeshConstraints, { min, max, path }: WaveguidePort): void {
  for (const axis of axes) {
    for (const corner of [min, max]) constraints.line(axis, corner[axis], lineTolerances.portFace);
    const width = max[axis] - min[axis];
    if (width > 0) constraints.sizeAcross(axis, { min, max }, width, cellsAcrossGuide, path);
  }
}

/** A given domain keeps its faces, so its cells may differ a little from `cell`. A derived one has a line at zero. */
function uniformLines(min: number, max: number, cell: number, isGiven: boolean): number[] {
  const [from, to] = isGiven ? [min, max] : [Math.floor(min / cell) * cell, Math.ceil(max / cell) * cell];
  const count = Math.max(1, Math.round((to - from) / cell));
  if (count > limits.fdtd.cellsAlongAxis) throw new TooManyLines();
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

/** Throws a `Refusal` where an axis would have absurdly many lines. */
export function buildMesh(
  inputs: MeshInputs,
  repairs: readonly Repair[] = [],
): Pick<MeshedScene, 'mesh' | 'floor'> & { finest: Finest } {
  const { scene, region } = inputs;
  const { cell } = scene.mesh;
  const { constraints, floor } = cell ? {} : gatherConstraints(inputs, repairs);
  const inRegion = (axis: Axis) =>
    (constraints?.perAxis[axis].sizes ?? []).filter(
      ({ from, to }) => to >= region.min[axis] && from <= region.max[axis],
    );
  const finest = perAxis(inRegion)
    .flatMap((sizes, axis) => (region.min[axis] < region.max[axis] ? sizes : []))
    .reduce<Finest>((a, b) => (b.size < a.size ? b : a), { size: cell ?? Infinity, path: 'mesh.cell' });

  function linesAlong(axis: Axis): number[] {
    if (!scene.symmetry[axis]) return linesFrom(region.min[axis], axis);
    const half = linesFrom(0, axis);
    return [
      ...half
        .slice(1)
        .reverse()
        .map((line) => -line),
      ...half,
    ];
  }
  function linesFrom(min: number, axis: Axis): number[] {
    const max = region.max[axis];
    if (min === max) return [min];
    try {
      if (constraints) {
        return linesWithPlates(inputs.metalwork, axis, constraints.perAxis[axis], (own) =>
          gradedLines(min, max, own, limits.fdtd.cellsAlongAxis, constraints.density),
        );
      }
      return uniformLines(min, max, finest.size, scene.domain !== undefined);
    } catch (error) {
      if (!(error instanceof TooManyLines)) throw error;
      const cause = `The mesh would have over ${limits.fdtd.cellsAlongAxis} cells along ${axisNames[axis]}, which no memory holds.`;
      throw new Refusal([errorAt(finest.path, `${cause} Check the units of the sizes and the frequencies.`)]);
    }
  }
  const lines = perAxis(linesAlong);
  const layers = absorbingLayersFor(scene, inputs.band, lines);
  return {
    mesh: new YeeMesh(perAxis((axis) => new MeshAxis(lines[axis], region.boundaries[axis], layers[axis]))),
    floor,
    finest,
  };
}
