// What each kind of output asks of the mesh and of the runs.
import type { OutputOf, OutputType } from '../../../model/kinds/outputs.ts';
import type { Output } from '../../../model/scene/scene.ts';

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

/** The whole error of a resonance is numerical dispersion, and an RCS is what is left when far stronger waves cancel. */
const needs: { readonly [Type in OutputType]: OutputNeeds<Type> } = {
  farField: { ntff: 'own' },
  bistaticRcs: { ntff: 'own' },
  rcs: { ntff: 'sweep', density: 1.4 },
  rcsSweep: { ntff: 'sweep', density: 1.4, runs: ({ phi }) => 2 * phi.length },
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
