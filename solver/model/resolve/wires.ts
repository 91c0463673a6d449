// Wires, and the curves that become wires.

import { limits } from '../../base/limits.ts';
import { type Affine, cosSin, mapPoint } from '../../geometry/affine.ts';
import { minus, norm, normalized, type Vec3 } from '../../geometry/vector.ts';
import type { DesignWire } from '../design/schema.ts';
import { coincide, type ObjectFields } from '../fields/object-fields.ts';
import type { Form, Wire } from '../scene/scene.ts';

type Curve = Exclude<DesignWire, { type: 'wire' }>;

/** With 36 sides a circle is 0.13 % short, and with 24, 0.29 %. */
const sidesPerTurn = { arc: 36, loop: 36, helix: 24, spiral: 24 };
const minSidesPerTurn = 12;
/** Sides are fewer where they would be shorter than this many wire radii. */
const shortestSide = 4;

/** A path about the z axis of `frame`. `t` runs from 0 to 1. */
interface Winding {
  frame: Affine;
  startAngle: number;
  sweep: number;
  rise: number;
  radiusAt(t: number): number;
}

function readWinding(curve: Curve, fields: ObjectFields): Winding {
  const radius = fields.size('radius', curve.radius);
  const flat = { startAngle: 0, rise: 0, radiusAt: () => radius };
  if (curve.type === 'helix') {
    const { from, to } = fields.ends(curve);
    const end = curve.endRadius === undefined ? radius : fields.size('endRadius', curve.endRadius);
    return {
      frame: fields.frame(from, normalized(minus(to, from)), curve.xAxis),
      startAngle: 0,
      sweep: (curve.hand === 'left' ? -360 : 360) * fields.size('turns', curve.turns, 'number'),
      rise: norm(minus(to, from)),
      radiusAt: (t) => radius + (end - radius) * t,
    };
  }
  const frame = fields.plane(curve);
  if (curve.type === 'loop') return { ...flat, frame, sweep: 360 };
  if (curve.type === 'arc') {
    const startAngle = fields.angle('startAngle', curve.startAngle);
    const sweep = fields.angle('endAngle', curve.endAngle) - startAngle;
    if (sweep === 0 || Math.abs(sweep) > 360) {
      fields.fail('endAngle', `turns through ${Math.abs(sweep)}°. Make that more than 0° and at most 360°.`);
    }
    return { ...flat, frame, startAngle, sweep };
  }
  const isLogarithmic = curve.growth === 'logarithmic';
  const inner = fields[isLogarithmic ? 'size' : 'sizeOrZero']('innerRadius', curve.innerRadius);
  if (inner >= radius) fields.fail('innerRadius', 'does not grow. Make its inner radius less than its radius.');
  return {
    ...flat,
    frame,
    sweep: 360 * fields.size('turns', curve.turns, 'number'),
    radiusAt: (t) => (isLogarithmic ? inner * (radius / inner) ** t : inner + (radius - inner) * t),
  };
}

function readCurve(curve: Curve, wireRadius: number, fields: ObjectFields): Vec3[] {
  const { frame, startAngle, sweep, rise, radiusAt } = readWinding(curve, fields);
  const turns = Math.abs(sweep) / 360;
  const turnLength = Math.hypot(2 * Math.PI * radiusAt(0.5), rise / turns);
  // A multiple of four keeps the symmetry of a circle.
  const fitting = 4 * Math.floor(turnLength / (4 * shortestSide * wireRadius));
  const perTurn = Math.max(minSidesPerTurn, Math.min(sidesPerTurn[curve.type], fitting));
  const sides =
    curve.sides === undefined
      ? Math.ceil(perTurn * turns - 1e-9)
      : fields.count('sides', curve.sides, limits.geometry.curveSides);
  if (sides > limits.geometry.curveSides)
    fields.fail('turns', `would have over ${limits.geometry.curveSides} sides. Give it fewer turns.`);
  else if (sides <= 2 * turns) fields.fail('sides', 'has too few sides to go round. Give it three or more a turn.');
  if (!(sides <= limits.geometry.curveSides)) return [];
  return Array.from({ length: sides + 1 }, (_, i) => {
    const t = i / sides;
    const [cos, sin] = cosSin(startAngle + (turns === 1 && i === sides ? 0 : (sweep * i) / sides));
    return mapPoint(frame, [radiusAt(t) * cos, radiusAt(t) * sin, rise * t]);
  });
}

export function readWire(wire: DesignWire, fields: ObjectFields): Form<Wire> {
  const { reader, path } = fields;
  const insulation = reader.optional(wire.insulation, ({ epsR, thickness }) => ({
    epsR: reader.positive(epsR, 'number', `${path}.insulation.epsR`, "The insulation's permittivity"),
    thickness: reader.positive(thickness, 'length', `${path}.insulation.thickness`, "The insulation's thickness"),
  }));
  if (wire.type !== 'wire') {
    const radius = fields.size('wireRadius', wire.wireRadius);
    return { type: 'wire', points: readCurve(wire, radius, fields), radius, insulation };
  }
  const points = fields.points(wire.points);
  if (points.length < 2) fields.fail('points', 'needs at least two points. Add one.');
  for (let i = 1; i < points.length; i++) {
    if (coincide(points[i - 1], points[i]))
      fields.fail(`points[${i}]`, 'has the same point twice in a row. Move or remove one.');
  }
  const radius = fields.size('radius', wire.radius);
  const endRadius = reader.optional(wire.endRadius, (end) => fields.size('endRadius', end));
  return { type: 'wire', points, radius, endRadius, insulation };
}
