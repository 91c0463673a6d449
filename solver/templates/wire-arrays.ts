import type { DesignNetwork, DesignPort } from '../model/design/schema.ts';
import { element, type Template, wire } from './template.ts';

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

/** The five elements of P. Viezbicke, "Yagi Antenna Design", NBS Technical Note 688 (1976), table 1. */
export const yagi: Template = {
  title: 'Yagi',
  summary: 'Five elements, 11 dBi',
  sweep: 0.06,
  design: {
    notes: 'A five-element Yagi that beams along +x, after NBS Technical Note 688. Its driven element is folded.',
    parameters: {
      spacing: '0.2 * lambda',
      reflector: '0.482 * lambda',
      driven: '0.42 * lambda',
      director1: '0.428 * lambda',
      director2: '0.424 * lambda',
      director3: '0.428 * lambda',
      fold: '0.03 * lambda',
      radius: '0.00425 * lambda',
    },
    objects: [
      element('reflector', '-spacing', 'reflector'),
      element('driven', 0, 'driven'),
      wire('fold', [
        [0, 'driven/2', 0],
        [0, 'driven/2', 'fold'],
        [0, '-driven/2', 'fold'],
        [0, '-driven/2', 0],
      ]),
      ...upTo(3).map((n) => element(`director${n}`, `${n} * spacing`, `director${n}`)),
    ],
    ports: [{ type: 'wire', name: 'feed', wire: 'driven', at: 0.5, impedance: 75 }],
  },
};

const dipoles = 15;
const middleOf = (n: number) => ({ type: 'wire', wire: `dipole${n}`, at: 0.5 }) as const;

/** Carrel's design: each dipole is τ times the one before, and lies 2σ of that one's length from it. */
export const logPeriodic: Template = {
  title: 'Log-periodic',
  summary: 'An octave wide, 9 dBi',
  sweep: 0.33,
  design: {
    notes: 'A log-periodic dipole array for the octave around f, on a crossed, terminated line. It beams along +x.',
    parameters: {
      tau: 0.9,
      sigma: 0.16,
      longest: '0.78 * lambda',
      slenderness: 125,
      lineImpedance: '58 ohm',
      apex: '2 * sigma * longest / (1 - tau)',
    },
    objects: upTo(dipoles).map((n) =>
      element(
        `dipole${n}`,
        `apex * (1 - tau^${n - 1})`,
        `longest * tau^${n - 1}`,
        `longest * tau^${n - 1} / (2 * slenderness)`,
      ),
    ),
    networks: upTo(dipoles - 1).map(
      (n): DesignNetwork => ({
        type: 'line',
        name: `line${n}`,
        from: middleOf(n),
        to: middleOf(n + 1),
        impedance: 'lineImpedance',
        crossed: true,
        // Without it, what passes the active dipoles comes back, and cuts narrow notches into the band.
        ...(n === 1 && { shuntFrom: { g: '1 / lineImpedance' } }),
      }),
    ),
    ports: [{ name: 'feed', ...middleOf(dipoles), impedance: 50 }],
  },
};

const along = (n: number) => `${n - 2.5} * spacing`;

export const array: Template = {
  title: 'Array',
  summary: 'Four dipoles, 9 dBi',
  sweep: 0.15,
  design: {
    notes: "Four dipoles side by side, each fed by a current. 'steer' turns the beam from +x toward +y.",
    parameters: { steer: '0 deg', spacing: '0.5 * lambda', length: '0.49 * lambda', radius: 'lambda / 1000' },
    objects: upTo(4).map((n) =>
      wire(`dipole${n}`, [
        [0, along(n), '-length/2'],
        [0, along(n), 'length/2'],
      ]),
    ),
    ports: upTo(4).map(
      (n): DesignPort => ({
        name: `feed${n}`,
        ...middleOf(n),
        impedance: 50,
        current: '0.1 A',
        phase: `${2.5 - n} * spacing / lambda * 360 deg * sin(steer)`,
      }),
    ),
    drive: 'together',
  },
};
