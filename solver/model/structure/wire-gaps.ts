// Where ports and loads act. Each is a stretch of wire with a uniform impressed field along it.
import { type Diagnostic, errorAt, warningAt } from '../../base/diagnostic.ts';
import { formatNumber } from '../../base/format.ts';
import type { WireSite } from '../scene/scene.ts';
import { isFreeEnd, type Span, type StructureNode, type WireStructure } from './wire-structure.ts';

export interface GapPart {
  span: Span;
  /** Places on the span, ascending. */
  from: number;
  to: number;
  /** −1 where the span runs against the site's wire. */
  sign: 1 | -1;
}

export interface Gap<Site extends WireSite = WireSite> {
  site: Site;
  width: number;
  parts: GapPart[];
  diagnostics: Diagnostic[];
}

/**
 * A fortieth of the wire, near the segment of a well-made NEC model. On a wire many wavelengths long it is held to a
 * thirtieth of the shortest, and it is at least two diameters, below which the gap's own capacitance grows quickly.
 */
function defaultWidth(length: number, radius: number, wavelength: number): number {
  return Math.min(length, Math.max(4 * radius, Math.min(length / 40, wavelength / 30)));
}

/** The parts of a wire's spans between two distances along it. */
function partsBetween(spans: readonly Span[], start: number, end: number): GapPart[] {
  const placeOn = (span: Span, along: number) =>
    span.length * Math.max(0, Math.min(1, (along - span.start) / (span.end - span.start)));
  return spans
    .map((span): GapPart => ({ span, from: placeOn(span, start), to: placeOn(span, end), sign: 1 }))
    .filter(({ from, to }) => to - from > 1e-9 * (end - start));
}

/** What overhangs the first (0) or last (1) end of a wire, where just one conductor carries on from there. */
function partBeyond(own: Span, end: 0 | 1, overhang: number): GapPart | undefined {
  const node = own.nodes[end];
  const span = node.spans.find((other) => other !== own);
  if (!span || node.spans.length > 2 || node.grounded || span.length < overhang) return undefined;
  const leaves = span.nodes[0] === node;
  const from = leaves ? 0 : span.length - overhang;
  return { span, from, to: leaves ? overhang : span.length, sign: leaves === (end === 1) ? 1 : -1 };
}

function partsAround(spans: readonly Span[], centre: number, width: number): GapPart[] {
  const last = spans[spans.length - 1];
  const start = Math.max(0, Math.min(last.end - width, centre - width / 2));
  const shift = start - (centre - width / 2);
  const beyond =
    Math.abs(shift) > 1e-6 * width && (shift > 0 ? partBeyond(spans[0], 0, shift) : partBeyond(last, 1, -shift));
  if (!beyond) return partsBetween(spans, start, start + width);
  return [...partsBetween(spans, centre - width / 2, centre + width / 2), beyond];
}

function checkSite(site: WireSite, length: number, end: StructureNode | undefined, parts: GapPart[]): Diagnostic[] {
  const { name, path, wire, gap = 0 } = site;
  if (gap > length * (1 + 1e-6)) {
    return [
      errorAt(`${path}.gap`, `The gap of '${name}' is longer than wire '${wire.name}'. Shorten it.`, [wire.path]),
    ];
  }
  if (end && isFreeEnd(end)) {
    const remedy = 'Move it along the wire, or join that end to a ground or another wire.';
    return [
      errorAt(`${path}.at`, `'${name}' is at a free end of '${wire.name}', where no current flows. ${remedy}`, [
        wire.path,
      ]),
    ];
  }
  const own = parts.filter(({ span }) => span.wire === wire);
  const branches = ({ span }: GapPart) => span.start > 0 && (span.nodes[0].spans.length > 2 || span.nodes[0].grounded);
  if (!own.slice(1).some(branches)) return [];
  const cause = `The gap of '${name}' has a junction inside it, so it acts on both sides of that junction.`;
  return [warningAt(`${path}.at`, `${cause} To act on one side, move it or narrow its gap.`, [wire.path])];
}

/** The current varies over a wide gap. Its mean, which is used here, is then not NEC's value at the centre. */
function checkWidth({ name, path, gap = 0 }: WireSite, wavelength: number): Diagnostic[] {
  if (gap <= wavelength / 8) return [];
  const cause = `The gap of '${name}' is ${formatNumber(gap / wavelength, 2)} wavelengths wide`;
  return [warningAt(`${path}.gap`, `${cause}, so the impedance depends on it. Narrow it to that of the real part.`)];
}

/** `wavelength` is the shortest that is solved. */
export function placeGap<Site extends WireSite>(site: Site, structure: WireStructure, wavelength: number): Gap<Site> {
  const spans = structure.spansOf.get(site.wire) ?? [];
  const { end: length, nodes: lastNodes } = spans[spans.length - 1];
  const end = Math.min(site.at, 1 - site.at) > 1e-6 ? undefined : site.at < 0.5 ? spans[0].nodes[0] : lastNodes[1];
  // On the ground, the gap and its image together are as wide as that of the equivalent dipole.
  const copies = end?.grounded ? 2 : 1;
  const wanted = site.gap ?? defaultWidth(copies * length, site.wire.radius, wavelength) / copies;
  const parts = partsAround(spans, site.at * length, Math.min(wanted, length));
  const width = parts.reduce((sum, { from, to }) => sum + to - from, 0);
  return { site, width, parts, diagnostics: [...checkSite(site, length, end, parts), ...checkWidth(site, wavelength)] };
}

/** Two ports in one gap would carry one current, and have no S-matrix. */
export function checkPortsApart(ports: readonly Gap[]): Diagnostic[] {
  const isWithin = (a: Gap, b: Gap) =>
    a.parts.every((p) =>
      b.parts.some((q) => p.span === q.span && Math.abs(p.from - q.from) + Math.abs(p.to - q.to) < a.width / 100),
    );
  return ports.flatMap((gap, i) => {
    const twin = ports.find((other, j) => j < i && isWithin(gap, other))?.site;
    const { name, path } = gap.site;
    return twin
      ? [errorAt(path, `Port '${name}' is in the same place as '${twin.name}'. Move or remove one.`, [twin.path])]
      : [];
  });
}
