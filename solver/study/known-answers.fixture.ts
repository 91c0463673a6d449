// Designs whose figures have closed forms, as [title, solver, design, { figure: true value }].
import { expect } from 'vitest';
import { mie } from '../../scripts/validation/mie.ts';
import { c0 } from '../base/constants.ts';
import { abs, divide, scale } from '../linalg/complex.ts';
import { antenna, box, cylinder, design, dipole, layer, root, sphere } from '../methods/fdtd/designs.fixture.ts';
import { verifyDesign } from './verify.ts';

const epsilon0 = 8.8541878128e-12;
const wavenumber = (frequency) => (2 * Math.PI * frequency) / c0;
const permittivity = ({ epsR, sigma = 0 }, frequency) => [epsR, -sigma / (2 * Math.PI * frequency * epsilon0)];
const planeWave = { direction: [0, 0, 1], polarization: [1, 0, 0] };
const walls = { x: 'pec', y: 'pec', z: 'pec' };

/** The true values at three frequencies, under the names that the figures have there. */
const overBand = (frequencies, valuesAt) =>
  Object.fromEntries(
    [':low', '', ':high'].flatMap((suffix, i) =>
      Object.entries(valuesAt(frequencies[i])).map(([name, value]) => [name + suffix, value]),
    ),
  );

export function slab(thickness, medium, mesh = {}) {
  const frequencies = [1e9, 2.5e9, 4e9];
  const given = design({
    materials: { medium },
    objects: [box('slab', [-10, -10, 0], [10, 10, thickness], 'medium')],
    domain: { min: [0, 0, -150], max: [0, 0, 250], boundaries: { x: 'periodic', y: 'periodic', z: 'open' } },
    planeWave,
    frequencies,
    outputs: [{ type: 'reflection' }],
    mesh,
  });
  const truth = overBand(frequencies, (frequency) => {
    const index = root(permittivity(medium, frequency));
    const { reflected, passed } = layer(
      divide([1, 0], index),
      scale(index, (wavenumber(frequency) * thickness) / 1000),
    );
    return { reflectance: abs(reflected) ** 2, transmittance: abs(passed) ** 2 };
  });
  return [`a slab ${thickness} mm thick, εr ${medium.epsR}, mesh ${JSON.stringify(mesh)}`, 'fdtd', given, truth];
}

const cavity = (rest, lowest) =>
  design({
    frequencies: { from: 0.8 * lowest, to: 1.1 * lowest, count: 11 },
    outputs: [{ type: 'resonances' }],
    ...rest,
  });

/** Its lowest mode, which does not vary along the shortest side. */
export function boxCavity(a, b, height, mesh = {}) {
  const mode = (c0 / 2) * Math.hypot(1000 / a, 1000 / b);
  const given = cavity({ domain: { min: [0, 0, 0], max: [a, b, height], boundaries: walls }, mesh }, mode);
  return [`a box of ${a} × ${b} × ${height} mm, mesh ${JSON.stringify(mesh)}`, 'fdtd', given, { mode }];
}

/** TM₀₁₀, at the first zero of J₀. The wall cuts each mesh differently, so convergence is uneven. */
export function roundCavity(radius, mesh = {}) {
  const mode = (2.404825557695773 * c0 * 1000) / (2 * Math.PI * radius);
  const objects = [
    box('block', [-60, -60, 0], [60, 60, 20]),
    cylinder('bore', [0, 0, 0], [0, 0, 20], radius, 'vacuum'),
  ];
  const given = cavity({ objects, domain: { min: [-60, -60, 0], max: [60, 60, 20], boundaries: walls }, mesh }, mode);
  return [`a round cavity of radius ${radius} mm, mesh ${JSON.stringify(mesh)}`, 'fdtd', given, { mode }];
}

/** By Mie's series. With no medium, it is metal. */
export function ball(radius, medium, frequencies, solver = 'fdtd') {
  const given = design({
    materials: medium ? { medium } : {},
    objects: [sphere('ball', [0, 0, 0], radius, medium ? 'medium' : 'pec')],
    planeWave,
    frequencies,
    outputs: [{ type: 'rcs' }, { type: 'bistaticRcs', frequency: frequencies[1] }],
  });
  const area = Math.PI * (radius / 1000) ** 2;
  const series = (frequency) => mie((wavenumber(frequency) * radius) / 1000, medium && permittivity(medium, frequency));
  const truth = {
    ...overBand(frequencies, (frequency) => ({ rcs: area * series(frequency).back })),
    scatteringCrossSection: area * series(frequencies[1]).scattering,
  };
  return [
    `a ${medium ? `sphere of εr ${medium.epsR}` : 'metal sphere'}, radius ${radius} mm, by ${solver}`,
    solver,
    given,
    truth,
  ];
}

/** The power that tissue takes from a plane wave of 1 V/m, by Mie's series. */
export function tissueBall(radius, frequency) {
  const medium = { epsR: 41.5, sigma: 0.97, density: 1000 };
  const given = design({
    materials: { medium },
    objects: [sphere('ball', [0, 0, 0], radius, 'medium')],
    planeWave,
    frequencies: [frequency],
    outputs: [{ type: 'sar', frequency }],
  });
  const { absorption } = mie((wavenumber(frequency) * radius) / 1000, permittivity(medium, frequency));
  const absorbedPower = (absorption * Math.PI * (radius / 1000) ** 2 * epsilon0 * c0) / 2;
  return [`a sphere of tissue, radius ${radius} mm`, 'fdtd', given, { absorbedPower }];
}

/** A lossless dipole of λ/50 radiates all that it accepts, with a directivity of 1.5. */
export function shortDipole(solver) {
  const gain = 10 * Math.log10(1.5);
  return [`a short dipole by ${solver}`, solver, antenna([dipole(20, 0.05)], 0.5), { gain, efficiency: 1 }];
}

/** Both errors must cover the truth. Gives each figure's true error as a fraction of the stated one. */
export async function expectCovered(solver, given, truth) {
  const { verification } = await verifyDesign(given, solver, { threads: 1 });
  return Object.entries(truth).map(([name, wanted]) => {
    const { value, error, values, runError, trend } = verification.figures.find((figure) => figure.name === name);
    expect.soft(Math.abs(value - wanted), `${name}: ${values} → ${wanted}, ${trend}`).toBeLessThanOrEqual(error);
    expect.soft(Math.abs(values[1] - wanted), name).toBeLessThanOrEqual(runError);
    return { name, trend, ratio: Math.abs(value - wanted) / error, relative: error / Math.abs(wanted) };
  });
}
