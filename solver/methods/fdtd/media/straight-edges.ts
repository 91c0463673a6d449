// Fits each metal edge that runs along an axis to the static field of its own cross-section.
//
// The rules for sharp edges, rims and thickness know one edge alone, in one medium. A window around the edge is solved
// twice, as it is drawn and as the mesh holds it, and the samples that leave the edge are scaled until the two have
// the same capacitance and inductance. That takes in the edge's place in its cell, a gap or a strip narrower than a
// cell, a ground close below, a thick trace on a dielectric, and a layer of solder mask or glue.

import { boundsMeet } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis } from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { isMagnetic, type Slot, shifted } from '../grid/yee-mesh.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import type { Band } from '../settings/band.ts';
import { CrossSections, type Window } from './cross-sections.ts';
import { sharpEdges } from './sharp-edges.ts';
import { scaleFluxes } from './skin.ts';
import {
  clipped,
  cornersOf,
  type DrawnSection,
  keyOf,
  plateLoss,
  type Rectangle,
  type SectionAnswer,
  solveSection,
} from './statics/drawn-section.ts';
import { endsOfLink, excitationOf, factorFor, type Network } from './statics/network.ts';
import type { Sample, Voxels } from './voxels.ts';

/** A window reaches this many of the edge's largest cell, within these counts of lines. */
const reach = 5;
const minLines = 2;
const maxLines = 10;
/** Of the cell beside it. A thicker plate displaces more of a dielectric's field than `edge-profiles.ts` allows for. */
const maxPlainThickness = 0.15;
/** In cells. Its outline keeps so far from other edges, whose samples are fitted to a field that it would cut off. */
const clearance = 1.5;
/** How much may change from one cell to the next along a straight edge: of the cell for a cut, and of a sample's medium. */
const maxDrift = 0.03;
const maxUnevenness = 0.1;
/** In cells. Near a corner or other detail, an edge takes the fit of the nearest cell that has one. */
const maxBorrowed = 8;
/** No sample changes by more than this factor, and a smaller change than the least is not made. */
const maxChange = 4;
const minChange = 0.004;

/** The two sides of a narrow gap share the samples in it, which are fitted first. Each side then fits its others. */
type Stage = 'gaps' | 'edges';

/** The factors on ε and on 1/μ of the spokes: the samples that leave the edge. They are given as on line 0. */
interface Fit {
  spokes: Sample[];
  factors: number[];
  /** On the faces' skins, which gives the edge its loss with their new H. */
  onSkins: number;
}

/** The mesh edges in metal that stand for its edges along the axes. `parts` have been placed, and no face resized. */
export function straightEdges(voxels: Voxels, parts: readonly Part[]): Sample[] {
  const beside = voxels.cutFaces().flatMap(({ axis: normal, index }) => {
    const sides = voxels.edgesAround(normal, index);
    const open = sides.map((side) => voxels.edge(side.axis, side.index).open);
    const isStraight = (i: number) => open[i] === 0 && Math.abs(open[(i + 1) % 4] - open[(i + 3) % 4]) < maxDrift;
    return sides.filter((side, i) => isStraight(i) && voxels.isBare(side.index, normal));
  });
  return [...sharpEdges(voxels, parts), ...beside, ...voxels.strips.flatMap(({ path }) => path)];
}

/** Runs of edges end to end. */
function chainsOf(voxels: Voxels, edges: Iterable<Sample>): Sample[][] {
  const bySlot = new Map([...edges].map(({ axis, index }) => [voxels.mesh.edge(axis, index), { axis, index }]));
  const next = ({ axis, index }: Sample, by: number) => {
    const start = shifted(index, axis, by);
    return voxels.mesh.hasEdge(axis, start) ? bySlot.get(voxels.mesh.edge(axis, start)) : undefined;
  };
  return [...bySlot.values()]
    .filter((edge) => !next(edge, -1))
    .map((first) => {
      const chain: Sample[] = [];
      for (let edge: Sample | undefined = first; edge; edge = next(edge, 1)) chain.push(edge);
      return chain;
    });
}

class EdgeFitter {
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;
  private readonly sections: CrossSections;
  private readonly parts: readonly Part[];
  private readonly losses = new Map<string, number | undefined>();
  private readonly answers = new Map<string, SectionAnswer | undefined>();

  constructor(voxels: Voxels, parts: readonly Part[], tolerance: number, band: Band) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
    this.sections = new CrossSections(voxels, band, tolerance);
    this.parts = parts;
  }

  /** The largest windows, with the normal of a plate as the second axis. A solid's corner has one each way round. */
  private windowsOf({ axis: along, index: node }: Sample): Window[] {
    const { mesh } = this.voxels;
    const pair = acrossAxes(along);
    if (pair.some((axis) => node[axis] <= mesh.axes[axis].first || node[axis] >= mesh.axes[axis].last)) return [];
    const cell = Math.max(...pair.flatMap((axis) => [-1, 0].map((by) => mesh.axes[axis].primal(node[axis] + by))));
    const openOn = (axis: Axis) =>
      [-1, 0].reduce((sum, by) => sum + this.voxels.edge(axis, shifted(node, axis, by)).open, 0);
    const [u, v] = pair.toSorted((a, b) => openOn(a) - openOn(b));
    return [[u, v] as const, [v, u] as const].map((across) => ({
      along,
      across,
      node,
      cell,
      low: across.map((axis) => Math.max(mesh.axes[axis].first, node[axis] - maxLines)),
      high: across.map((axis) => Math.min(mesh.axes[axis].last, node[axis] + maxLines)),
    }));
  }

  /** With each side on the line nearest to `reach` that is clear of corners, or else on the clearest. */
  private narrowed(window: Window, section: DrawnSection): Window {
    const corners = cornersOf(section);
    const [low, high] = [window.low, window.high].map((ends) =>
      ends.map((end, side) => {
        const meshAxis = this.voxels.mesh.axes[window.across[side]];
        const own = window.node[window.across[side]];
        let best = { line: end, merit: -Infinity };
        for (let count = Math.min(minLines, Math.abs(end - own)); count <= Math.abs(end - own); count++) {
          const line = own + count * Math.sign(end - own);
          const place = this.sections.placeOfLine(window, side, line);
          const gaps = corners.map((corner) => (Math.abs(corner[side] - place) * window.cell) / meshAxis.dual(line));
          const isWall = line === 0 || line === meshAxis.cells;
          const clear = isWall ? clearance : Math.min(clearance, ...gaps);
          const merit = 10 * clear - Math.max(0, reach - Math.abs(place)) - count / 100;
          if (merit > best.merit + 1e-6) best = { line, merit };
        }
        return best.line;
      }),
    );
    return { ...window, low, high };
  }

  /** Whether the rules for one edge hold: it is on its lines, with nothing near but the face that a thin plate lies on. */
  private isAlone(window: Window, whole: DrawnSection): boolean {
    const placeAt = (side: number, by: number) => {
      const line = Math.max(window.low[side], Math.min(window.high[side], window.node[window.across[side]] + by));
      return this.sections.placeOfLine(window, side, line);
    };
    const [min, max] = [-1, 1].map((sign) => {
      const [x, y] = [0, 1].map((side) => (placeAt(side, sign * minLines) + placeAt(side, sign * (minLines + 1))) / 2);
      return [x, y] as const;
    });
    const near = clipped(whole, min, max);
    const corners = cornersOf(near);
    const thin = maxPlainThickness * Math.min(placeAt(1, 1), -placeAt(1, -1));
    const isPlate = near.rectangles.every((own) => own.medium || own.max[1] - own.min[1] <= thin);
    const isLayer = (own: Rectangle) =>
      own.min[0] === min[0] &&
      own.max[0] === max[0] &&
      [own.min[1], own.max[1]].every((y) => [min[1], 0, max[1]].includes(y));
    return (
      near.rectangles.filter(({ medium }) => !medium).length === 1 &&
      corners.some(([x, y]) => x === 0 && y === 0) &&
      corners.every(([x, y]) => x === 0 && Math.abs(y) <= thin) &&
      near.rectangles.every((own) => !own.medium || (isPlate && isLayer(own)))
    );
  }

  /** Of a node of a network that is on an edge of its metal: those in a narrow gap, and the others. */
  private spokesAt(window: Window, network: Network, node: number, i: number): [inGap: number[], others: number[]] {
    const { width, isMetal, links } = network;
    const isOpen = (link: number) => links[link] > 0 && links[link] < Infinity;
    const around = [2 * node, 2 * node + 1, 2 * (node - 1), 2 * (node - width) + 1];
    const isSharp = around.some((link, turn) => isOpen(link) && isOpen(around[(turn + 1) % 4]));
    if (!isMetal[node] || !isSharp || !around.every((link) => links[link] > 0)) return [[], []];
    const isCut = (link: number) =>
      isOpen(link) && this.voxels.edge(window.across[link % 2], this.sections.indexOf(window, link >> 1, i)).open < 1;
    const inGap = around.filter((link, turn) => {
      const beyond = link + 2 * [1, width, -1, -width][turn];
      return isCut(link) && (endsOfLink(network, link).every((end) => isMetal[end]) || isCut(beyond));
    });
    return [inGap, around.filter((link) => isOpen(link) && !inGap.includes(link))];
  }

  /** None where the mesh changes along the edge, or has other conductors than the drawing. */
  private fitCell(largest: Window, whole: DrawnSection, i: number, stage: Stage): Fit | undefined {
    const { sections } = this;
    if (this.isAlone(largest, whole)) return { spokes: [], factors: [1, 1], onSkins: 1 };
    const window = this.narrowed(largest, whole);
    const { along, across, node, low, high } = window;
    const [electric, next] = [0, 1].map((by) =>
      sections.meshed(window, i, this.voxels.mesh.axes[along].isFlat ? i : i + by),
    );
    const isSteady = electric.links.every((value, link) => {
      const isInMetal = endsOfLink(electric, link).every((end) => electric.isMetal[end]);
      if (value === Infinity || next.links[link] === Infinity) return isInMetal && value === next.links[link];
      return Math.abs(value - next.links[link]) <= maxUnevenness * value;
    });
    if (!isSteady) return undefined;

    const [min, max] = [low, high].map(
      ([p, q]) => [sections.placeOfLine(window, 0, p), sections.placeOfLine(window, 1, q)] as const,
    );
    const section = clipped(whole, min, max);
    const key = keyOf(section);
    if (!this.answers.has(key)) this.answers.set(key, solveSection(section));
    const answer = this.answers.get(key);
    const seed = node[across[0]] - low[0] + electric.width * (node[across[1]] - low[1]);
    const excitation = excitationOf(electric, seed);
    if (answer?.kind !== excitation.kind || !excitation.given.includes(0)) return undefined;
    // Every edge in the window has a part in what the mesh lacks, and each makes up its own.
    const chosenAt = (each: number) => {
      const [inGap, others] = this.spokesAt(window, electric, each, i);
      if (stage === 'gaps') return inGap;
      return inGap.length === 0 || excitation.given[each] === 1 ? others : [];
    };
    const all = [...new Set(electric.isMetal.flatMap((_, each) => chosenAt(each)))];
    const [ofE, ofH] = [electric, sections.meshed(window, i)].map((network, field) =>
      factorFor(network, excitation, all, answer.capacitances[field], maxChange),
    );
    const spokes = chosenAt(seed).map((link) => ({
      axis: across[link % 2],
      index: sections.indexOf(window, link >> 1, 0),
    }));
    const factors = [ofE.factor, ofH.factor];
    const facesGap = (each: number) =>
      excitation.given[each] === 1 && this.spokesAt(window, electric, each, i)[0].length > 0;
    // The loss at a narrow gap is already that of the true field.
    if (stage === 'gaps' || electric.isMetal.some((_, each) => facesGap(each)))
      return { spokes, factors, onSkins: 1 / ofH.gain };
    if (!this.losses.has(key)) this.losses.set(key, plateLoss(section));
    const loss = this.losses.get(key);
    if (loss === undefined) return { spokes, factors, onSkins: 1 };
    const isOwn = (link: number) => endsOfLink(electric, link).some((end) => excitation.given[end] === 1);
    const lossOf = (links: readonly number[]) =>
      links.reduce((sum, link) => sum + ofH.energies[link] * sections.lossTangent(window, link, i), 0);
    const own = [...ofH.energies.keys()].filter((link) => ofH.energies[link] > 0 && isOwn(link));
    const [inSpokes, inRest] = [true, false].map((wanted) =>
      lossOf(own.filter((link) => all.includes(link) === wanted)),
    );
    // A face's loss tangent goes as its skins times its factor.
    const onSkins = (loss - inRest) / (inSpokes * ofH.factor);
    return { spokes, factors, onSkins: inSpokes > 0 ? Math.max(1 / maxChange, Math.min(maxChange, onSkins)) : 1 };
  }

  /** For each edge of a chain. Cells with one cross-section share a fit. */
  fitChain(chain: readonly Sample[], stage: Stage): (Fit | undefined)[] {
    const { axis } = chain[0];
    const windows = this.windowsOf(chain[0]);
    if (windows.length === 0) return [];
    const cells = chain.map(({ index }) => this.frame.cell(axis, index[axis]));
    const box = this.sections.boundsOf(windows[0], cells[0][0], cells[cells.length - 1][1]);
    const near = this.parts.filter(({ shape }) => boundsMeet(shape.bounds, box));
    const isInner = (n: number) =>
      (n > 0 || chain[n].index[axis] === 0) &&
      (n < chain.length - 1 || chain[n].index[axis] === this.voxels.mesh.axes[axis].cells - 1);
    const drawn = cells.flatMap(([from, to], n) => {
      for (const window of isInner(n) ? windows : []) {
        const section = this.sections.drawn(window, near, (from + to) / 2);
        if (section) return { n, window, section };
      }
      return [];
    });
    const fits: (Fit | undefined)[] = chain.map(() => undefined);
    for (const alike of Map.groupBy(drawn, ({ section }) => JSON.stringify(section)).values()) {
      let fit: Fit | undefined;
      for (const place of new Set([0.5, 0.25, 0.75].map((fraction) => Math.floor(fraction * alike.length)))) {
        const { n, window, section } = alike[place];
        fit ??= this.fitCell(window, section, chain[n].index[axis], stage);
      }
      for (const { n } of alike) fits[n] = fit;
    }
    return fits.map((fit, n) => {
      for (let by = 1; !fit && by <= maxBorrowed; by++) fit = fits[n - by] ?? fits[n + by];
      return fit;
    });
  }
}

/** A sample that several edges fit takes their geometric mean. Gives the samples that it changed. */
function applyFits(voxels: Voxels, fitter: EdgeFitter, chains: readonly Sample[][], stage: Stage): Slot[] {
  const { mesh } = voxels;
  const wanted = new Map<Slot, Fit[]>();
  const note = (slot: Slot, fit: Fit) => wanted.set(slot, [...(wanted.get(slot) ?? []), fit]);
  for (const chain of chains) {
    for (const [n, fit] of fitter.fitChain(chain, stage).entries()) {
      if (!fit) continue;
      const { axis: along, index } = chain[n];
      for (const spoke of fit.spokes) {
        const start = perAxis((axis) => (axis === along ? index : spoke.index)[axis]);
        const ends = [start, mesh.step(start, along, 1)].filter((end) => !voxels.isMetalEdge(spoke.axis, end));
        for (const end of ends) note(mesh.edge(spoke.axis, end), fit);
        if (ends.length > 0) note(mesh.face((3 - along - spoke.axis) as Axis, start), fit);
      }
    }
  }
  const meanAt = (slot: Slot, pick: (fit: Fit) => number) =>
    (wanted.get(slot) ?? []).reduce((mean, fit, _, all) => mean * pick(fit) ** (1 / all.length), 1);
  const onSkinsAt = (slot: Slot) => (isMagnetic(slot) ? meanAt(slot, ({ onSkins }) => onSkins) : 1);
  const factors = new Map(
    [...wanted.keys()]
      .map((slot) => [slot, meanAt(slot, (fit) => fit.factors[Number(isMagnetic(slot))])] as const)
      .filter(([slot, factor]) => Math.abs(factor - 1) >= minChange || Math.abs(onSkinsAt(slot) - 1) >= 10 * minChange),
  );
  scaleFluxes(voxels, factors, onSkinsAt);
  return [...factors.keys()];
}

/** `drawn` are the parts as drawn, whose sheets are `tolerance` thick. Gives the samples that it changed. */
export function fitStraightEdges(
  voxels: Voxels,
  { parts: drawn, tolerance }: { parts: readonly Part[]; tolerance: number },
  straight: readonly Sample[],
  inGaps: ReadonlySet<Slot>,
  band: Band,
): Slot[] {
  const fitter = new EdgeFitter(voxels, drawn, tolerance, band);
  const chains = chainsOf(voxels, straight);
  const bordersGap = ({ axis, index }: Sample) =>
    voxels.edgesAt(index).some((edge) => edge.axis !== axis && inGaps.has(voxels.slotOfEdge(edge)));
  const atGaps = chains.filter((chain) => chain.some(bordersGap));
  return [...applyFits(voxels, fitter, atGaps, 'gaps'), ...applyFits(voxels, fitter, chains, 'edges')];
}
