// Which method finds the currents over a ground, and what the user should know of it.

import { eta0 } from '../../../base/constants.ts';
import { type Diagnostic, infoAt, warningAt } from '../../../base/diagnostic.ts';
import { formatNumber, formatPrefixed } from '../../../base/format.ts';
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import type { RealGround } from '../../../model/scene/scene.ts';
import type { WireStructure } from '../../../model/structure/wire-structure.ts';
import type { WireBasis } from '../wires/wire-basis.ts';
import { type Electrode, findElectrodes } from './electrodes.ts';
import { soilPermittivity } from './reflection.ts';
import type { TableRange } from './sommerfeld-table.ts';

/** Soil that acts on the currents. */
export interface SoilModel {
  ground: RealGround;
  method: 'sommerfeld' | 'reflection';
  electrodes: Electrode[];
}

/** In wavelengths. Reflection coefficients lose accuracy under the first height, and all meaning under the second. */
const heights = { accurate: 0.1, usable: 0.01 };
/** A screen is all but solid within so many wavelengths of its centre. */
const screenCentre = 0.02;
/** The ground connection of a typical NEC model, a fifth of a segment, as a fraction of its conductor and image. */
const electrodeFraction = 1 / 100;

function describeEarthing(
  { ground, electrodes: [{ radius }] }: SoilModel,
  path: string,
  wavelength: number,
): Diagnostic {
  const k = (2 * Math.PI) / wavelength;
  const [re, im] = soilPermittivity(ground, k);
  const ohms = formatPrefixed(eta0 / (2 * Math.PI * k * radius * abs([re + 1, im])), 'Ω', 2);
  const message =
    `This wire ends on soil. It is earthed by an electrode of radius ${formatPrefixed(radius, 'm', 2)}, of about ${ohms}, ` +
    'and the result depends on that. Set ground.electrodeRadius, draw radials just above the soil, or use the mininec method.';
  return warningAt(path, message, ['ground']);
}

/** `wavelength` is the longest that is solved. Without a `soil`, the currents are those over a perfect ground. */
export function modelSoil(
  ground: RealGround,
  structure: WireStructure,
  basis: WireBasis,
  wavelength: number,
): { soil?: SoilModel; diagnostics: Diagnostic[] } {
  const { method = 'sommerfeld', radials } = ground;
  const under = (height: number) => structure.nodes.filter(({ point }) => point[2] < height * wavelength);
  const isLevel = ({ tangent }: { tangent: Vec3 }) => Math.abs(tangent[2]) < 0.5;
  const warnIfLow = (height: number, effect: string) =>
    under(height)
      .flatMap(({ spans }) => spans.filter((span) => method !== 'mininec' || isLevel(span)))
      .filter(({ nodes }) => !radials || !nodes.some(({ grounded }) => grounded))
      .slice(0, 1)
      .map(({ wire }) =>
        warningAt(wire.path, `Wire '${wire.name}' is under ${formatNumber(height)} wavelengths high, ${effect}`, [
          'ground',
        ]),
      );
  if (method === 'mininec') {
    const effect =
      "where the mininec method misses the soil's loss and overstates the gain. Use the sommerfeld method.";
    return { diagnostics: warnIfLow(2 * heights.accurate, effect) };
  }
  const diagnostics: Diagnostic[] = [];
  const low = under(heights.usable);
  if (radials && low.some(({ point: [x, y] }) => Math.hypot(x, y) > screenCentre * wavelength)) {
    const message =
      "Wires reach the ground away from the radial screen's centre, so the currents are found as over a perfect " +
      'ground, and only the pattern has the soil and the screen. To count their loss, draw the radials as wires.';
    return { diagnostics: [warningAt('ground.radials', message)] };
  }
  if (radials || (method === 'reflection' && low.length === 0)) {
    if (radials) {
      const message =
        'A radial screen is modelled by reflection coefficients, which leave its loss out of the impedance of a ' +
        'vertical at its centre. To count that, draw the radials as wires.';
      diagnostics.push(infoAt('ground.radials', message));
    }
    diagnostics.push(
      ...warnIfLow(heights.accurate, 'where reflection coefficients are rough. Use the sommerfeld method.'),
    );
    return { soil: { ground, method: 'reflection', electrodes: [] }, diagnostics };
  }
  if (method === 'reflection') {
    const cause = `Reflection coefficients do not hold for wires under ${heights.usable} wavelengths high`;
    diagnostics.push(infoAt('ground.method', `${cause}, so the sommerfeld method is used.`));
  }
  const earthed = low.flatMap(({ grounded, spans }) => (grounded ? spans : []));
  const size = Math.max(0, ...earthed.map((span) => structure.conductorOf.get(span)?.size ?? 0));
  const radius = ground.electrodeRadius ?? electrodeFraction * Math.min(size, wavelength / 2);
  const soil: SoilModel = { ground, method: 'sommerfeld', electrodes: findElectrodes(structure, basis, radius) };
  if (earthed.length > 0 && !ground.electrodeRadius)
    diagnostics.push(describeEarthing(soil, earthed[0].wire.path, wavelength));
  return { soil, diagnostics };
}

/** What a table must span for the field of the wires at some points. */
export function tableRange(
  { elements }: WireBasis,
  { electrodes }: SoilModel,
  points: readonly Vec3[],
  exactWithin: number,
): TableRange {
  const own = boundsOfPoints(elements.flatMap(({ from, to }) => [from, to]));
  const seen = boundsOfPoints(points);
  const [x, y] = [0, 1].map((axis) => Math.max(own.max[axis] - seen.min[axis], seen.max[axis] - own.min[axis]));
  const thinnest = elements.reduce((minimum, { radius }) => Math.min(minimum, radius), Infinity);
  const thickest = [...elements, ...electrodes].reduce((maximum, { radius }) => Math.max(maximum, radius), 0);
  return {
    rho: [thinnest, Math.hypot(x, y, 2 * thickest)],
    height: [Math.max(0, own.min[2] + seen.min[2]), own.max[2] + seen.max[2]],
    exactWithin,
  };
}
