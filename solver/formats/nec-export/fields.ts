// The ground, the incident fields and the outputs, as GN, GD, EX, RP, NE and NH cards.
import { axes, dot, type Vec3 } from '../../geometry/vector.ts';
import type { Ground, Output, PlaneWave, Scene } from '../../model/scene/scene.ts';
import { card } from './card.ts';

const degrees = (radians: number) => Number(((radians * 180) / Math.PI).toFixed(9));
const planePoints = 21;
const patternStep = 5;

export function groundCards(ground?: Ground): string[] {
  if (!ground) return [];
  if (ground.type === 'perfect') return [card('GN', 1)];
  const { epsR, sigma, method, radials, secondMedium: medium } = ground;
  if (method === 'mininec') return [card('GN', 1), card('GD', 2, 0, 0, 0, epsR, sigma, 0, 0)];
  const screen = radials ? [radials.length, radials.radius] : [];
  const own = card('GN', method === 'reflection' ? 0 : 2, radials?.count ?? 0, 0, 0, epsR, sigma, ...screen);
  if (!medium) return [own];
  return [
    own,
    card('GD', medium.boundary === 'linear' ? 1 : 2, 0, 0, 0, medium.epsR, medium.sigma, medium.distance, medium.depth),
  ];
}

/** RP must repeat which kind of ground there is. */
function patternMode(ground?: Ground): number {
  if (ground?.type !== 'real') return 0;
  if (ground.method === 'mininec') return 3;
  const cliff = ground.secondMedium && (ground.secondMedium.boundary === 'linear' ? 2 : 3);
  return ground.radials ? (cliff ?? 1) + 3 : (cliff ?? 0);
}

/** In radians: where the wave comes from. */
const arrivalOf = ({ direction: [x, y, z] }: PlaneWave) => [
  Math.atan2(Math.hypot(x, y), -z),
  Math.atan2(-y + 0, -x + 0),
];

/** For a scene with a plane wave or a point source. */
export function illuminationCard({ planeWave, sources }: Scene): string {
  if (!planeWave) {
    const [{ position, direction, moment }] = sources;
    const [x, y, z] = direction;
    return card(
      'EX',
      4,
      0,
      0,
      0,
      ...position,
      degrees(Math.atan2(z, Math.hypot(x, y))),
      degrees(Math.atan2(y, x)),
      Math.hypot(...moment),
    );
  }
  const { polarization, ellipticity = 0 } = planeWave;
  const [theta, phi] = arrivalOf(planeWave);
  const alongTheta: Vec3 = [Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)];
  const eta = Math.atan2(dot(polarization, [-Math.sin(phi), Math.cos(phi), 0]), dot(polarization, alongTheta));
  const type = ellipticity === 0 ? 1 : ellipticity > 0 ? 2 : 3;
  return card('EX', type, 1, 1, 0, ...[theta, phi, eta].map(degrees), 0, 0, Math.abs(ellipticity));
}

/** The cards for one output at the frequency in force. */
export function outputCards(output: Output, { ground, planeWave }: Scene): string[] {
  const nearFields = (...fields: number[]) => ['NE', 'NH'].map((name) => card(name, 0, ...fields));
  if (output.type === 'probe') return nearFields(1, 1, 1, ...output.position, 0, 0, 0);
  if (output.type === 'fieldPlane' && output.within) {
    const { within, normal, at } = output;
    const each = (across: number, along: (axis: number) => number) =>
      axes.map((axis) => (axis === normal ? across : along(axis)));
    const steps = each(0, (axis) => (within.max[axis] - within.min[axis]) / (planePoints - 1));
    return nearFields(...each(1, () => planePoints), ...each(at, (axis) => within.min[axis]), ...steps);
  }
  const mode = patternMode(ground);
  if (output.type === 'rcs')
    return planeWave ? [card('RP', mode, 1, 1, 1000, ...arrivalOf(planeWave).map(degrees), 0, 0)] : [];
  return [
    card('RP', mode, (ground ? 90 : 180) / patternStep + 1, 360 / patternStep, 1000, 0, 0, patternStep, patternStep),
  ];
}
