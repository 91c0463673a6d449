/** Powers of the metre, second, volt, ampere and degree. */
export type Powers = readonly [m: number, s: number, V: number, A: number, deg: number];

/** What a field of the design measures. `symbol` is the unit of its resolved value. */
export const dimensions = {
  number: { noun: 'a plain number', symbol: '', powers: [0, 0, 0, 0, 0] },
  length: { noun: 'a length', symbol: 'm', powers: [1, 0, 0, 0, 0] },
  angle: { noun: 'an angle', symbol: '°', powers: [0, 0, 0, 0, 1] },
  time: { noun: 'a time', symbol: 's', powers: [0, 1, 0, 0, 0] },
  frequency: { noun: 'a frequency', symbol: 'Hz', powers: [0, -1, 0, 0, 0] },
  speed: { noun: 'a speed', symbol: 'm/s', powers: [1, -1, 0, 0, 0] },
  voltage: { noun: 'a voltage', symbol: 'V', powers: [0, 0, 1, 0, 0] },
  current: { noun: 'a current', symbol: 'A', powers: [0, 0, 0, 1, 0] },
  power: { noun: 'a power', symbol: 'W', powers: [0, 0, 1, 1, 0] },
  conductance: { noun: 'a conductance', symbol: 'S', powers: [0, 0, -1, 1, 0] },
  fluxDensity: { noun: 'a flux density', symbol: 'T', powers: [-2, 1, 1, 0, 0] },
  magneticConductivity: { noun: 'a resistance per length', symbol: 'Ω/m', powers: [-1, 0, 1, -1, 0] },
  resistance: { noun: 'a resistance', symbol: 'Ω', powers: [0, 0, 1, -1, 0] },
  inductance: { noun: 'an inductance', symbol: 'H', powers: [0, 1, 1, -1, 0] },
  capacitance: { noun: 'a capacitance', symbol: 'F', powers: [0, 1, -1, 1, 0] },
  conductivity: { noun: 'a conductivity', symbol: 'S/m', powers: [-1, 0, -1, 1, 0] },
  field: { noun: 'an electric field', symbol: 'V/m', powers: [-1, 0, 1, 0, 0] },
  density: { noun: 'a density', symbol: 'kg/m³', powers: [-5, 3, 1, 1, 0] },
} as const satisfies Record<string, { noun: string; symbol: string; powers: Powers }>;

export type Dimension = keyof typeof dimensions;

export const lengthUnitNames = ['m', 'cm', 'mm', 'um', 'nm', 'in', 'ft', 'mil'] as const;
export type LengthUnit = (typeof lengthUnitNames)[number];

export const metresPer: Readonly<Record<LengthUnit, number>> = {
  m: 1,
  cm: 1e-2,
  mm: 1e-3,
  um: 1e-6,
  nm: 1e-9,
  in: 0.0254,
  ft: 0.3048,
  mil: 2.54e-5,
};

/** A number with its dimension: in SI units, but for angles in degrees. */
export interface Measure {
  value: number;
  powers: Powers;
}

const prefixes = { f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, µ: 1e-6, μ: 1e-6, m: 1e-3, k: 1e3, M: 1e6, G: 1e9, T: 1e12 };

function listUnits(): Map<string, Measure> {
  const units = new Map<string, Measure>();
  const define = (name: string, value: number, powers: Powers) => units.set(name, { value, powers });
  const prefixed: [string, Powers][] = [
    ['s', dimensions.time.powers],
    ['Hz', dimensions.frequency.powers],
    ['V', dimensions.voltage.powers],
    ['H', dimensions.inductance.powers],
    ['F', dimensions.capacitance.powers],
    ['S', dimensions.conductance.powers],
    ['A', dimensions.current.powers],
    ['W', dimensions.power.powers],
    ['T', dimensions.fluxDensity.powers],
    ['S/m', dimensions.conductivity.powers],
    ['V/m', dimensions.field.powers],
    ...['ohm', 'ohms', 'Ohm', '\u03a9', '\u2126'].map((name): [string, Powers] => [name, dimensions.resistance.powers]),
  ];
  for (const [name, powers] of prefixed) {
    define(name, 1, powers);
    for (const [prefix, factor] of Object.entries(prefixes)) define(prefix + name, factor, powers);
  }
  for (const [name, metres] of Object.entries({ ...metresPer, km: 1e3, µm: 1e-6, μm: 1e-6 })) {
    define(name, metres, dimensions.length.powers);
  }
  for (const name of ['deg', '°']) define(name, 1, dimensions.angle.powers);
  define('rad', 180 / Math.PI, dimensions.angle.powers);
  define('m/s', 1, dimensions.speed.powers);
  define('kg/m^3', 1, dimensions.density.powers);
  define('g/cm^3', 1000, dimensions.density.powers);
  define('%', 0.01, dimensions.number.powers);
  return units;
}

/** Every unit that may follow a number. Letter case matters: mHz is not MHz. */
export const units: ReadonlyMap<string, Measure> = listUnits();

export const samePowers = (a: Powers, b: Powers): boolean => a.every((power, i) => power === b[i]);

export function dimensionOf(powers: Powers): Dimension | undefined {
  return (Object.keys(dimensions) as Dimension[]).find((name) => samePowers(dimensions[name].powers, powers));
}
