import { formatLength } from '../../base/format.ts';
import { relativeDensities } from '../../model/design/accuracy.ts';
import type { MethodDescription } from '../../results/method.ts';

export const description: MethodDescription = {
  label: 'FDTD',
  rank: 1,
  colour: { light: '#d9620f', dark: '#ff9a4d' },
  ports: { wire: true, lumped: true, waveguide: true, node: false },
  outputs: {
    farField: true,
    surfaceCurrent: true,
    sar: true,
    probe: true,
    fieldPlane: true,
    movie: true,
    rcs: true,
    bistaticRcs: true,
    reflection: true,
    rcsSweep: true,
    resonances: true,
    characteristicModes: false,
  },
  capabilities: [
    ...(['wires', 'solids', 'voxels', 'loads', 'devices', 'pointSources', 'planeWaves'] as const),
    ...(['dielectrics', 'dispersiveMedia', 'anisotropicMedia', 'ferrites', 'nonlinearMedia'] as const),
    ...(['perfectGround', 'realGround', 'flatDomains', 'walls'] as const),
    ...(['thinSheets', 'roughness'] as const),
  ],
  candidacy: { advantage: 'one run gives the whole band and needs no matrix' },
  refinement: {
    counts: 'Cells',
    // Three axes are refined, and the time step with them.
    scaling: () => ({ densities: relativeDensities, timeExponent: 4, memoryExponent: 3 }),
    // A run of a fixed count of steps keeps its duration.
    refine: ({ fdtd }, factor) =>
      fdtd?.steps === undefined ? {} : { fdtd: { ...fdtd, steps: `ceil((${fdtd.steps}) * ${factor})` } },
    modelError: ({ objects }) => ({
      // Curved metal scatters this much too strongly on all three meshes. Measured on spheres, against Mie's series.
      power: 0.01,
      // Cells stop shrinking at a wire's radius, so the thin-wire model's error stays. Measured on dipoles, against MoM.
      ...(objects.some(({ type }) => type === 'wire') && { frequency: 0.0015, impedance: 0.01 }),
    }),
    causes: ({ ground, domain }, differs) =>
      [
        ground?.type === 'real' &&
          "The ground: FDTD meshes a finite piece of soil, where a Green's function takes all of it. Prefer the latter.",
        (differs('pattern') || differs('field')) &&
          (domain
            ? "FDTD's domain: its boundaries may reflect, or cut the model. Enlarge or remove it."
            : !differs('feed') &&
              "The far field's sampling: weak lobes and nulls are the difference of large terms, and FDTD's absorbing " +
                'layers and numerical dispersion disturb them most. Prefer the other solver for those.'),
      ].filter((cause) => cause !== false),
  },
  preview: 'cells',
  keepsCheckpoint: true,
  settings: {
    key: 'fdtd',
    keywords: 'waveform pulse steps shortcuts',
    rows: ({ fdtd, mesh, unit }) => ({
      Waveform: fdtd.waveform?.type,
      'FDTD cell': mesh.cell === undefined ? undefined : formatLength(mesh.cell, unit),
      'FDTD steps': fdtd.steps?.toString(),
    }),
  },
};
