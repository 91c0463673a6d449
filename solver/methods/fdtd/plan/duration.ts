// How long the fields are expected to be followed: the pulse, its way to every output, and the ringing after it.
// A run ends when its results have settled, so the ringing is a guess. Its constants were fitted to timed runs.

import { c0 } from '../../../base/constants.ts';
import { type Bounds, boundsMeet, overlapOf } from '../../../geometry/bounds.ts';
import { axes, minus } from '../../../geometry/vector.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import { type Material, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { opticalSize, resonantIndex } from '../../../model/structure/optical-size.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { domainOf } from '../mesh/placement.ts';
import { searchDuration } from '../outputs/resonances.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import { ownRunsOf } from '../settings/outputs.ts';
import { mayExtrapolate } from '../settings/shortcuts.ts';
import { drivenFraction, waveformFor } from '../signals/waveform.ts';
import { transitTime } from './transit.ts';

/** Periods of ringing that a tail's filter needs, for each wavelength across the largest object. */
const periodsPerWavelength = 2.2;
/** A larger object has more modes, but most of them leak away within the transit time. */
const maxRingingSize = 6;
/** Ringing that cannot be extrapolated, or cannot radiate, lasts longer: so many periods, and so many times as long. */
const waiting = { periods: 7, factor: 3 };
/** A medium whose ε or μ is lower than this keeps the field out as metal does, and has no plasmons in the band. */
const minPlasmonResponse = -20;
/** For a medium with hardly any damping, whose plasmons radiate. */
const maxPlasmonPeriods = 200;

const isClosed = (mesh: YeeMesh): boolean =>
  mesh.axes.every(({ isFlat, boundaries }) => isFlat || !boundaries.some((kind) => kind === 'open' || kind === 'mur'));

/** The design's objects, as far as they lie in the domain. */
function bodiesOf({ scene, mesh }: MeshedScene): { bounds: Bounds; material: Material }[] {
  const domain = domainOf(mesh);
  return scene.objects.flatMap((object) => {
    const bounds = boundsOfObject(object);
    return boundsMeet(bounds, domain) ? { bounds: overlapOf(bounds, domain), material: object.material } : [];
  });
}

/** Plasmons are too many to extrapolate. Their amplitude falls as exp(−πγt), for the poles' damping γ. */
function plasmonTime({ scene, band, mesh }: MeshedScene, material: Material): number {
  const dampings = [...material.poles, ...(material.magneticPoles ?? [])].flatMap((pole) =>
    pole.type === 'debye' ? [] : pole.gamma,
  );
  if (dampings.length === 0 || mesh.axes.filter(({ isFlat }) => !isFlat).length < 2) return 0;
  const isNegative = solvedFrequencies(scene).some((frequency) =>
    [permittivity, permeability].some((response) => {
      const [real] = response(material, 0, frequency);
      return real < 0 && real > minPlasmonResponse;
    }),
  );
  const nepers = -Math.log(accuracySettings[scene.mesh.accuracy].tolerance);
  return isNegative ? Math.min(nepers / (Math.PI * Math.min(...dampings)), maxPlasmonPeriods / band.centre) : 0;
}

function ringingTime(meshed: MeshedScene): number {
  const { scene, band } = meshed;
  const bodies = bodiesOf(meshed);
  const size = bodies.reduce(
    (most, { bounds, material }) => Math.max(most, opticalSize(bounds, material, band.highest)),
    0,
  );
  const fitted = periodsPerWavelength * Math.min(size, maxRingingSize);
  const periods = mayExtrapolate(scene) && !isClosed(meshed.mesh) ? fitted : waiting.periods + waiting.factor * fitted;
  const materials = [...new Set(bodies.map(({ material }) => material))];
  return Math.max(periods / band.centre, ...materials.map((material) => plasmonTime(meshed, material)));
}

/** The modes are not solved yet, so each port counts as an empty guide of its own width. */
const highestCutOff = ({ ports }: Scene): number =>
  ports.reduce(
    (most, port) =>
      port.type === 'waveguide'
        ? Math.max(most, (c0 * Math.sqrt(port.mode)) / (2 * Math.max(...minus(port.max, port.min))))
        : most,
    0,
  );

/** Weyl's law: a space has about as many modes below a frequency as it has cubes of half a wavelength. */
function modesBelow(meshed: MeshedScene, frequency: number): number {
  const { mesh, band } = meshed;
  const modesIn = ({ min, max }: Bounds, index: number) =>
    axes
      .filter((axis) => !mesh.axes[axis].isFlat)
      .reduce<number>((count, axis) => (count * 2 * (max[axis] - min[axis]) * index * frequency) / c0, 1);
  return bodiesOf(meshed).reduce(
    (sum, { bounds, material }) => sum + modesIn(bounds, resonantIndex(material, band.centre)) - modesIn(bounds, 1),
    isClosed(mesh) ? modesIn(domainOf(mesh), 1) : 0,
  );
}

/** Each port, the plane wave or the sources, and some outputs need a run of the engine. */
export function runsOf({ ports, planeWave, sources, outputs }: Scene): number {
  const extra = outputs.reduce((sum, output) => sum + ownRunsOf(output), 0);
  return ports.length + Number(Boolean(planeWave) || sources.length > 0) + extra;
}

/** Of all runs together, in the design's own time. */
export function expectedDuration(meshed: MeshedScene): number {
  const { scene, band } = meshed;
  const searches = scene.outputs.filter(({ type }) => type === 'resonances').length;
  const pulse = waveformFor(scene, band, highestCutOff(scene)).duration;
  const driven = drivenFraction * pulse + transitTime(meshed) + ringingTime(meshed);
  // Where resonances are all that is asked for, the sources serve the search and have no run of their own.
  const onlyRings = searches > 0 && searches === scene.outputs.length;
  const runs = onlyRings ? scene.ports.length : runsOf(scene) - searches;
  return runs * driven + (searches > 0 ? searchDuration(scene, band, (f) => modesBelow(meshed, f)) : 0);
}
