// What drives and loads the model, as rows of text.

import { formatLength, formatNumber, formatPrefixed } from '../../../solver/base/format.ts';
import { type LengthUnit, metresPer } from '../../../solver/base/units.ts';
import { axisNames, type Vec3 } from '../../../solver/geometry/vector.ts';
import { abs, type Complex } from '../../../solver/linalg/complex.ts';
import type { Circuit, Load, Network, Port, Region, Scene, Terminal } from '../../../solver/model/scene/scene.ts';
import { prefixedText } from '../charts/notation.ts';
import { phaseOf } from '../charts/quantities.ts';

export const numberText = (value: number): string => formatNumber(value, 6).replace(/^-/, '−');
const vectorText = (vector: Vec3) => `(${vector.map((x) => numberText(Number(x.toFixed(4)))).join(', ')})`;
export const pointText = (point: Vec3, unit: LengthUnit): string =>
  `(${point.map((x) => numberText(x / metresPer[unit])).join(', ')})`;
export const spanText = (from: Vec3, to: Vec3, unit: LengthUnit): string =>
  `${pointText(from, unit)} to ${pointText(to, unit)} ${unit}`;

const phasorText = (value: Complex, unit: string) =>
  `${formatPrefixed(abs(value), unit)} at ${numberText(phaseOf(value))}°`;

const regionText = ({ min, max, sign, axis }: Region, unit: LengthUnit) =>
  `${spanText(min, max, unit)}, along ${sign > 0 ? '+' : '−'}${axisNames[axis]}`;

function placeText(site: Port | Load | Terminal, unit: LengthUnit): string {
  switch (site.type) {
    case 'open':
    case 'short':
      return site.type;
    case 'node':
      return `Node ${site.node}`;
    case 'lumped':
    case 'waveguide':
      return regionText(site, unit);
    case 'wire': {
      const gap = site.gap ? `; gap ${formatLength(site.gap, unit)}` : '';
      return `${formatNumber(100 * site.at)} % along ${site.wire.name}${gap}`;
    }
  }
}

function referenceText(port: Port, { drive }: Scene): string {
  if (port.type === 'waveguide') return `Mode ${port.mode}`;
  const reference = formatPrefixed(port.impedance, 'Ω');
  if (drive === 'separately') return reference;
  return `${reference}; driven with ${port.current ? phasorText(port.current, 'A') : phasorText(port.voltage, 'V')}`;
}

function circuitText({ r, l, c, x, q, topology }: Circuit): string {
  const parts = [
    r && formatPrefixed(r, 'Ω'),
    l && `${formatPrefixed(l, 'H')}${q ? ` of Q ${formatNumber(q)}` : ''}`,
    c && formatPrefixed(c, 'F'),
    x && `reactance ${prefixedText(x, 'Ω')}`,
  ].filter(Boolean);
  if (parts.length < 2) return parts[0] || (topology === 'parallel' ? 'Open' : 'Short');
  return `${parts.join(', ')} ${topology === 'trap' ? 'as a trap' : `in ${topology}`}`;
}

function networkText(network: Network, unit: LengthUnit): string {
  switch (network.type) {
    case 'line': {
      const { impedance, length, velocityFactor, loss, crossed, shuntFrom, shuntTo } = network;
      return [
        `${formatPrefixed(impedance, 'Ω')} line`,
        length !== undefined && formatLength(length, unit),
        velocityFactor !== 1 && `velocity factor ${formatNumber(velocityFactor)}`,
        loss > 0 && `loss ${formatNumber(loss)} dB`,
        crossed && 'crossed',
        abs(shuntFrom) > 0 && `${phasorText(shuntFrom, 'S')} across its start`,
        abs(shuntTo) > 0 && `${phasorText(shuntTo, 'S')} across its end`,
      ]
        .filter(Boolean)
        .join('; ');
    }
    case 'admittance':
      return (['y11', 'y12', 'y22'] as const).map((key) => `${key} ${phasorText(network[key], 'S')}`).join('; ');
    case 'circuit':
      return circuitText(network);
    case 'transformer':
      return `Transformer, ratio ${numberText(network.ratio)}`;
  }
}

export const portRows = (scene: Scene): string[][] =>
  scene.ports.map((port, i) => [port.name, String(i + 1), placeText(port, scene.unit), referenceText(port, scene)]);

export function sourceRows({ planeWave, sources, domain, unit }: Scene): string[][] {
  const flatAxes = domain?.min.filter((low, axis) => low === domain.max[axis]).length ?? 0;
  const rows = sources.map(({ name, type, position, direction, moment }) => [
    name,
    `${pointText(position, unit)} ${unit}`,
    `${phasorText(moment, (type === 'electric' ? 'A' : 'V') + ['·m', '', '/m'][flatAxes])}, along ${vectorText(direction)}`,
  ]);
  if (!planeWave) return rows;
  const { direction, polarization, amplitude, ellipticity } = planeWave;
  const field = `${formatPrefixed(amplitude, 'V/m')} along ${vectorText(polarization)}`;
  return [
    [
      'Plane wave',
      `Toward ${vectorText(direction)}`,
      ellipticity ? `${field}; ellipticity ${numberText(ellipticity)}` : field,
    ],
    ...rows,
  ];
}

export const loadRows = ({ loads, stretchLoads, devices, unit }: Scene): string[][] => [
  ...loads.map((load) => [load.name, placeText(load, unit), circuitText(load)]),
  ...stretchLoads.map((load) => [
    load.name,
    `${formatNumber(100 * load.from)} to ${formatNumber(100 * load.to)} % along ${load.wire.name}`,
    load.type === 'conductivity' ? formatPrefixed(load.sigma, 'S/m') : `${circuitText(load)}, in all`,
  ]),
  ...devices.map((device) => [
    device.name,
    regionText(device, unit),
    device.type === 'diode'
      ? `Diode; saturation ${formatPrefixed(device.saturationCurrent, 'A')}; ideality ${formatNumber(device.ideality)}`
      : `${prefixedText(device.transconductance, 'S')}, controlled from ${regionText(device.control, unit)}`,
  ]),
];

export const networkRows = ({ networks, unit }: Scene): string[][] =>
  networks.map((each) => [each.name, placeText(each.from, unit), placeText(each.to, unit), networkText(each, unit)]);
