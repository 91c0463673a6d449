// Closed-form radiators at a wavelength of 1 m.

import { eta0 } from '../base/constants.ts';
import { distance, dot } from '../geometry/vector.ts';
import { add, polar } from '../linalg/complex.ts';

/** What a current element of 1 A·m radiates: η k² / 12π. */
export const hertzianPower = (eta0 * Math.PI) / 3;

/** Current elements, each with a place `at`, a moment `axis` in A·m and a `phase`. */
export const elements = (sources) => ({
  halfSpace: false,
  radius: distance(sources[0].at, sources.at(-1).at) / 2,
  field(theta, phi) {
    const [st, ct, sp, cp] = [Math.sin(theta), Math.cos(theta), Math.sin(phi), Math.cos(phi)];
    const along = (unit) =>
      sources
        .map(({ at, axis, phase = 0 }) =>
          polar((eta0 / 2) * dot(axis, unit), phase + 2 * Math.PI * dot(at, [st * cp, st * sp, ct])),
        )
        .reduce(add);
    return { theta: along([ct * cp, ct * sp, -st]), phi: along([-sp, cp, 0]) };
  },
});

/** Along z, with a sinusoidal current of 1 A. */
export const halfWaveDipole = {
  halfSpace: false,
  radius: 0.25,
  field(theta) {
    const shape = Math.sin(theta) < 1e-9 ? 0 : Math.cos((Math.PI / 2) * Math.cos(theta)) / Math.sin(theta);
    return { theta: [0, (eta0 / (2 * Math.PI)) * shape], phi: [0, 0] };
  },
};
