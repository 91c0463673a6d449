// Physical optics (PO) as a solver: an estimate of what a large metal body scatters, at no cost in unknowns.

import { c0, eta0 } from '../../../base/constants.ts';
import { type Diagnostic, errorAt, isError, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../base/format.ts';
import { diagonalOf, unionOf } from '../../../geometry/bounds.ts';
import { abs } from '../../../linalg/complex.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import { sheetImpedance } from '../../../model/materials/surface-impedance.ts';
import { type PlaneWave, type Scene, scatteringFrequencies, solvedFrequencies } from '../../../model/scene/scene.ts';
import { boundsOfObject, isSolid } from '../../../model/structure/assembly.ts';
import { radarWaves } from '../../../post/radar.ts';
import type { Radiator, Solver } from '../../../results/solver.ts';
import { backscatter, radarLooks } from '../outputs/cross-section.ts';
import { overheadSeconds, patternDirections } from '../plan/overhead.ts';
import { checkScope } from '../plan/scope.ts';
import { meshSurfaces } from '../surface-mesh/mesh-surfaces.ts';
import type { SurfaceMesh } from '../surface-mesh/types.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { LitSurface } from './lit-surface.ts';

const secondsPerTriangle = { shadow: 5e-6, phase: 2e-7 };
const bytesPerTriangle = 2000;
/** Under so many wavelengths across, edges and creeping waves matter as much as the lit faces. */
const minSize = 5;

/** In units of η₀. A surface of this impedance reflects up to 0.2 dB less than the perfect conductor that is taken. */
const maxImpedance = 0.01;

const sizeOf = ({ objects }: Scene) => diagonalOf(unionOf(objects.map(boundsOfObject)));

function checkOptics(scene: Scene): Diagnostic[] {
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  const refuse = (path: string, subject: string) =>
    errorAt(path, `Physical optics cannot model ${subject}. Remove it, or set mom.method to 'full'.`, ['mom.method']);
  return [
    ...scene.objects
      .filter((object) => !isSolid(object) || !isMetal(object.material, highest))
      .map(({ path, name, type }) => refuse(path, `the ${type === 'wire' ? type : 'dielectric'} '${name}'`)),
    ...scene.objects
      .filter(({ material }) => material.thickness || material.roughness)
      .filter(({ material }) => abs(sheetImpedance(material, highest).self) > maxImpedance * eta0)
      .map(({ path, name }) => refuse(path, `the surface impedance of '${name}'`)),
    ...[...scene.ports, ...scene.loads].map(({ path, name }) => refuse(path, `'${name}'`)),
    ...scene.outputs
      .filter(({ type }) => !['rcs', 'rcsSweep', 'bistaticRcs', 'farField'].includes(type))
      .map(({ path, type }) => refuse(path, `the output '${type}'`)),
    ...(scene.ground ? [refuse('ground', 'a ground')] : []),
  ];
}

function approximationWarning(scene: Scene): Diagnostic {
  const [lowest] = solvedFrequencies(scene);
  const size = (sizeOf(scene) * lowest) / c0;
  const message =
    'This is a physical-optics estimate, not a full solution. It holds near specular reflections, and leaves out edge ' +
    'diffraction, creeping waves and repeated reflections, such as those in corners and cavities.';
  const small = ` At ${formatFrequency(lowest)} the design is only ${formatNumber(size, 2)} wavelengths across, which is too small for it.`;
  return warningAt('mom.method', size < minSize ? message + small : message);
}

/**
 * The phase is integrated exactly over each triangle, so they need only follow the shape. Edges of 0.15 √(Dλ) keep a
 * sphere of diameter D within λ/100 of its place, and the mesher's are a tenth of the wavelength that it is given.
 */
function meshFor(scene: Scene): { mesh?: SurfaceMesh; diagnostics: Diagnostic[] } {
  const own = checkOptics(scene);
  const refusals = own.length > 0 ? own : checkScope(scene);
  if (refusals.some(isError)) return { diagnostics: refusals };
  const shortest = c0 / (solvedFrequencies(scene).at(-1) ?? 0);
  const wavelength = Math.max(shortest, 1.5 * Math.sqrt((sizeOf(scene) / Math.sqrt(3)) * shortest));
  const { mesh, diagnostics } = meshSurfaces(scene, { frequency: c0 / wavelength });
  return { mesh, diagnostics: [...diagnostics.filter(isError), approximationWarning(scene)] };
}

export const opticsSolver: Solver = {
  plan(scene) {
    const { mesh, diagnostics } = meshFor(scene);
    if (!mesh) return { solver: 'mom', diagnostics };
    const [triangles, waves] = [mesh.partOf.length, radarLooks(scene).length + 1];
    const patterns = scatteringFrequencies(scene).reduce((sum, f) => sum + patternDirections(scene, f), 0);
    const sums = waves * scene.frequencies.length + patterns;
    const seconds =
      overheadSeconds(scene, 0, triangles) +
      triangles * (waves * secondsPerTriangle.shadow + sums * secondsPerTriangle.phase);
    return { solver: 'mom', diagnostics, estimate: { memoryBytes: triangles * bytesPerTriangle, seconds } };
  },

  async solve(scene, context) {
    const started = performance.now();
    const { mesh, diagnostics } = meshFor(scene);
    if (!mesh) throw new Refusal(diagnostics);
    const surface = new LitSurface(mesh);
    const meshed = performance.now();
    const looks = radarLooks(scene);
    const monostaticRcs = looks.map((look, i) => {
      context.report({ stage: 'Finding the lit faces', fraction: i / looks.length });
      // One reflection sends both polarisations back alike, and each as it came.
      const [wave] = radarWaves(look);
      const scatterer = surface.under(wave);
      return scene.frequencies.map((frequency) => backscatter(scatterer(wavenumber(frequency)), wave.direction));
    });
    const rcsSweep = scene.frequencies.flatMap((frequency, f) =>
      looks.map((look, i) => ({ frequency, ...look, vv: monostaticRcs[i][f], hh: monostaticRcs[i][f] })),
    );
    function lit(wave: PlaneWave) {
      const under = surface.under(wave);
      const scatterer = (frequency: number): Radiator => under(wavenumber(frequency));
      const wantsRcs = scene.outputs.some(({ type }) => type === 'rcs');
      return { scatterer, rcs: wantsRcs && scene.frequencies.map((f) => backscatter(scatterer(f), wave.direction)) };
    }
    const { scatterer, rcs } = scene.planeWave ? lit(scene.planeWave) : { scatterer: undefined, rcs: undefined };
    return {
      responses: solvedFrequencies(scene).map((frequency) => ({ frequency, voltages: [], currents: [] })),
      radiator() {
        throw new RangeError('Physical optics has no ports to radiate.');
      },
      scatterer,
      fields: () => ({ ...(rcs && { rcs }), ...(rcsSweep.length > 0 && { rcsSweep }) }),
      lossless: true,
      stats: { threads: 1, setupSeconds: (meshed - started) / 1000, solveSeconds: (performance.now() - meshed) / 1000 },
      diagnostics: [],
    };
  },
};
