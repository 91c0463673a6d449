// Gaps in a plate that are narrower than a cell, at any angle.
//
// A cut cell takes the field in such a gap as even over the cell's height, which it is not. Between two half-planes a
// gap g holds a flux of (2/π)·ln(4R/g) within a radius R, and the mesh holds what lies beyond an effective radius. So the
// samples in the gap get the rest, with t/g between the walls of a thickness t.

import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { lineSegment } from '../../../geometry/line-segment.ts';
import {
  type Axis,
  acrossAxes,
  cross,
  minus,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { type Slot, shifted } from '../grid/yee-mesh.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { stopInPlate, thicknessAtEdge } from './edge-profiles.ts';
import { inParallel, type Medium, scaled } from './mixing/medium.ts';
import { bandAcross } from './narrow-strips.ts';
import type { PlateEdge } from './plates.ts';
import { edgeSkin, scaleFluxes, withoutSkins, withSkin, withWall } from './skin.ts';
import type { NarrowSpan, Sample, Voxels } from './voxels.ts';

/** Of a square cell: the geometric mean of 0.1985 and 0.955, which the mesh's Green's function has at nodes 0 and 1. */
const effectiveRadius = 0.435;
/** Of the cell across it. A wider gap has its two rims. */
const maxWidth = 0.9;
/** The sine of the largest angle to an axis at which a gap counts as along it. */
const maxTilt = 0.03;
/** Of its dual cell: the least that a node between gaps stands for. */
const minShare = 0.4;

interface Gap extends NarrowSpan {
  isSlanted: boolean;
  /** Of the dual cell. */
  height: number;
  /** How far its middle lies past the edge's, times the square of the cosine between the edge and its normal. */
  shift: number;
  /** From the edge to where the gap ends, on either side of it. */
  depths: Chord;
  held?: PlateEdge;
}

class GapFinder {
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;
  private readonly parts: readonly Part[];
  private readonly plates: ReadonlyMap<Slot, PlateEdge[]>;

  constructor(voxels: Voxels, parts: readonly Part[], plates: ReadonlyMap<Slot, PlateEdge[]>) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
    this.parts = parts;
    this.plates = plates;
  }

  /** The gap that a cut edge lies in, if its metal is a plate with this normal. */
  gapAt({ axis, index }: Sample, normal: Axis): Gap | undefined {
    const { voxels, frame } = this;
    const { mesh } = voxels;
    const ends = [index, shifted(index, axis, 1)];
    if (!ends.every((end) => voxels.isBare(end, normal))) return undefined;
    const across = acrossAxes(normal);
    const sizes = across.map((a) => (a === axis ? mesh.axes[a].primal(index[a]) : mesh.axes[a].dual(index[a])));
    const reach = 4 * Math.max(...sizes);
    const start = perAxis((a) => (a === axis ? frame.cell(a, index[a])[0] : frame.line(a, index[a])));
    const vicinity = grown({ min: start, max: start }, reach);
    const near = this.parts.filter(({ shape }) => boundsMeet(shape.bounds, vicinity));
    const length = mesh.edgeLength(axis, index);
    const onEdge = metalAlong(near, [start], unitVectors[axis], [0, length]);
    const from = onEdge[0]?.from < 4 * frame.tolerance ? onEdge[0].to : 0;
    const to = onEdge.find((stretch) => stretch.from > from)?.from ?? length;
    const point: Vec3 = shifted(start, axis, (from + to) / 2);
    const chordAlong = (direction: Vec3): Chord => {
      const met = metalAlong(near, [point], direction, [-reach, reach]);
      return [met.findLast((own) => own.to <= 0)?.to ?? -Infinity, met.find((own) => own.from >= 0)?.from ?? Infinity];
    };
    const chords = across.map((a) => chordAlong(unitVectors[a]));
    const { width, cosines } = bandAcross(chords);
    const cell = Math.hypot(cosines[0] * sizes[0], cosines[1] * sizes[1]);
    const part = onEdge[0]?.part;
    if (!part || !(width > 0 && width < maxWidth * cell)) return undefined;
    const held = ends
      .flatMap((end) => voxels.edgesAt(end))
      .flatMap((edge) => this.plates.get(voxels.slotOfEdge(edge)) ?? [])
      .find(({ plate }) => plate.normal === normal);
    const shift = ((from + to - length) / 2) * cosines[across.indexOf(axis)] ** 2;
    // Of the two normals that have these cosines, the true one has the shorter chord.
    const [{ inward, chord }] = [1, -1]
      .map((sign) => plus(times(unitVectors[across[0]], cosines[0]), times(unitVectors[across[1]], sign * cosines[1])))
      .map((direction) => ({ inward: direction, chord: chordAlong(direction) }))
      .sort((a, b) => Math.min(reach, a.chord[1] - a.chord[0]) - Math.min(reach, b.chord[1] - b.chord[0]));
    // Near its end, a gap has a chord along it too.
    const isBand = Math.abs(chord[1] - chord[0] - width) < 0.02 * width;
    const isSlanted = isBand && Math.min(...cosines) > maxTilt;
    const origin = plus(point, times(inward, isBand ? (chord[0] + chord[1]) / 2 : 0));
    const half = times(cross(inward, unitVectors[normal]), cell / 4);
    const span = {
      origin,
      inward,
      normal: unitVectors[normal],
      line: lineSegment(minus(origin, half), plus(origin, half)),
    };
    return {
      ...span,
      isSlanted,
      width,
      cell,
      shift,
      depths: chords[1 - across.indexOf(axis)],
      height: mesh.axes[normal].dual(index[normal]),
      part,
      held,
    };
  }
}

/** For each length of gap: the flux of its fringing field that the mesh lacks, over that of a cut cell. */
const fringeFactor = ({ width, cell, height }: Gap): number =>
  ((2 / Math.PI) * Math.log((4 * effectiveRadius * (cell + height)) / (2 * width)) * width) / height;

function thicknessOf({ held }: Gap): number {
  const [below, above] = held?.plate.rises ?? [0, 0];
  return below + above;
}

/** The nodes on the two sides of a gap stand for the metal up to it, so one gains the flux that the other loses. */
function shareOut(
  voxels: Voxels,
  { axis, index }: Sample,
  normal: Axis,
  { shift }: Gap,
  shares: Map<Slot, number>,
): void {
  const { mesh } = voxels;
  const ends = [index, shifted(index, axis, 1)];
  if (!ends.every((end) => voxels.isMetalNode(end))) return;
  for (const [i, end] of ends.entries()) {
    for (const start of [end, shifted(end, normal, -1)].filter((at) => mesh.hasEdge(normal, at))) {
      const slot = mesh.edge(normal, start);
      shares.set(slot, (shares.get(slot) ?? 0) + (i === 0 ? shift : -shift) / mesh.axes[axis].dual(end[axis]));
    }
  }
}

/** The medium of a face in which a gap ends. Its outline alone shows no area. */
function atEnd(voxels: Voxels, face: Sample, edge: Sample, { depths }: Gap): Medium {
  const inward = (3 - face.axis - edge.axis) as Axis;
  const depth = edge.index[inward] === face.index[inward] ? depths[1] : -depths[0];
  const medium = withoutSkins(voxels.face(face.axis, face.index));
  const area =
    voxels.edge(edge.axis, edge.index).open * Math.min(1, depth / voxels.mesh.edgeLength(inward, face.index));
  return area > medium.open ? { ...scaled(medium, area / medium.open), open: area } : medium;
}

/** A face that lies in a gap but for its metal, with its fraction that is open. */
interface GapFace extends Sample {
  gap: Gap;
  open: number;
}

export class NarrowGaps {
  private readonly voxels: Voxels;
  private readonly edges: (Sample & { normal: Axis; gap: Gap })[] = [];
  private readonly faces: GapFace[] = [];

  /** `parts` have been placed. */
  constructor(voxels: Voxels, parts: readonly Part[], plates: ReadonlyMap<Slot, PlateEdge[]>) {
    this.voxels = voxels;
    const finder = new GapFinder(voxels, parts, plates);
    const known = new Map<number, Gap | undefined>();
    const ends = new Map<Slot, Medium>();
    for (const face of voxels.mesh.axes.some(({ isFlat }) => isFlat) ? [] : voxels.cutFaces()) {
      const { axis: normal } = face;
      const cut = voxels.edgesAround(normal, face.index).filter(({ axis, index }) => voxels.edge(axis, index).open % 1);
      const gaps = cut.flatMap((edge) => {
        const key = 3 * voxels.slotOfEdge(edge) + normal;
        const gap = known.has(key) ? known.get(key) : finder.gapAt(edge, normal);
        if (gap && !known.has(key)) this.edges.push({ ...edge, normal, gap });
        known.set(key, gap);
        return gap ?? [];
      });
      if (gaps.length < Math.max(1, cut.length)) continue;
      const gap = gaps.reduce((a, b) => (b.width < a.width ? b : a));
      const medium = cut.length > 1 ? voxels.face(normal, face.index) : atEnd(voxels, face, cut[0], gap);
      ends.set(voxels.mesh.face(normal, face.index), medium);
      this.faces.push({ ...face, gap, open: medium.open });
    }
    voxels.faces.set(ends);
  }

  /** Those whose samples are to be fitted to their field, as steps would slow the wave along them. */
  get slanted(): NarrowSpan[] {
    return this.edges.flatMap(({ gap }) => (gap.isSlanted ? gap : []));
  }

  /** Gives the gaps along the axes their fringing field. Gives the samples that it changed. */
  fitStraight(): Slot[] {
    const { voxels } = this;
    const { mesh } = voxels;
    const [factors, shares] = [new Map<Slot, number>(), new Map<Slot, number>()];
    for (const edge of this.edges.filter(({ gap }) => !gap.isSlanted)) {
      factors.set(voxels.slotOfEdge(edge), fringeFactor(edge.gap));
      shareOut(voxels, edge, edge.normal, edge.gap, shares);
    }
    for (const { axis, index, gap } of this.faces)
      if (!gap.isSlanted) factors.set(mesh.face(axis, index), fringeFactor(gap));
    for (const [slot, share] of [...shares]) {
      const { axis: normal, index } = voxels.sampleOf(slot);
      for (const face of voxels.facesAround(normal, index)) {
        const own = mesh.face(face.axis, face.index);
        const isOnMetal = voxels
          .edgesAround(face.axis, face.index)
          .some((side) => voxels.isMetalEdge(side.axis, side.index));
        if (isOnMetal) shares.set(own, (shares.get(own) ?? 0) + share / 2);
      }
    }
    for (const [slot, share] of shares) factors.set(slot, Math.max(minShare, 1 + share));
    scaleFluxes(voxels, factors);
    return [...factors.keys()];
  }

  /** Where other metal is near, as at its end, a slanted gap has samples that are not `fitted` to its field. */
  fitRest(fitted: ReadonlySet<Slot>): Slot[] {
    const { mesh } = this.voxels;
    const all = [
      ...this.edges.map(({ axis, index, gap }) => ({ slot: mesh.edge(axis, index), gap })),
      ...this.faces.map(({ axis, index, gap }) => ({ slot: mesh.face(axis, index), gap })),
    ];
    const rest = all.filter(({ slot, gap }) => gap.isSlanted && !fitted.has(slot));
    scaleFluxes(this.voxels, new Map(rest.map(({ slot, gap }) => [slot, fringeFactor(gap)])));
    return rest.map(({ slot }) => slot);
  }

  /** Adds the field between the walls of a thickness, and the loss. Gives the samples that it changed. */
  addProfiles(band: Band): Slot[] {
    const { mesh, edges, faces } = this.voxels;
    const [newEdges, newFaces] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
    for (const { axis, index, gap } of this.edges) {
      const own = this.voxels.edge(axis, index);
      const { held, height } = gap;
      const withWalls = (sum: Medium, medium: Medium, side: number) =>
        inParallel(sum, medium, (held?.plate.rises[side] ?? 0) / (height * own.open));
      if (held) newEdges.set(mesh.edge(axis, index), held.beside.reduce(withWalls, own));
    }
    for (const { axis, index, gap, open } of this.faces) {
      const { width, height, held, part } = gap;
      const bare = withoutSkins(this.voxels.face(axis, index));
      const factor = open / bare.capacity + thicknessOf(gap) / height;
      // It is marked as whole, since it is no longer a sliver.
      let medium = { ...scaled(bare, open / (factor * bare.capacity)), open: 1 };
      const metal = held?.plate.metal ?? part.solid.material;
      if (!isPerfectConductor(metal)) {
        // For one volt, |H|² is 4/(π²·g) over 4x at a distance x from each rim, and 1/g² on the walls.
        const thickness = held?.plate.thickness ?? thicknessAtEdge(metal, band);
        const density = (open * width) / (height * factor ** 2);
        const atRims = edgeSkin(metal, thickness, band, width, stopInPlate * gap.cell);
        medium = withSkin(medium, atRims, (density * 8) / (Math.PI ** 2 * width));
        medium = withWall(medium, metal, (density * 2 * thicknessOf(gap)) / width ** 2, band);
      }
      newFaces.set(mesh.face(axis, index), medium);
    }
    edges.set(newEdges);
    faces.set(newFaces);
    return [...newEdges.keys(), ...newFaces.keys()];
  }
}
