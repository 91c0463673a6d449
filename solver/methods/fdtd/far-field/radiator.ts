// The NTFF integrals of the equivalent currents J = n × H and M = E × n on a box (Balanis, Antenna Theory):
//
//   Eθ = −jk/4π · (η₀Nθ + Lφ),   Eφ = −jk/4π · (η₀Nφ − Lθ),   N = ∮ J·exp(jk r̂·r′) dS,   L likewise of M
//
// J acts at its pair's E and M at its H, which needs no interpolation (Martin, 1998). By reciprocity the exponential is
// a wave that arrives from the far point, so a ground adds its reflection above z = 0 and its transmission below.

import { c0 } from '../../../base/constants.ts';
import { type Axis, distance, lerp, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { abs, add, type Complex, divide, multiply, polar, scale, subtract } from '../../../linalg/complex.ts';
import type { Radiator } from '../../../results/solver.ts';
import type { BoxSurface, Panel } from '../grid/box-surface.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { Sources } from './condense.ts';

/** For each axis, the factor of the arriving wave at a coordinate. */
type Arrival = readonly ((at: number) => Complex)[];

const zero: Complex = [0, 0];

function phasesOf(samples: Panel['rows'], factorAt: Arrival[number]): Float64Array {
  const phases = new Float64Array(2 * samples.length);
  for (const [i, { at, width }] of samples.entries()) phases.set(scale(factorAt(at), width), 2 * i);
  return phases;
}

/** The sums of E and of H over a panel, each times its area and the wave across the panel. */
function panelSums(panel: Panel, fields: Float32Array, arrival: Arrival): [Complex, Complex] {
  const columns = phasesOf(panel.columns, arrival[panel.along]);
  const rows = phasesOf(panel.rows, arrival[panel.across]);
  let [electric, magnetic] = [zero, zero];
  for (let row = 0, at = 4 * panel.offset; row < rows.length; row += 2) {
    let eRe = 0;
    let eIm = 0;
    let hRe = 0;
    let hIm = 0;
    for (let column = 0; column < columns.length; column += 2, at += 4) {
      const cos = columns[column];
      const sin = columns[column + 1];
      eRe += fields[at] * cos - fields[at + 1] * sin;
      eIm += fields[at] * sin + fields[at + 1] * cos;
      hRe += fields[at + 2] * cos - fields[at + 3] * sin;
      hIm += fields[at + 2] * sin + fields[at + 3] * cos;
    }
    electric = add(electric, multiply([eRe, eIm], [rows[row], rows[row + 1]]));
    magnetic = add(magnetic, multiply([hRe, hIm], [rows[row], rows[row + 1]]));
  }
  return [electric, magnetic];
}

/** The parts of η₀N and L that a wave from (θ, φ) meets. `cosine` is complex in the ground. */
function reactions(
  panels: readonly Panel[],
  fields: Float32Array,
  arrival: Arrival,
  sine: number,
  cosine: Complex,
  phi: number,
) {
  const [n, l] = [0, 1].map(() => [zero, zero, zero]);
  for (const panel of panels) {
    const { normal, along, across, sign, depths } = panel;
    const [electric, magnetic] = panelSums(panel, fields, arrival);
    n[along] = add(n[along], multiply(scale(magnetic, sign), arrival[normal](depths[0])));
    l[across] = add(l[across], multiply(scale(electric, sign), arrival[normal](depths[1])));
  }
  const flat = ([x, y]: Complex[], angle: number) => add(scale(x, Math.cos(angle)), scale(y, Math.sin(angle)));
  const alongTheta = (vector: Complex[]) => subtract(multiply(flat(vector, phi), cosine), scale(vector[2], sine));
  const alongPhi = (vector: Complex[]) => flat(vector, phi + Math.PI / 2);
  return { nTheta: alongTheta(n), nPhi: alongPhi(n), lTheta: alongTheta(l), lPhi: alongPhi(l) };
}

/** What lies below the box: a metal floor at a height, or a soil of this complex permittivity below z = 0. */
export type Floor = { type: 'metal'; height: number } | { type: 'soil'; permittivity: Complex };

export function boxRadiator(
  { panels, fields, min, max }: Sources & Pick<BoxSurface, 'min' | 'max'>,
  mesh: YeeMesh,
  frequency: number,
  floor?: Floor,
): Radiator {
  const k = (2 * Math.PI * frequency) / c0;
  const middle = lerp(mesh.pointOf(min), mesh.pointOf(max), 0.5);
  const origin: Vec3 = [middle[0], middle[1], floor ? (floor.type === 'metal' ? floor.height : 0) : middle[2]];

  function field(theta: number, phi: number): { theta: Complex; phi: Complex } {
    const [sine, cosine] = [Math.sin(theta), Math.cos(theta)];
    const wave = (axis: Axis, part: number) => (at: number) => polar(1, k * part * (at - origin[axis]));
    const meet = (vertical: Arrival[number], part: Complex) =>
      reactions(
        panels,
        fields,
        [wave(0, sine * Math.cos(phi)), wave(1, sine * Math.sin(phi)), vertical],
        sine,
        part,
        phi,
      );
    const inAir = (part: number) => {
      const { nTheta, nPhi, lTheta, lPhi } = meet(
        (z) => (floor?.type === 'soil' && z < 0 ? zero : wave(2, part)(z)),
        [part, 0],
      );
      return [add(nTheta, lPhi), subtract(nPhi, lTheta)];
    };
    const terms = [inAir(cosine)];
    if (floor?.type === 'metal') terms.push(inAir(-cosine).map((part, i) => scale(part, i ? -1 : 1)));
    if (floor?.type === 'soil') {
      const eps = floor.permittivity;
      const square = subtract(eps, [sine * sine, 0]);
      const q = polar(Math.sqrt(abs(square)), Math.atan2(square[1], square[0]) / 2);
      const fresnel = [scale(eps, cosine), [cosine, 0] as const].map((own) => divide(subtract(own, q), add(own, q)));
      const { nTheta, nPhi, lTheta, lPhi } = meet(
        (z) => (z < 0 ? polar(Math.exp(-k * q[1] * z), k * q[0] * z) : zero),
        q,
      );
      const below = [add(divide(nTheta, eps), lPhi), subtract(nPhi, lTheta)];
      terms.push(
        inAir(-cosine).map((part, i) => add(multiply(fresnel[i], part), multiply(add([1, 0], fresnel[i]), below[i]))),
      );
    }
    const total = (i: number) => multiply([0, -k / (4 * Math.PI)], terms.map((term) => term[i]).reduce(add));
    return { theta: total(0), phi: total(1) };
  }

  const farthest = perAxis((axis) => (origin[axis] < middle[axis] ? mesh.pointOf(max) : mesh.pointOf(min))[axis]);
  return { field, radius: distance(origin, farthest), halfSpace: floor !== undefined };
}
