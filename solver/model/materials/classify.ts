import { eps0 } from '../../base/constants.ts';
import type { Material, Scene } from '../scene/scene.ts';

export const isPerfectConductor = (material: Material): boolean => material.sigma.every((s) => s === Infinity);

/**
 * A conductor whose current is confined to its surface: above 10 kS/m, and with conduction current a thousand
 * times the displacement current at the given frequency. Anything else is a lossy dielectric. A sheet that has a
 * thickness may conduct less well.
 */
export const isMetal = (material: Material, frequency: number): boolean =>
  material.sigma.every(
    (s, axis) => s >= Math.max(material.thickness ? 0 : 1e4, 2000 * Math.PI * frequency * eps0 * material.epsR[axis]),
  );

/** A metal, or a poorer conductor that is one as a film. */
export const isConductor = (material: Material, frequency: number): boolean =>
  isMetal({ ...material, thickness: 1 }, frequency);

/** Whether it can turn a field's energy into heat. */
export function isLossy({ sigma, sigmaM = [0, 0, 0], poles, magneticPoles = [], ferrite }: Material): boolean {
  const isDamped = [...poles, ...magneticPoles].some((pole) => pole.type === 'debye' || pole.gamma > 0);
  return isDamped || Boolean(ferrite?.damping) || [...sigma, ...sigmaM].some((s) => s > 0 && s < Infinity);
}

export const isNonlinear = ({ devices, objects }: Scene): boolean =>
  devices.some(({ type }) => type === 'diode') || objects.some(({ material }) => material.kerr);

export const isVacuum = (material: Material): boolean =>
  [...material.epsR, ...material.muR].every((value) => value === 1) &&
  [...material.sigma, ...(material.sigmaM ?? [])].every((value) => value === 0) &&
  !(material.poles.length || material.magneticPoles?.length || material.ferrite || material.kerr);
