import type { Accuracy } from '../../model/design/accuracy.ts';
import type { Scene } from '../../model/scene/scene.ts';
import type { MeshScaling, MethodDescription } from '../../results/method.ts';
import { surfaceDensities, wireDensities } from './settings/accuracy.ts';

const hasOnlyWires = ({ objects }: Scene) => objects.every(({ type }) => type === 'wire');

/** A matrix, and its filling, go with the square of the unknowns. */
function scaling(settings: Readonly<Record<Accuracy, { perWavelength: number }>>, dimensions: number): MeshScaling {
  const { draft, normal, fine } = settings;
  const densities = { draft: draft.perWavelength, normal: normal.perWavelength, fine: fine.perWavelength };
  return { densities, timeExponent: 2 * dimensions, memoryExponent: 2 * dimensions };
}

export const description: MethodDescription = {
  label: 'MoM',
  rank: 2,
  colour: { light: '#1c6fd4', dark: '#5aa9ff' },
  ports: { wire: true, lumped: true, waveguide: false, node: true },
  outputs: {
    farField: true,
    surfaceCurrent: true,
    sar: false,
    probe: true,
    fieldPlane: true,
    movie: false,
    rcs: true,
    bistaticRcs: true,
    reflection: false,
    rcsSweep: true,
    resonances: false,
    characteristicModes: true,
  },
  capabilities: [
    ...(['wires', 'insulatedWires', 'taperedWires', 'solids', 'dielectrics', 'dispersiveMedia'] as const),
    ...(['thinSheets', 'roughness'] as const),
    ...(['loads', 'traps', 'fixedReactance', 'fixedQ', 'stretchLoads', 'networks'] as const),
    ...(['planeWaves', 'ellipticWaves', 'perfectGround', 'realGround', 'unjoinedGround'] as const),
    ...(['approximateGround', 'groundElectrodes', 'radialScreens', 'secondGroundMedium'] as const),
  ],
  candidacy: {
    advantage: 'it meshes only the surfaces',
    claim(scene) {
      if (scene.momMethod === 'physicalOptics')
        return { reason: 'The design asks for physical optics.', isBinding: true };
      const reason = 'It follows wires exactly, and needs no mesh in the space around them.';
      return hasOnlyWires(scene) ? { reason } : undefined;
    },
  },
  refinement: {
    counts: 'Unknowns',
    scaling: (scene) => (hasOnlyWires(scene) ? scaling(wireDensities, 1) : scaling(surfaceDensities, 2)),
    caveat: ({ mom }) =>
      mom?.method === 'physicalOptics'
        ? "MoM used physical optics, whose own error no mesh shows and may be far larger. Set mom.method to 'full' to check it."
        : undefined,
  },
  preview: 'elements',
  followsSliders: true,
  settings: {
    key: 'mom',
    keywords: 'physical optics',
    summary: ({ momMethod }) => (momMethod === 'physicalOptics' ? 'physical optics' : 'full'),
  },
};
