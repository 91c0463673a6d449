// The current of physical optics (PO), 2 n × H on the faces that a wave reaches, and its far field.

import { piercing } from '../../../geometry/nearest.ts';
import { TriangleTree } from '../../../geometry/triangle-tree.ts';
import { cross, dot, minus, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { type Complex, multiply } from '../../../linalg/complex.ts';
import type { PlaneWave } from '../../../model/scene/scene.ts';
import { unitVector } from '../../../post/pattern.ts';
import type { Radiator } from '../../../results/solver.ts';
import { writePhasor } from '../integrals/phasor.ts';
import { trianglesOf } from '../surface/basis/basis.ts';
import type { Triangle } from '../surface/basis/elements.ts';
import { enclosingRadius } from '../surface/far-field.ts';
import { insideMetal, type SurfaceMesh } from '../surface-mesh/types.ts';

const sinc = (x: number) => (Math.abs(x) < 1e-4 ? 1 : Math.sin(x) / x);
const phasors = new Float64Array(4);

/** Leaves in `phasors` the mean of exp(jφ) over a triangle: twice the divided difference of the corners' values. */
function meanPhasor(a: number, b: number, c: number): void {
  const low = Math.min(a, b, c);
  const high = Math.max(a, b, c);
  const middle = a + b + c - low - high;
  if (high - low < 1e-3) {
    writePhasor(phasors, 0, 1, (a + b + c) / 3);
    return;
  }
  writePhasor(phasors, 0, sinc((high - middle) / 2), (high + middle) / 2);
  writePhasor(phasors, 2, sinc((middle - low) / 2), (middle + low) / 2);
  const re = phasors[0] - phasors[2];
  phasors[0] = (2 * (phasors[1] - phasors[3])) / (high - low);
  phasors[1] = (-2 * re) / (high - low);
}

export class LitSurface {
  readonly #triangles: Triangle[];
  readonly #isSheet: boolean[];
  readonly #tree: TriangleTree;
  readonly #radius: number;

  constructor(mesh: SurfaceMesh) {
    this.#triangles = trianglesOf(mesh);
    this.#isSheet = Array.from(mesh.partOf, (part) => mesh.parts[part].back !== insideMetal);
    this.#tree = new TriangleTree(mesh, 0, this.#triangles.length);
    this.#radius = enclosingRadius(this.#triangles, false);
  }

  /** What a wave of unit power scatters, at any wavenumber. A triangle is lit or dark as its centre is. */
  under({ direction, polarization, ellipticity = 0 }: PlaneWave): (k: number) => Radiator {
    const lit = this.#triangles.flatMap((triangle, t) => {
      const facing = -dot(triangle.normal, direction);
      const isLit = (this.#isSheet[t] ? Math.abs(facing) : facing) > 1e-9 && !this.#isShaded(t, direction);
      return isLit
        ? [{ corners: triangle.corners, area: times(triangle.normal, Math.sign(facing) * triangle.area) }]
        : [];
    });
    // η₀H, as its real and its imaginary part.
    const h = [cross(direction, polarization), times(polarization, ellipticity)].map((part) =>
      times(part, 1 / Math.hypot(1, ellipticity)),
    );
    return (k) => ({
      radius: this.#radius,
      halfSpace: false,
      field(polarAngle, azimuth) {
        const [theta, phi] = [polarAngle, azimuth].map((angle) => (angle * 180) / Math.PI);
        const w = times(minus(unitVector({ theta, phi }), direction), k);
        // S = ∫ n exp(jw·r) dS, and r E exp(jkr) = −jk/2π (S × η₀H)⊥.
        const sum = new Float64Array(6);
        for (const { corners, area } of lit) {
          meanPhasor(dot(w, corners[0]), dot(w, corners[1]), dot(w, corners[2]));
          for (let i = 0; i < 6; i++) sum[i] += area[i >> 1] * phasors[i & 1];
        }
        const [re, im] = [0, 1].map((part): Vec3 => [sum[part], sum[2 + part], sum[4 + part]]);
        const current = [minus(cross(re, h[0]), cross(im, h[1])), plus(cross(re, h[1]), cross(im, h[0]))];
        const along = (unit: Vec3): Complex =>
          multiply([0, -k / (2 * Math.PI)], [dot(current[0], unit), dot(current[1], unit)]);
        return {
          theta: along(unitVector({ theta: theta + 90, phi })),
          phi: along(unitVector({ theta: 90, phi: phi + 90 })),
        };
      },
    });
  }

  #isShaded(t: number, direction: Vec3): boolean {
    const { centre, size } = this.#triangles[t];
    const [from, to] = [1e-6 * size, 2 * this.#radius].map((distance) => minus(centre, times(direction, distance)));
    let isShaded = false;
    this.#tree.along(centre, direction, 1e-6 * size, (other) => {
      isShaded ||= other !== t && piercing(from, to, this.#triangles[other].corners, 1e-9) !== undefined;
    });
    return isShaded;
  }
}
