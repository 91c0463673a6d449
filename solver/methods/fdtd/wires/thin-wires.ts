// Lays the segments on the mesh, spreading each wire as far as its radius needs.

import { type Diagnostic, errorAt, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { lerp, minus, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Wire } from '../../../model/scene/scene.ts';
import type { Voxels } from '../media/voxels.ts';
import { chargePointsAround, footOnMetal } from './charge-stencils.ts';
import type { CrossSection, InCellMedium } from './cross-section.ts';
import { type GraphLink, type GraphNode, InCellModel } from './in-cell.ts';
import type { Segment, SegmentEnd, WireSegments } from './segments.ts';
import { type ChargePoints, chargeStencil, currentStencils, type Stencil } from './stencil.ts';

/** The in-cell values are logarithms: see `InCellModel`. */
export interface ThinWires {
  segments: Map<Segment, { current: readonly Stencil[]; inductance: number }>;
  /** An end on metal has no elastance. `media` is for those of its segments that are near a dielectric face. */
  ends: Map<SegmentEnd, { charge: Stencil; elastance: number; media: Map<Segment, InCellMedium> }>;
  diagnostics: Diagnostic[];
}

/** A smaller in-cell value ties the wire so tightly to the mesh that the time step must shrink. */
const minInCell = 0.7;
const maxPasses = 8;
/** Segments by which a wire is carried on into the metal that it ends on, in place of its image. */
const imageSegments = 10;
/** With more of its charge on metal nodes than this, a wire's neighbourhood is not the free space that is assumed. */
const maxChargeOnMetal = 0.15;

/** Of the wire's potential. More than this lowers its capacitance enough to move a resonance by a few per cent. */
const maxExcess = 0.08;
/** Each pass widens or moves a node's charge by this fraction of the radius, or moves it by that of half a cell. */
const passStep = 0.35;

/** A node's charge lies on the corners of a cube, or of as much of one as there is room for. */
interface Spread {
  centre: Vec3;
  halfWidth: number;
  room: Vec3;
}

type Sections = ReadonlyMap<Segment, CrossSection | undefined>;

const radiusAt = (end: SegmentEnd) => Math.max(...end.segments.map(({ span }) => span.wire.radius));

/** A filament on a mesh line acts as a wire of radius 0.14·√(Δu² + Δv²), and spreading adds about its half-width. */
function firstHalfWidth(end: SegmentEnd, { mesh }: Voxels): number {
  const [u, v] = mesh.sizesAt(mesh.coordinatesOf(end.point)).toSorted((a, b) => a - b);
  return Math.max(0, 1.1 * Math.exp(minInCell) * radiusAt(end) - 0.14 * Math.hypot(u, v));
}

/** How far a node's charge may spread along each axis. Along its wire, it stops at the metal that the wire stands on. */
function roomAround(end: SegmentEnd, roots: readonly SegmentEnd[]): Vec3 {
  const own = end.isOnMetal ? [] : end.segments.map(({ span }) => span);
  return perAxis((axis) =>
    roots
      .filter(({ segments }) => segments.some(({ span }) => own.includes(span) && span.tangent[axis] ** 2 > 0.6))
      .reduce((room, { point }) => Math.min(room, Math.abs(point[axis] - end.point[axis])), Infinity),
  );
}

function chargePointsOf(end: SegmentEnd, { centre: middle, halfWidth, room }: Spread, voxels: Voxels): ChargePoints {
  const halfWidths = perAxis((axis) => Math.min(halfWidth, room[axis]));
  const chargePoints = chargePointsAround(middle, halfWidths, voxels);
  if (!end.isOnMetal) return chargePoints;
  const centre = footOnMetal(voxels.mesh.coordinatesOf(end.point), voxels);
  if (centre) return chargePoints.map((point) => footOnMetal(point, voxels) ?? centre);
  const { name, path } = end.segments[0].span.wire;
  const message = `The metal that wire '${name}' ends on is too small for the mesh. Enlarge it, or use a finer mesh.`;
  throw new Refusal([errorAt(path, message)]);
}

type PlacedNode = GraphNode & { chargePoints: ChargePoints };

const nodeAt = (at: GraphNode['at'], chargePoints: ChargePoints): PlacedNode => ({
  at,
  chargePoints,
  charge: chargeStencil(chargePoints),
  links: [],
});

function join(from: PlacedNode, to: PlacedNode): GraphLink {
  const link = { from, to, current: currentStencils(from.chargePoints, to.chargePoints) };
  from.links.push(link);
  to.links.push(link);
  return link;
}

/** A node of its own for one segment's end on metal, with the wire carried straight on beyond it. */
function rootedNode(foot: PlacedNode, neighbour: PlacedNode): PlacedNode {
  const root = nodeAt(foot.at, foot.chargePoints);
  for (let i = 2, last = root; i < 2 + imageSegments; i++) {
    const shift = times(minus(foot.at, neighbour.at), i);
    const next = nodeAt(
      plus(neighbour.at, shift),
      neighbour.chargePoints.map((point) => plus(point, shift)),
    );
    join(last, next);
    last = next;
  }
  return root;
}

function layOnMesh(
  { ends, segments }: WireSegments,
  spreads: Spread[],
  sections: Sections,
  voxels: Voxels,
  model: InCellModel,
  report: () => void,
) {
  const { mesh } = voxels;
  const nodes = new Map(
    ends.map((end, i) => [end, nodeAt(mesh.coordinatesOf(end.point), chargePointsOf(end, spreads[i], voxels))]),
  );
  const links = segments.map((segment) => {
    const pair = segment.ends.flatMap((end) => nodes.get(end) ?? []);
    const [from, to] = pair.map((node, i) => (segment.ends[i].isOnMetal ? rootedNode(node, pair[1 - i]) : node));
    return join(from, to);
  });
  const laid: ThinWires = { segments: new Map(), ends: new Map(), diagnostics: [] };
  segments.forEach((segment, i) => {
    report();
    const link = links[i];
    const sizes = mesh.sizesAt(lerp(link.from.at, link.to.at, 0.5));
    laid.segments.set(segment, {
      current: link.current,
      inductance: model.inductance(link, sizes, segment.span.wire.radius),
    });
  });
  for (const [end, node] of nodes) {
    const elastance = end.isOnMetal ? 0 : model.elastance(node, mesh.sizesAt(node.at), radiusAt(end));
    const media = new Map<Segment, InCellMedium>();
    for (const segment of end.isOnMetal ? [] : end.segments) {
      const section = sections.get(segment);
      if (section) media.set(segment, section.mediumFor(node.charge));
    }
    laid.ends.set(end, { charge: node.charge, elastance, media });
  }
  return laid;
}

function minAt(end: SegmentEnd, laid: ThinWires): number {
  const own = end.isOnMetal ? Infinity : (laid.ends.get(end)?.elastance ?? 0);
  return Math.min(own, ...end.segments.map((segment) => laid.segments.get(segment)?.inductance ?? 0));
}

function crowdingWarnings(laid: ThinWires, voxels: Voxels): Diagnostic[] {
  const crowded = new Set<Wire>();
  const isRooted = ({ segments }: SegmentEnd) => segments.some(({ ends }) => ends.some((end) => end.isOnMetal));
  for (const [end, { charge }] of laid.ends) {
    const isNearRoot = end.segments.some(({ ends }) => ends.some(isRooted));
    const onMetal = charge.reduce((sum, { index, weight }) => sum + (voxels.isMetalNode(index) ? weight : 0), 0);
    if ((!isNearRoot && onMetal > maxChargeOnMetal) || minAt(end, laid) < minInCell / 2)
      crowded.add(end.segments[0].span.wire);
  }
  return [...crowded].map(({ name, path }) =>
    warningAt(
      path,
      `Wire '${name}' is too close to other metal, or too thick, for the thin-wire model on this mesh, so its ` +
        'impedance is uncertain. Use a finer mesh, or draw it as a cylinder.',
    ),
  );
}

function dielectricWarnings({ ends }: ThinWires): Diagnostic[] {
  const media = [...ends.values()].flatMap((end) => [...end.media]);
  return [...Map.groupBy(media, ([{ span }]) => span.wire)]
    .filter(([, own]) => own.reduce((sum, [, { excess }]) => sum + excess, 0) > maxExcess * own.length)
    .map(([{ name, path }]) =>
      warningAt(
        path,
        `The dielectric around wire '${name}' is too thin for the thin-wire model, so the wire's capacitance comes ` +
          'out low. Draw it as a cylinder, or solve with MoM.',
      ),
    );
}

/**
 * A wire's flux goes into the denser medium. Charge that is spread into the lighter one can have a higher potential
 * than the wire itself, which no capacitance makes up for. This is the step that takes it toward the denser one.
 */
function stepInward(end: SegmentEnd, laid: ThinWires, sections: Sections, { mesh }: Voxels): Vec3 | undefined {
  const media = [...(laid.ends.get(end)?.media ?? [])];
  const directions = media.flatMap(([segment]) => {
    const denser = sections.get(segment)?.denser;
    return denser ? [denser] : [];
  });
  if (directions.length === 0 || media.every(([, { excess }]) => excess === 0)) return undefined;
  const length = Math.max(radiusAt(end), Math.min(...mesh.sizesAt(mesh.coordinatesOf(end.point))) / 2);
  return times(directions.reduce(plus), (passStep * length) / directions.length);
}

export function layThinWires(
  wires: WireSegments,
  voxels: Voxels,
  sectionOf: (segment: Segment) => CrossSection | undefined,
  report: () => void,
): ThinWires {
  const model = new InCellModel();
  const roots = wires.ends.filter(({ isOnMetal }) => isOnMetal);
  const spreads = wires.ends.map((end) => ({
    centre: end.point,
    halfWidth: firstHalfWidth(end, voxels),
    room: roomAround(end, roots),
  }));
  const sections = new Map<Segment, CrossSection | undefined>();
  for (const segment of wires.segments) {
    report();
    sections.set(segment, sectionOf(segment));
  }
  for (let pass = 1; ; pass++) {
    const laid = layOnMesh(wires, spreads, sections, voxels, model, report);
    const tight = wires.ends.map((end) => minAt(end, laid) < minInCell);
    const steps = wires.ends.map((end) => stepInward(end, laid, sections, voxels));
    if (pass < maxPasses && (tight.includes(true) || steps.some(Boolean))) {
      wires.ends.forEach((end, i) => {
        if (tight[i]) spreads[i].halfWidth += passStep * radiusAt(end);
        spreads[i].centre = plus(spreads[i].centre, steps[i] ?? [0, 0, 0]);
      });
      continue;
    }
    laid.diagnostics = [...crowdingWarnings(laid, voxels), ...dielectricWarnings(laid)];
    for (const segment of laid.segments.values()) segment.inductance = Math.max(segment.inductance, minInCell / 2);
    for (const [end, own] of laid.ends) if (!end.isOnMetal) own.elastance = Math.max(own.elastance, minInCell / 2);
    return laid;
  }
}
