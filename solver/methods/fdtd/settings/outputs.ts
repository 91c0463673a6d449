// What each kind of output asks of the mesh and of the runs.
import type { OutputOf, OutputType } from '../../../model/kinds/outputs.ts';
import type { Output, Scene } from '../../../model/scene/scene.ts';

interface OutputNeeds<Type extends OutputType> {
  /** Multiplies the cells to a wavelength. */
  density?: number;
  /** It needs the NTFF transform: at its own frequency, or over the whole sweep. */
  ntff?: 'own' | 'sweep';
  /** The runs of the engine that it adds, each with a drive of its own that reaches the whole domain. */
  runs?(output: OutputOf<Type>): number;
  /** It shows the response in time, so the run may not end while that still rings. */
  isTransient?: boolean;
}

/** A scattered field is what is left when far stronger waves cancel. */
const scatteringDensity = 1.4;

/** The whole error of a resonance is numerical dispersion. */
const needs: { readonly [Type in OutputType]: OutputNeeds<Type> } = {
  farField: { ntff: 'own' },
  bistaticRcs: { ntff: 'own' },
  rcs: { ntff: 'sweep' },
  rcsSweep: { ntff: 'sweep', density: scatteringDensity, runs: ({ phi }) => 2 * phi.length },
  resonances: { density: 1.6, runs: () => 1 },
  probe: { isTransient: true },
  movie: { isTransient: true },
  fieldPlane: {},
  surfaceCurrent: {},
  sar: {},
  reflection: {},
  characteristicModes: {},
};

export const needsOf = <Type extends OutputType>({ type }: { type: Type }): OutputNeeds<Type> => needs[type];

export const ownRunsOf = (output: Output): number => needsOf(output).runs?.(output) ?? 0;

/**
 * Multiplies the cells to a wavelength. A plane wave sets it, not the cross-sections that are asked of the wave, so
 * that asking for one changes no other result. An exposure and a reflectance have no use for the finer mesh.
 */
export function densityForOutputs({ planeWave, outputs }: Scene): number {
  const scatters = planeWave && !outputs.some(({ type }) => type === 'sar' || type === 'reflection');
  return Math.max(scatters ? scatteringDensity : 1, ...outputs.map((output) => needsOf(output).density ?? 1));
}
