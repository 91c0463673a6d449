import { times } from '../geometry/vector.ts';
import type { PlaneWave } from '../model/scene/scene.ts';
import { unitVector } from './pattern.ts';

/** The waves that a radar sends, in vertical and in horizontal polarisation. */
export const radarWaves = ({ theta, phi }: { theta: number; phi: number }): PlaneWave[] =>
  [unitVector({ theta: theta + 90, phi }), unitVector({ theta: 90, phi: phi + 90 })].map((polarization) => ({
    direction: times(unitVector({ theta, phi }), -1),
    polarization,
    amplitude: 1,
  }));
