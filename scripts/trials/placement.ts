// The same physical problem at another size, angle and place.
import { perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Design, DesignTransform, Quantity } from '../../solver/model/design/schema.ts';
import { kindOf } from '../../solver/study/readings.ts';
import type { Drawn, Point } from './families/family.ts';
import type { Random } from './families/random.ts';

/** Scaled, then turned about x and about z, then moved. Angles are in degrees. */
export interface Placement {
  scale: number;
  tilt: number;
  turn: number;
  shift: Vec3;
}

/** From a wavelength of 2 cm to one of 20 m. */
export const upright = (random: Random): Placement => ({
  scale: random.across(0.02, 20),
  tilt: 0,
  turn: 0,
  shift: [0, 0, 0],
});

/** As far as the design allows: walls, a ground and a lumped port keep to the axes. */
export function displaced({ domain, ground, ports = [] }: Drawn, random: Random): Placement {
  const { scale } = upright(random);
  const lumped = ports.filter((port) => port.type === 'lumped');
  const areLines = lumped.every(({ min, max }) => min[0] === max[0] && min[1] === max[1]);
  const turn = areLines ? random.between(5, 85) : 90;
  const tilt = ground || lumped.length > 0 ? 0 : random.between(5, 85);
  const shift = perAxis((axis) => (axis === 2 && ground ? 0 : scale * random.between(-1, 1)));
  return domain ? { scale, tilt: 0, turn: 0, shift } : { scale, tilt, turn, shift };
}

function rotated([a, b]: number[], degrees: number): number[] {
  if (degrees === 90) return [-b, a];
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [a * cos - b * sin, a * sin + b * cos];
}

/** Conductivities go as the frequency, so that every ratio stays as it is. */
export function placed(design: Drawn, { scale, tilt, turn, shift }: Placement): Design {
  const { objects = [], ports, materials = {}, domain, planeWave, frequencies = [], outputs } = design;
  function direction(given: readonly Quantity[]): Point {
    const [x0, y0, z0] = given.map(Number);
    const [y1, z] = rotated([y0, z0], tilt);
    const [x, y] = rotated([x0, y1], turn);
    return [x, y, z];
  }
  function corners(box: { min: readonly Quantity[]; max: readonly Quantity[] }) {
    const [a, b] = [box.min, box.max].map((corner) =>
      direction(corner).map((value, axis) => scale * value + shift[axis]),
    );
    const [min, max] = [Math.min, Math.max].map((pick) => a.map((value, axis) => pick(value, b[axis])) as Point);
    return { min, max };
  }
  const lower = (value: Quantity) => Number(value) / scale;
  const transforms: DesignTransform[] = [
    { type: 'scale', factor: scale },
    { type: 'rotate', axis: [1, 0, 0], angle: tilt },
    { type: 'rotate', axis: [0, 0, 1], angle: turn },
    { type: 'translate', by: [...shift] },
  ];
  return {
    ...design,
    format: 1,
    objects: objects.map((object) => ({ ...object, transforms: [...(object.transforms ?? []), ...transforms] })),
    materials: Object.fromEntries(
      Object.entries(materials).map(([name, own]) => [name, { ...own, sigma: lower(Number(own.sigma ?? 0)) }]),
    ),
    ports: ports?.map((port) => ('min' in port ? { ...port, ...corners(port) } : port)),
    domain: domain && { ...domain, ...corners(domain) },
    planeWave: planeWave && {
      direction: direction(planeWave.direction),
      polarization: direction(planeWave.polarization),
    },
    frequencies: Array.isArray(frequencies)
      ? frequencies.map(lower)
      : { ...frequencies, from: lower(frequencies.from), to: lower(frequencies.to) },
    outputs: outputs?.map((output) =>
      'frequency' in output && output.frequency ? { ...output, frequency: lower(output.frequency) } : output,
    ),
  };
}

/** Takes a figure of the placed design back to the drawing's own size. */
export function unscaled(figure: string, value: number, { scale }: Placement): number {
  const { unit } = kindOf(figure);
  return unit === 'Hz' ? value * scale : unit === 'm²' ? value / scale ** 2 : value;
}
