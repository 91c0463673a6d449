// Plates that lie on one mesh line, with their thickness.
//
// The thickness cuts the cells on either side, as in the Dey–Mittra scheme. A plate that the field can pass also gets
// the T network of `skin.ts`: its edges stay metal for all that connects to them, but have a finite conductance.

import { eps0 } from '../../../base/constants.ts';
import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis, times, unitVectors } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Material } from '../../../model/scene/scene.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { carversOf } from '../../../model/structure/metal-facets.ts';
import type { MeshAxis } from '../grid/mesh-axis.ts';
import { type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import { liesOnOneLine, type Plate } from '../mesh/plates.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { empty, inParallel, type Medium, scaled } from './mixing/medium.ts';
import { isOpaque, transferDelay, wallSkin, withoutSkins, withSkin } from './skin.ts';
import type { Sample, Voxels } from './voxels.ts';

/** A plate as the mesh holds it. */
export interface LaidPlate {
  part: Part;
  normal: Axis;
  metal: Material;
  /** That the current flows in. */
  thickness: number;
  /** How far it reaches below its line, and above. */
  rises: readonly [number, number];
  isOpaque: boolean;
}

/** A mesh edge in a plate. */
export interface PlateEdge extends Sample {
  plate: LaidPlate;
  /** The widths of plate that it stands for on either side, as fractions of its dual cell. */
  widths: number[];
  /** What lies below the plate, and above. */
  beside: Medium[];
}

/** Of a cell. A thinner plate cuts none. */
const minRise = 1e-4;

/** How far a plate reaches below its line, and above. One that lies beside its line has moved to touch it. */
export function risesOf({ low, high }: Plate, meshAxis: MeshAxis): [number, number] {
  const line = meshAxis.nearest(low);
  const drawn = high - low > minRise * meshAxis.dual(line) ? high - low : 0;
  const above = Math.max(0, Math.min(drawn, high - meshAxis.lines[line]));
  return [drawn - above, above];
}

class PlateLayer {
  readonly edges = new Map<Slot, PlateEdge[]>();
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;
  private readonly band: Band;

  constructor(voxels: Voxels, band: Band) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
    this.band = band;
  }

  /** The edges that leave the plate from the two ends of one in it, on side 0 or 1. */
  private leaving({ axis, index }: Sample, normal: Axis, side: number): Index[] {
    const { mesh } = this.voxels;
    return [index, mesh.step(index, axis, 1)]
      .map((end) => shifted(end, normal, side - 1))
      .filter((start) => mesh.hasEdge(normal, start) && !this.voxels.isMetalEdge(normal, start));
  }

  private middleOf({ axis, index }: Sample) {
    const [from, to] = this.frame.cell(axis, index[axis]);
    return perAxis((a) => (a === axis ? (from + to) / 2 : this.frame.line(a, index[a])));
  }

  /** The last edge before the plate's outline stands for all the width up to it, wherever that lies in the cell. */
  private widthsOf({ axis, index }: Sample, across: Axis, chord: Chord): number[] {
    const { frame, voxels } = this;
    if (voxels.mesh.axes[across].isFlat) return [0.5, 0.5];
    const [line, dual] = [frame.line(across, index[across]), frame.dualCell(across, index[across])];
    return [-1, 1].map((by, side) => {
      const cells = voxels.isMetalEdge(axis, shifted(index, across, by)) ? 1 : 2;
      const width = Math.min(by * (chord[side] - line), cells * by * (dual[side] - line));
      return Math.max(width, frame.tolerance) / (dual[1] - dual[0]);
    });
  }

  /** `layers` are the placed part and those that carve it. */
  find(plate: LaidPlate, { bounds }: Plate, line: number, layers: readonly Part[]): void {
    const { voxels, frame } = this;
    const { mesh } = voxels;
    const { normal } = plate;
    const linesOf = (axis: Axis) => {
      const { first, last, nodes } = mesh.axes[axis];
      const [low, high] = [bounds.min, bounds.max].map((corner) => mesh.axes[axis].nearest(corner[axis]));
      return [low <= first ? 0 : low - 1, high >= last ? nodes - 1 : high + 1];
    };
    for (const axis of acrossAxes(normal)) {
      const across = (3 - normal - axis) as Axis;
      const [[first, last], [low, high]] = [linesOf(axis), linesOf(across)];
      for (let i = first; i < Math.max(1, last); i++) {
        const start = perAxis((a) => (a === axis ? i : a === normal ? line : 0));
        const middle = this.middleOf({ axis, index: start });
        const origin = perAxis((a) => (a === across ? 0 : middle[a]));
        const chords = metalAlong(layers, [origin], unitVectors[across], [-Infinity, Infinity]);
        for (let j = low; j <= high; j++) {
          const [edge, at] = [{ axis, index: shifted(start, across, j) }, frame.line(across, j)];
          const chord = chords.find(({ from, to }) => at > from - 4 * frame.tolerance && at < to + 4 * frame.tolerance);
          const slot = voxels.slotOfEdge(edge);
          if (!chord || voxels.edges.at(slot).open > 0) continue;
          const beside = [0, 1].map((side) => {
            const [leaving] = this.leaving(edge, normal, side);
            return leaving ? voxels.edge(normal, leaving) : empty;
          });
          const widths = this.widthsOf(edge, across, [chord.from, chord.to]);
          this.edges.set(slot, [...(this.edges.get(slot) ?? []), { ...edge, plate, widths, beside }]);
        }
      }
    }
  }

  /** Cuts the cells beside the plates, and gives them the plates' skins. */
  cutCells(): void {
    const { mesh, edges, faces, platings } = this.voxels;
    const [cutEdges, cutFaces] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
    for (const edge of [...this.edges.values()].flat()) {
      const { part, normal, rises, isOpaque } = edge.plate;
      const across = (3 - normal - edge.axis) as Axis;
      for (const side of [0, 1]) {
        const leaving = this.leaving(edge, normal, side);
        if (leaving.length === 0) continue;
        const height = mesh.edgeLength(normal, leaving[0]);
        const open = 1 - rises[side] / height;
        for (const slot of open < 1 ? leaving.map((start) => mesh.edge(normal, start)) : [])
          cutEdges.set(slot, scaled(edges.at(slot), 1 / open));
        if (open === 1 && isOpaque) continue;
        const slot = mesh.face(across, shifted(edge.index, normal, side - 1));
        const cut = scaled(withoutSkins(faces.at(slot)), open);
        const toward = times(unitVectors[normal], 1 - 2 * side);
        const { metal, thickness } = platings.on(part, this.middleOf(edge), toward, height) ?? edge.plate;
        const opposite = this.voxels.isMetalEdge(edge.axis, shifted(edge.index, normal, 2 * side - 1)) ? 2 : 1;
        cutFaces.set(
          slot,
          isPerfectConductor(metal)
            ? scaled(faces.at(slot), open)
            : withSkin(cut, wallSkin(metal, thickness, this.band), opposite / height),
        );
      }
    }
    edges.set(cutEdges);
    faces.set(cutFaces);
  }

  /** Whether an edge also lies in one of `parts`, which shorts it. */
  private isShorted(edge: Sample, parts: readonly Part[]): boolean {
    const { mesh } = this.voxels;
    const [u, v] = acrossAxes(edge.axis);
    if ([u, v].some((across) => mesh.axes[across].isMetalWall(edge.index[across]))) return true;
    const middle = this.middleOf(edge);
    const reach = 4 * this.frame.tolerance;
    const around = grown({ min: middle, max: middle }, reach);
    const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, around));
    if (!near.some(({ isMetal }) => isMetal)) return false;
    const origins = this.frame
      .besideLine(u, edge.index[u])
      .flatMap((p) =>
        this.frame.besideLine(v, edge.index[v]).map((q) => perAxis((a) => (a === u ? p : a === v ? q : middle[a]))),
      );
    return metalAlong(near, origins, unitVectors[edge.axis], [-reach, reach]).length > 0;
  }

  /** `others` are the parts that have no plate which the field can pass. */
  conduct(others: readonly Part[]): void {
    const { edges } = this.voxels;
    const conductors = new Map<Material, Material>();
    const films = new Map<Slot, Medium>();
    const conductance = ({ plate, widths }: PlateEdge, side: number) =>
      plate.metal.sigma[0] * plate.thickness * widths[side];
    for (const [slot, held] of this.edges) {
      if (held.some(({ plate }) => plate.isOpaque) || this.isShorted(held[0], others)) continue;
      const [{ plate, index, beside }] = held;
      const [from, to] = this.frame.dualCell(plate.normal, index[plate.normal]);
      const below = (this.frame.line(plate.normal, index[plate.normal]) - from) / (to - from);
      let medium = { ...inParallel(scaled(beside[0], below), beside[1], 1 - below), open: 0 };
      // Plates that meet at an angle each conduct. Of those that overlap, the best does.
      for (const [normal, flush] of Map.groupBy(held, (edge) => edge.plate.normal)) {
        const [low, high] = this.frame.dualCell(normal, index[normal]);
        for (const side of [0, 1]) {
          const { plate, widths } = flush.reduce((a, b) => (conductance(b, side) > conductance(a, side) ? b : a));
          const { metal, thickness } = plate;
          const conductor = conductors.get(metal) ?? { ...vacuum, name: metal.name, sigma: metal.sigma };
          conductors.set(metal, conductor);
          const loss = metal.sigma[0] / eps0;
          const film = { capacity: loss * transferDelay(metal, thickness), loss, open: 0 };
          medium = inParallel(
            medium,
            { ...film, mixture: [[conductor, 1]] },
            (thickness * widths[side]) / (high - low),
          );
        }
      }
      films.set(slot, medium);
    }
    edges.set(films);
  }
}

/** `plates` are as drawn, and `parts` have been placed. Gives the edges in those that are more than an opaque sheet. */
export function layPlates(
  voxels: Voxels,
  plates: readonly Plate[],
  parts: readonly Part[],
  band: Band,
): ReadonlyMap<Slot, PlateEdge[]> {
  const layer = new PlateLayer(voxels, band);
  const places = new Map(parts.map(({ solid }, i) => [solid.name, i]));
  const films = new Set<Part>();
  for (const plate of plates) {
    const { part, normal, low, high } = plate;
    const [meshAxis, place, metal] = [voxels.mesh.axes[normal], places.get(part.solid.name), part.solid.material];
    if (place === undefined || !liesOnOneLine(plate, meshAxis)) continue;
    const line = meshAxis.nearest(low);
    if (line < meshAxis.first || line > meshAxis.last) continue;
    const rises = risesOf(plate, meshAxis);
    const thickness = metal.thickness ?? (high - low || Infinity);
    const laid = {
      part,
      normal,
      metal,
      thickness,
      rises,
      isOpaque: isOpaque(metal, thickness, band),
    };
    if (rises[0] + rises[1] === 0 && laid.isOpaque) continue;
    if (!laid.isOpaque) films.add(parts[place]);
    layer.find(laid, plate, line, [parts[place], ...carversOf(parts, place, 0)]);
  }
  layer.cutCells();
  layer.conduct(parts.filter((part) => !films.has(part)));
  return layer.edges;
}
