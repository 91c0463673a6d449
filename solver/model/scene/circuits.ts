import type { Complex } from '../../linalg/complex.ts';
import type { Item, Region } from './base.ts';
import type { Wire } from './objects.ts';

/** A gap in a wire. A positive voltage drives current toward the wire's last point. */
export interface WireSite extends Item {
  type: 'wire';
  wire: Wire;
  at: number;
  gap?: number;
}

/** A line or rectangle between two conductors. A positive voltage drives current through it along `sign`·`axis`. */
export interface LumpedSite extends Region {
  type: 'lumped';
}

/** A pair of terminals inside the feed networks, which has no place in space. */
export interface NodeSite extends Item {
  type: 'node';
  node: string;
}

export interface Source {
  /** The reference impedance. */
  impedance: number;
  /** Used when the ports are driven together. */
  voltage: Complex;
  /** Where given, it takes the place of the voltage. */
  current?: Complex;
}

export type WirePort = WireSite & Source;
export type LumpedPort = LumpedSite & Source;
export type WaveguidePort = Region & { type: 'waveguide'; mode: number };
export type NodePort = NodeSite & Source;
export type Port = WirePort | LumpedPort | WaveguidePort | NodePort;

/** A part that is left out is absent: a short in series, an open in parallel. All but `x` are positive. */
export interface Circuit {
  /** A trap has C across the other parts in series. */
  topology: 'series' | 'parallel' | 'trap';
  r?: number;
  l?: number;
  c?: number;
  /** A reactance that does not depend on frequency. */
  x?: number;
  /** Of the inductor, which has ωL/Q in series. */
  q?: number;
}

export type Load = (WireSite | LumpedSite) & Circuit;

/** A load spread evenly from `from` to `to`, as fractions of its wire. A circuit's impedance is the whole stretch's. */
export type StretchLoad = Item & { wire: Wire; from: number; to: number } & (
    | ({ type: 'distributed' } & Circuit)
    | { type: 'conductivity'; sigma: number; muR: number }
  );

/** An end of a network. On a wire it lies across the gap: in parallel with a port there, and outside any load. */
export type Terminal = WireSite | { type: 'node'; node: string } | { type: 'open' } | { type: 'short' };

export interface Line {
  type: 'line';
  impedance: number;
  /** Left out only between two wires, for the distance between the gaps. */
  length?: number;
  velocityFactor: number;
  crossed: boolean;
  /** In dB, when matched. With `lossFrequency` it holds there, and goes as √f. */
  loss: number;
  lossFrequency?: number;
  shuntFrom: Complex;
  shuntTo: Complex;
}

export type Network = Item & { from: Terminal; to: Terminal } & (
    | Line
    | { type: 'admittance'; y11: Complex; y12: Complex; y22: Complex }
    | ({ type: 'circuit' } & Circuit)
    | { type: 'transformer'; ratio: number }
  );

export interface Soil {
  epsR: number;
  sigma: number;
}

export interface RadialScreen {
  count: number;
  length: number;
  radius: number;
}

/** The ground beyond x = `distance`, or beyond that radius, with its surface at z = −`depth`. */
export interface SecondMedium extends Soil {
  boundary: 'linear' | 'circular';
  distance: number;
  depth: number;
}

export interface RealGround extends Soil {
  type: 'real';
  /** Default sommerfeld. */
  method?: 'sommerfeld' | 'reflection' | 'mininec';
  radials?: RadialScreen;
  secondMedium?: SecondMedium;
  electrodeRadius?: number;
}

/** Wires that end on it are joined to it, unless `joinsWires` is false. */
export type Ground = ({ type: 'perfect' } | RealGround) & { joinsWires?: boolean };

export interface Circuits {
  ports: Port[];
  drive: 'separately' | 'together';
  loads: Load[];
  stretchLoads: StretchLoad[];
  networks: Network[];
  ground?: Ground;
  momMethod?: 'full' | 'physicalOptics';
  hallenPulses?: number;
}
