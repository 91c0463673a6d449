// Warnings for where the assumptions of the method fail. Each kind is reported once, for its worst case.

import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatNumber } from '../../../base/format.ts';
import { distanceTo, nearbyPairs, nearestPlace, pointOn } from '../../../geometry/line-segment.ts';
import type { Wire } from '../../../model/scene/scene.ts';
import type { Span, WireStructure } from '../../../model/structure/wire-structure.ts';

/** Beyond this circumference in wavelengths, current no longer spreads evenly around a wire. */
const maxCircumference = 0.15;
/** Under so many diameters, the charge on a conductor's end faces matters. */
const minDiameters = 4;
/** Under so many diameters apart, currents crowd more than dipoles describe: a twin line's loss is 5 % low at 1.5. */
const minSpacing = 1.5;
/** Nor do they describe sleeves under so many of their own diameters apart. Touching ones can have 8 % more capacitance. */
const minSleeveSpacing = 1.2;
/** In wavelengths of its own material: beyond this the field in a sleeve is no longer static. */
const thickestSleeve = 0.02;

/** The radiation resistance of a loop this many times smaller than the wavelength is 1 % rounding. */
const smallestLoop = 2e7;

/** `excess` is how many times over its limit the case is. */
interface Finding {
  wire: Wire;
  other?: Wire;
  excess: number;
}

function warnOfWorst(findings: Finding[], describe: (worst: Finding) => string): Diagnostic[] {
  const failing = findings.filter(({ excess }) => excess > 1).sort((a, b) => b.excess - a.excess);
  if (failing.length === 0) return [];
  const [path, ...related] = new Set(failing.flatMap(({ wire, other = wire }) => [wire.path, other.path]));
  return [warningAt(path, describe(failing[0]), related.length > 0 ? related : undefined)];
}

const outerRadius = ({ radius, insulation }: Wire) => radius + (insulation?.thickness ?? 0);

/** The widest distance between two spans over the stretch where they run together, if that is long. */
function spacingOf(a: Span, b: Span): number {
  const ends = [nearestPlace(a, b.from), nearestPlace(a, b.to)];
  if (Math.abs(ends[1] - ends[0]) < 5 * (a.wire.radius + b.wire.radius)) return Infinity;
  return Math.max(...ends.map((place) => distanceTo(b, pointOn(a, place))));
}

/** `wavelength` is the shortest that is solved. */
export function checkThinWires(structure: WireStructure, wavelength: number, method = 'MoM'): Diagnostic[] {
  const { spans, conductorOf, hasGround } = structure;
  const thick = spans.map(({ wire }) => ({
    wire,
    excess: (2 * Math.PI * Math.max(wire.radius, wire.endRadius ?? 0)) / wavelength / maxCircumference,
  }));
  const stubby = [...conductorOf].map(([{ wire }, { size }]) => ({
    wire,
    excess: (2 * wire.radius * minDiameters) / size,
  }));
  const crowded = nearbyPairs(spans, ({ wire }) => minSpacing * wire.radius).map(([i, j]) => {
    const [a, b] = [spans[i], spans[j]];
    return { wire: b.wire, other: a.wire, excess: (minSpacing * (a.wire.radius + b.wire.radius)) / spacingOf(a, b) };
  });
  const low = spans
    .filter(({ wire, length }) => hasGround && length > 10 * wire.radius)
    .map(({ wire, from, to }) => ({ wire, excess: (minSpacing * wire.radius) / Math.max(from[2], to[2]) }));
  const sleeved = spans.filter(({ wire }) => minSleeveSpacing * outerRadius(wire) > minSpacing * wire.radius);
  const touching = [
    ...nearbyPairs(sleeved, ({ wire }) => minSleeveSpacing * outerRadius(wire)).map(([i, j]) => {
      const [a, b] = [sleeved[i], sleeved[j]];
      const least = minSleeveSpacing * (outerRadius(a.wire) + outerRadius(b.wire));
      return { wire: b.wire, other: a.wire, excess: least / spacingOf(a, b) };
    }),
    ...sleeved
      .filter(({ wire, length }) => hasGround && length > 10 * outerRadius(wire))
      .map(({ wire, from, to }) => ({
        wire,
        excess: (minSleeveSpacing * outerRadius(wire)) / Math.max(from[2], to[2]),
      })),
  ];
  const coated = spans.map(({ wire }) => {
    const { epsR = 1, thickness = 0 } = wire.insulation ?? {};
    return { wire, excess: (thickness * Math.sqrt(epsR)) / wavelength / thickestSleeve };
  });
  const asCylinder = 'Make it thinner, or draw it as a cylinder and solve with FDTD.';
  const crowding = 'Current crowds there more than MoM follows, so loss and impedance may be off by 5 % or more.';
  return [
    ...warnOfWorst(thick, ({ wire, excess }) => {
      const cause = `Wire '${wire.name}' is ${formatNumber(excess * maxCircumference, 2)} wavelengths around`;
      return `${cause}, and ${method} is accurate up to ${maxCircumference}. ${asCylinder}`;
    }),
    ...warnOfWorst(coated, ({ wire, excess }) => {
      const cause = `The insulation of '${wire.name}' is ${formatNumber(excess * thickestSleeve, 2)} of its own wavelength thick`;
      return `${cause}, and ${method} is accurate up to ${thickestSleeve}. Draw it as a cylinder and solve with FDTD.`;
    }),
    ...warnOfWorst(touching, ({ wire, other }) => {
      const cause = `The insulation of '${wire.name}' all but touches ${other ? `that of '${other.name}'` : 'the ground'}`;
      return `${cause}, so ${method} gives it up to 10 % too little capacitance. Draw it as a cylinder and solve with FDTD.`;
    }),
    ...warnOfWorst(stubby, ({ wire, excess }) => {
      const cause = `Wire '${wire.name}' is part of a conductor only ${formatNumber(minDiameters / excess, 2)} diameters long`;
      return `${cause}, and ${method} is accurate from ${minDiameters}. ${asCylinder}`;
    }),
    ...warnOfWorst(
      crowded,
      ({ wire, other = wire }) =>
        `Wire '${wire.name}' runs within ${minSpacing} diameters of '${other.name}'. ${crowding} Move them apart, or make them thinner.`,
    ),
    ...warnOfWorst(
      low,
      ({ wire }) =>
        `Wire '${wire.name}' runs within half its radius of the ground. ${crowding} Raise it, or make it thinner.`,
    ),
  ];
}

/** `wavelength` is the longest that is solved. */
export function checkTinyLoops({ conductorOf }: WireStructure, wavelength: number): Diagnostic[] {
  const loops = [...conductorOf]
    .filter(([, { hasLoop }]) => hasLoop)
    .map(([{ wire }, { size }]) => ({ wire, excess: wavelength / size / smallestLoop }));
  return warnOfWorst(loops, ({ wire, excess }) => {
    const cause = `Wire '${wire.name}' is in a loop 1/${formatNumber(excess * smallestLoop, 2)} of the longest wavelength across.`;
    return `${cause} Rounding spoils its radiation resistance and gain, though not its reactance or loss.`;
  });
}
