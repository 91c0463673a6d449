import type { Material, Pole } from '../scene/scene.ts';
import { type Tissue, tissueLibrary } from './tissues.ts';

export interface LibraryMaterial {
  epsR?: number;
  /** S/m; infinite for a perfect conductor. */
  sigma?: number;
  /** kg/m³ */
  density?: number;
  lossTangent?: number;
  poles?: Pole[];
  /** Stands for all the rest, once it is fitted to a band. */
  tissue?: Tissue;
}

/**
 * Materials that a design may name without defining, with typical values at room temperature. Substrates have their
 * makers' design values, for 1 to 10 GHz; a real batch differs by a few per cent, and FR-4 by more.
 */
export const materialLibrary: Readonly<Record<string, LibraryMaterial>> = {
  pec: { sigma: Number.POSITIVE_INFINITY },
  vacuum: {},
  copper: { sigma: 5.8e7, density: 8960 },
  aluminium: { sigma: 3.77e7, density: 2700 },
  silver: { sigma: 6.3e7, density: 10490 },
  gold: { sigma: 4.1e7, density: 19300 },
  brass: { sigma: 1.56e7, density: 8500 },
  zinc: { sigma: 1.69e7, density: 7140 },
  tin: { sigma: 9.17e6, density: 7310 },
  'stainless-steel': { sigma: 1.39e6, density: 8000 },
  fr4: { epsR: 4.4, lossTangent: 0.02, density: 1850 },
  ro4003c: { epsR: 3.55, lossTangent: 0.0027, density: 1790 },
  ro4350b: { epsR: 3.66, lossTangent: 0.0037, density: 1860 },
  'duroid-5880': { epsR: 2.2, lossTangent: 0.0009, density: 2200 },
  alumina: { epsR: 9.8, lossTangent: 1e-4, density: 3900 },
  ptfe: { epsR: 2.1, lossTangent: 2e-4, density: 2200 },
  polyethylene: { epsR: 2.25, lossTangent: 3e-4, density: 950 },
  polystyrene: { epsR: 2.55, lossTangent: 3e-4, density: 1050 },
  polycarbonate: { epsR: 2.8, lossTangent: 0.006, density: 1200 },
  'phantom-shell': { epsR: 3.7 },
  quartz: { epsR: 3.78, lossTangent: 1e-4, density: 2200 },
  borosilicate: { epsR: 4.6, lossTangent: 0.005, density: 2230 },
  silicon: { epsR: 11.7, density: 2330 },
  water: { epsR: 5.2, density: 997, poles: [{ type: 'debye', deltaEps: 73.16, tau: 8.27e-12 }] },
  ...Object.fromEntries(Object.entries(tissueLibrary).map(([name, tissue]) => [name, { tissue }])),
};

/** Leaves out what needs a band: see `withLossTangent` and `tissueOver`. */
export function materialFrom(name: string, { epsR = 1, sigma = 0, density, poles = [] }: LibraryMaterial): Material {
  return { name, epsR: [epsR, epsR, epsR], muR: [1, 1, 1], sigma: [sigma, sigma, sigma], density, poles };
}

export const perfectConductor = materialFrom('pec', materialLibrary.pec);
export const vacuum = materialFrom('vacuum', materialLibrary.vacuum);
