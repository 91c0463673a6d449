// Lays the segments on the mesh, spreading each wire as far as its radius needs.

import { type Diagnostic, errorAt, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { type Axis, axes, dot, lerp, minus, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Wire } from '../../../model/scene/scene.ts';
import type { Span } from '../../../model/structure/wire-structure.ts';
import { type Index, shifted } from '../grid/yee-mesh.ts';
import type { Field } from '../media/mixing/medium.ts';
import type { Voxels } from '../media/voxels.ts';
import { footOnMetal, latticeCoordinatesOf, pointsAround, wrapped } from './charge-stencils.ts';
import type { CrossSection, InCellMedium, SectionFinder } from './cross-section.ts';
import { type GraphLink, type GraphNode, InCellModel } from './in-cell.ts';
import type { Segment, SegmentEnd, WireSegments } from './segments.ts';
import { type ChargePoints, chargeStencil, currentStencils, type Stencil } from './stencil.ts';

/** The in-cell values are logarithms: see `InCellModel`. */
export interface ThinWires {
  segments: Map<Segment, { current: readonly Stencil[]; inductance: number }>;
  /** An end on metal has no elastance. `media` is for those of its segments that are near a face, in ε or in μ. */
  ends: Map<SegmentEnd, { charge: Stencil; elastance: number; media: Record<Field, Map<Segment, InCellMedium>> }>;
  diagnostics: Diagnostic[];
}

/** A smaller in-cell value ties the wire so tightly to the mesh that the time step must shrink. */
const minInCell = 0.7;
const maxPasses = 8;
/** Segments by which a wire is carried on into the next periodic cell, or into metal in place of its image. */
const imageSegments = 10;
/** With more of its charge on metal nodes than this, a wire's neighbourhood is not the free space that is assumed. */
const maxChargeOnMetal = 0.15;

/** Of the wire's potential. More than this lowers its capacitance enough to move a resonance by a few per cent. */
const maxExcess = 0.08;
/** Likewise. A resonance moves by half of it. */
const maxDoubt = 0.04;
/** Of the way to a ground plane, charge is spread no further than this. */
const maxTowardGround = 0.6;
/** Each pass widens or moves a node's charge by this fraction of the radius, or moves it by that of half a cell. */
const passStep = 0.35;

/** Squares of a tangent's part along an axis. Above the second, the wire leaves its metal along that axis in any case. */
const [minRise, steepRise] = [0.1, 0.6];

/** A node's charge lies on the corners of a cube, or of as much of one as there is room for. */
interface Spread {
  centre: Vec3;
  halfWidth: number;
  room: Vec3;
  /** The shortest steps from the node onto the ground planes in its cross-sections. */
  grounds: Vec3[];
}

type Sections = Record<Field, ReadonlyMap<Segment, CrossSection | undefined>>;

const fields = ['electric', 'magnetic'] as const;
const perField = <T>(make: (field: Field) => T) => ({ electric: make('electric'), magnetic: make('magnetic') });

const radiusAt = (end: SegmentEnd) => Math.max(...end.segments.map(({ span }) => span.wire.radius));

/** A filament on a mesh line acts as a wire of radius 0.14·√(Δu² + Δv²), and spreading adds about its half-width. */
function firstHalfWidth(end: SegmentEnd, { mesh }: Voxels): number {
  const [u, v] = mesh.sizesAt(mesh.coordinatesOf(end.point)).toSorted((a, b) => a - b);
  return Math.max(0, 1.1 * Math.exp(minInCell) * radiusAt(end) - 0.14 * Math.hypot(u, v));
}

/** Where a span stands on metal, and the axis along which it leaves that. */
interface Root {
  span: Span;
  point: Vec3;
  axis: Axis;
}

function rootsOf(end: SegmentEnd, voxels: Voxels): Root[] {
  const { mesh } = voxels;
  const at = mesh.coordinatesOf(end.point);
  const foot = footOnMetal(at, voxels) ?? at;
  const node = perAxis((axis) => Math.round(foot[axis]));
  return end.segments.flatMap(({ span, ends }) => {
    const outward = times(span.tangent, ends[0] === end ? 1 : -1);
    const leaves = (axis: Axis) => {
      const next = shifted(node, axis, Math.sign(outward[axis]));
      return outward[axis] ** 2 > minRise && mesh.hasNode(next) && !voxels.isMetalNode(next);
    };
    const axis = axes
      .toSorted((a, b) => outward[b] ** 2 - outward[a] ** 2)
      .find((own) => outward[own] ** 2 > steepRise || leaves(own));
    return axis === undefined ? [] : { span, point: end.point, axis };
  });
}

const rootsUnder = ({ segments }: SegmentEnd, roots: readonly Root[]) =>
  roots.filter((root) => segments.some(({ span }) => span === root.span));

/**
 * How far a node's charge may spread along each axis. It stops at the metal that its wire stands on. Cells are often
 * graded steeply there, which the in-cell model does not know, so toward the metal it also keeps within one. It
 * stops short of a ground plane in its cross-section.
 */
function roomAround(end: SegmentEnd, roots: readonly Root[], grounds: readonly Vec3[], { mesh }: Voxels): Vec3 {
  const own = rootsUnder(end, roots);
  const sizes = mesh.sizesAt(mesh.coordinatesOf(end.point));
  const roomBeside = (step: Vec3, axis: Axis) =>
    step[axis] ** 2 > minRise * dot(step, step)
      ? (maxTowardGround * dot(step, step)) / axes.reduce((sum: number, i) => sum + Math.abs(step[i]), 0)
      : Infinity;
  return perAxis((axis) =>
    own
      .filter((root) => root.axis === axis)
      .reduce(
        (room, { point }) => Math.min(room, sizes[axis], Math.abs(point[axis] - end.point[axis])),
        Math.min(...grounds.map((step) => roomBeside(step, axis))),
      ),
  );
}

/** What would lie behind a ground plane lies on it. */
function pointsOf(end: SegmentEnd, { centre, halfWidth, room, grounds }: Spread): Vec3[] {
  const inFrontOf = (point: Vec3, step: Vec3) =>
    minus(point, times(step, Math.max(0, dot(minus(point, end.point), step) / dot(step, step) - 1)));
  const halfWidths = perAxis((axis) => Math.min(halfWidth, room[axis]));
  return pointsAround(centre, halfWidths).map((point) => grounds.reduce(inFrontOf, point));
}

function chargePointsOf(end: SegmentEnd, spread: Spread, voxels: Voxels): ChargePoints {
  const chargePoints = pointsOf(end, spread).map((point) => latticeCoordinatesOf(point, voxels.mesh));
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

/** Carries a wire straight on from a node, in steps, with its charge spread as that of `like` is. */
function carryOn(node: PlacedNode, step: Vec3, like: PlacedNode): void {
  for (let i = 1, last = node; i <= imageSegments; i++) {
    const at = plus(node.at, times(step, i));
    const shift = minus(at, like.at);
    const next = nodeAt(
      at,
      like.chargePoints.map((point) => plus(point, shift)),
    );
    join(last, next);
    last = next;
  }
}

/** A node of its own for one segment's end on metal, with the wire carried straight on beyond it. */
function rootedNode(foot: PlacedNode, neighbour: PlacedNode): PlacedNode {
  const root = nodeAt(foot.at, foot.chargePoints);
  carryOn(root, minus(foot.at, neighbour.at), neighbour);
  return root;
}

/** At a periodic face, a node is given the wires that leave its twins. */
function carryAcrossFaces(nodes: ReadonlyMap<SegmentEnd, PlacedNode>): void {
  for (const [{ twins }, node] of nodes) {
    for (const twin of twins) {
      for (const { ends } of twin.segments) {
        const [from, to] = (ends[0] === twin ? ends : ends.toReversed()).flatMap((end) => nodes.get(end) ?? []);
        carryOn(node, minus(to.at, from.at), to);
      }
    }
  }
}

/** Twins are one node, so their charge must be spread alike. */
function matchTwins(ends: readonly SegmentEnd[], spreads: Spread[]): void {
  ends.forEach((end, i) => {
    const joint = [end, ...end.twins];
    const own = [spreads[i], ...end.twins.map((twin) => spreads[ends.indexOf(twin)])];
    const halfWidth = Math.max(...own.map((spread) => spread.halfWidth));
    const room = perAxis((axis) => Math.min(...own.map((spread) => spread.room[axis])));
    own.forEach((spread, n) => {
      Object.assign(spread, { halfWidth, room, centre: plus(own[0].centre, minus(joint[n].point, end.point)) });
    });
  });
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
  carryAcrossFaces(nodes);
  const laid: ThinWires = { segments: new Map(), ends: new Map(), diagnostics: [] };
  segments.forEach((segment, i) => {
    report();
    const link = links[i];
    const sizes = mesh.sizesAt(lerp(link.from.at, link.to.at, 0.5));
    laid.segments.set(segment, {
      current: link.current.map((stencil) => wrapped(stencil, mesh)),
      inductance: model.inductance(link, sizes, segment.span.wire.radius),
    });
  });
  const tips = new Map<SegmentEnd, () => number>();
  for (const [i, [end, node]] of [...nodes].entries()) {
    const [sizes, radius] = [mesh.sizesAt(node.at), radiusAt(end)];
    const elastance = end.isOnMetal ? 0 : model.elastance(node, sizes, radius);
    if (!end.isOnMetal && node.links.length === 1) tips.set(end, () => model.atFreeEnd(node, sizes, radius));
    const media = perField((field) => {
      const own = new Map<Segment, InCellMedium>();
      for (const segment of end.isOnMetal && field === 'electric' ? [] : end.segments) {
        const section = sections[field].get(segment);
        if (section) own.set(segment, section.mediumFor(end.point, pointsOf(end, spreads[i])));
      }
      return own;
    });
    laid.ends.set(end, { charge: wrapped(node.charge, mesh), elastance, media });
  }
  return { laid, tips };
}

function minAt(end: SegmentEnd, laid: ThinWires): number {
  const own = end.isOnMetal ? Infinity : (laid.ends.get(end)?.elastance ?? 0);
  return Math.min(own, ...end.segments.map((segment) => laid.segments.get(segment)?.inductance ?? 0));
}

function crowdingWarnings(
  laid: ThinWires,
  roots: readonly Root[],
  spreads: readonly Spread[],
  voxels: Voxels,
): Diagnostic[] {
  const { mesh } = voxels;
  const crowded = new Set<Wire>();
  const isRooted = ({ segments }: SegmentEnd) => segments.some(({ ends }) => ends.some((end) => end.isOnMetal));
  for (const [i, [end, { charge }]] of [...laid.ends].entries()) {
    const { halfWidth, room, grounds } = spreads[i];
    const sizes = mesh.sizesAt(mesh.coordinatesOf(end.point));
    // The metal that a wire stands on is allowed for, by its image.
    const reaches = ({ point, axis }: Root) =>
      Math.abs(point[axis] - end.point[axis]) < Math.min(halfWidth, room[axis]) + sizes[axis];
    const isNearRoot = end.segments.some(({ ends }) => ends.some(isRooted)) || rootsUnder(end, roots).some(reaches);
    // So is a ground plane in its cross-section.
    const isOnGround = (index: Index) => {
      const offset = perAxis((axis) => mesh.axes[axis].lines[index[axis]] - end.point[axis]);
      return grounds.some((step) => dot(offset, step) > 0.99 * dot(step, step));
    };
    const onMetal = charge
      .filter(({ index }) => voxels.isMetalNode(index) && !isOnGround(index))
      .reduce((sum, { weight }) => sum + weight, 0);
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

const excessMessages: Record<Field, (name: string) => string> = {
  electric: (name) =>
    `The dielectric around wire '${name}' is too thin for the thin-wire model, so the wire's capacitance comes out low.`,
  magnetic: (name) =>
    `Wire '${name}' is too close to a magnetic material for the thin-wire model, so its inductance comes out high.`,
};

const doubtMessage = (name: string) =>
  `Wire '${name}' lies on a material with narrow or curved metal close by, which the thin-wire model leaves out, so ` +
  'the speed of a wave along it is uncertain.';

function mediumWarnings({ ends }: ThinWires, field: Field): Diagnostic[] {
  const media = [...ends.values()].flatMap((end) => [...end.media[field]]);
  return [...Map.groupBy(media, ([{ span }]) => span.wire)].flatMap(([{ name, path }, own]) => {
    const meanOf = (measure: (medium: InCellMedium) => number) =>
      own.reduce((sum, [, medium]) => sum + measure(medium), 0) / own.length;
    const warning = (cause: string) => warningAt(path, `${cause} Draw it as a cylinder, or solve with MoM.`);
    if (meanOf(({ excess }) => excess) > maxExcess) return warning(excessMessages[field](name));
    return meanOf(({ doubt }) => doubt()) > maxDoubt ? warning(doubtMessage(name)) : [];
  });
}

/**
 * A wire's flux goes into the denser medium. Charge that is spread into the lighter one can have a higher potential
 * than the wire itself, which no capacitance makes up for. This is the step that takes it toward the denser one.
 * Current is likewise taken out of a magnetic medium.
 */
function stepInward(end: SegmentEnd, laid: ThinWires, sections: Sections, { mesh }: Voxels): Vec3 | undefined {
  const directions = fields.flatMap((field) => {
    const media = [...(laid.ends.get(end)?.media[field] ?? [])];
    if (media.every(([, { excess }]) => excess === 0)) return [];
    return media.map(([segment]): Vec3 => sections[field].get(segment)?.denser ?? [0, 0, 0]);
  });
  if (directions.length === 0) return undefined;
  const length = Math.max(radiusAt(end), Math.min(...mesh.sizesAt(mesh.coordinatesOf(end.point))) / 2);
  return times(directions.reduce(plus), (passStep * length) / directions.length);
}

/** A ground plane enters the inductance if it enters the capacitance, and the reverse, or a wave's speed would be wrong. */
function sectionsOf(segments: readonly Segment[], finders: Record<Field, SectionFinder>, report: () => void): Sections {
  const sections = perField(() => new Map<Segment, CrossSection | undefined>());
  for (const segment of segments) {
    report();
    const own = perField((field) => finders[field](segment));
    const isGrounded = fields.some((field) => own[field]?.grounds.length);
    for (const field of fields)
      sections[field].set(segment, own[field] ?? (isGrounded ? finders[field](segment, true) : undefined));
  }
  return sections;
}

export function layThinWires(
  wires: WireSegments,
  voxels: Voxels,
  sectionsIn: (field: Field) => SectionFinder,
  report: () => void,
): ThinWires {
  const model = new InCellModel();
  const roots = wires.ends.filter(({ isOnMetal }) => isOnMetal).flatMap((end) => rootsOf(end, voxels));
  const sections = sectionsOf(wires.segments, perField(sectionsIn), report);
  const spreads = wires.ends.map((end): Spread => {
    const grounds = end.segments.flatMap((segment) => sections.electric.get(segment)?.grounds ?? []);
    return {
      centre: end.point,
      halfWidth: firstHalfWidth(end, voxels),
      room: roomAround(end, roots, grounds, voxels),
      grounds,
    };
  });
  for (let pass = 1; ; pass++) {
    matchTwins(wires.ends, spreads);
    const { laid, tips } = layOnMesh(wires, spreads, sections, voxels, model, report);
    const tight = wires.ends.map((end) => minAt(end, laid) < minInCell);
    const steps = wires.ends.map((end) => stepInward(end, laid, sections, voxels));
    if (pass < maxPasses && (tight.includes(true) || steps.some(Boolean))) {
      wires.ends.forEach((end, i) => {
        if (tight[i]) spreads[i].halfWidth += passStep * radiusAt(end);
        spreads[i].centre = plus(spreads[i].centre, steps[i] ?? [0, 0, 0]);
      });
      continue;
    }
    laid.diagnostics = [
      ...crowdingWarnings(laid, roots, spreads, voxels),
      ...fields.flatMap((field) => mediumWarnings(laid, field)),
    ];
    for (const segment of laid.segments.values()) segment.inductance = Math.max(segment.inductance, minInCell / 2);
    for (const [end, own] of laid.ends)
      if (!end.isOnMetal) own.elastance = Math.max(own.elastance - (tips.get(end)?.() ?? 0), minInCell / 2);
    return laid;
  }
}
