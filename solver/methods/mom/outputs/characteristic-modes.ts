// Characteristic modes, X J = λ R J (Harrington and Mautz, IEEE Trans. AP-19, 1971), found from how the structure scatters
// standing waves (Gustafsson and others, AP-70, 2022). If the columns of F are the voltages that such waves induce,
// weighted so that R = F Fᵀ, then T = Fᵀ Z⁻¹ F has real eigenvectors, and the eigenvalues 1/(1 + jλ).

import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { eta0 } from '../../../base/constants.ts';
import { times, type Vec3 } from '../../../geometry/vector.ts';
import { abs, type Complex, divide } from '../../../linalg/complex.ts';
import { transposedProduct } from '../../../linalg/complex-vector.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';
import type { PlaneWave } from '../../../model/scene/scene.ts';
import { unitVector } from '../../../post/pattern.ts';
import type { CharacteristicMode } from '../../../results/field-results.ts';
import type { OnProgress } from '../../../runtime/progress.ts';
import { degreeFor } from '../plan/mode-scope.ts';
import { superpose } from '../wires/wire-basis.ts';

export interface Scatterer {
  k: number;
  /** Of a sphere that holds it and its image. */
  radius: number;
  centre: Vec3;
  hasGround: boolean;
  /** The voltages that a wave induces, and the right-hand side where that differs from them. */
  induced(wave: PlaneWave): Float64Array;
  rhs?(wave: PlaneWave): Float64Array;
  solve(rightHandSides: readonly Float64Array[], onProgress: OnProgress): void;
}

export interface SolvedMode {
  figures: CharacteristicMode;
  /** The unknowns of a current that radiates 1 W. */
  solution: Float64Array;
}

/** Modes weaker than this fraction of the strongest are lost in the error of the others. */
const minRelativeSignificance = 1e-6;
/** Modes beyond those wanted, so that the last wanted one is not parted from those degenerate with it. */
const extraModes = 8;

/** The cosine and the sine wave of each direction and polarisation, about the scatterer's centre. */
function standingWaves(
  { k, radius, centre, hasGround }: Scatterer,
  voltagesOf: Scatterer['induced'],
  report: () => void,
): Float64Array[] {
  const count = degreeFor(k * radius) + 1;
  const { points, weights } = gaussLegendre(hasGround ? count + (count & 1) : count);
  const columns: Float64Array[] = [];
  for (const [i, cosine] of points.entries()) {
    for (let j = 0; j < count && (cosine > 0 || !hasGround); j++) {
      report();
      const [theta, phi] = [(Math.acos(cosine) * 180) / Math.PI, (180 * j) / count];
      const direction = times(unitVector({ theta, phi }), -1);
      // R = k²η/16π² ∮ V Vᴴ dΩ, and each pair of opposite waves stands for 4π w/count of the sphere.
      const half = (k / 2) * Math.sqrt((eta0 * weights[i]) / (4 * Math.PI * count));
      const phase =
        k * (direction[0] * centre[0] + direction[1] * centre[1] + (hasGround ? 0 : direction[2] * centre[2]));
      const [c, s] = [half * Math.cos(phase), half * Math.sin(phase)];
      for (const polarization of [unitVector({ theta: theta + 90, phi }), unitVector({ theta: 90, phi: phi + 90 })]) {
        const [[x, y, z], [px, py, pz]] = [direction, polarization];
        // Over a ground, a wave is reversed by sending back its reflection.
        const reversed: PlaneWave = hasGround
          ? { direction: [-x, -y, z], polarization: [-px, -py, pz], amplitude: 1 }
          : { direction: [-x, -y, -z], polarization, amplitude: 1 };
        const pair = [voltagesOf({ direction, polarization, amplitude: 1 }), voltagesOf(reversed)];
        columns.push(
          superpose(pair, [
            [c, s],
            [c, -s],
          ]),
          superpose(pair, [
            [s, -c],
            [s, c],
          ]),
        );
      }
    }
  }
  return columns;
}

/** In ascending order of their eigenvalues. */
const eigenvectorsOf = (symmetric: Matrix) =>
  new EigenvalueDecomposition(symmetric, { assumeSymmetric: true }).eigenvectorMatrix;

/** The most significant first. */
export function characteristicModes(scatterer: Scatterer, count: number, onProgress: OnProgress): SolvedMode[] {
  const voltages = standingWaves(scatterer, scatterer.induced, () => onProgress(0));
  const currents = scatterer.rhs
    ? standingWaves(scatterer, scatterer.rhs, () => onProgress(0))
    : voltages.map((column) => column.slice());
  scatterer.solve(currents, onProgress);
  const size = voltages.length;
  const parts = [new Matrix(size, size), new Matrix(size, size)];
  for (let i = 0; i < size; i++) {
    onProgress(1);
    for (let j = 0; j <= i; j++) {
      for (const [part, value] of transposedProduct(voltages[i], currents[j]).entries())
        parts[part].set(i, j, value).set(j, i, value);
    }
  }
  // Tᴴ T picks out the strong modes, but cannot tell λ from −λ. A blend of T's two parts then does.
  const [re, im] = parts;
  const strong = eigenvectorsOf(re.mmul(re).add(im.mmul(im))).subMatrix(
    0,
    size - 1,
    Math.max(0, size - count - extraModes),
    size - 1,
  );
  const within = (basis: Matrix) => parts.map((part) => basis.transpose().mmul(part.mmul(basis)));
  const [blendRe, blendIm] = within(strong);
  const vectors = strong.mmul(eigenvectorsOf(blendRe.add(blendIm.mul(Math.SQRT2))));
  const [valuesRe, valuesIm] = within(vectors).map((part) => part.diag());
  const modes = valuesRe.map((value, i) => ({ t: [value, valuesIm[i]] as Complex, vector: vectors.getColumn(i) }));
  modes.sort((a, b) => abs(b.t) - abs(a.t));
  return modes
    .slice(0, count)
    .filter(({ t }) => abs(t) > minRelativeSignificance * abs(modes[0].t))
    .map(({ t, vector }) => {
      // Loss adds to the real part of 1/t alone.
      const eigenvalue = divide([1, 0], t)[1];
      const angle = 180 - (Math.atan(eigenvalue) * 180) / Math.PI;
      return {
        figures: { eigenvalue, significance: 1 / Math.hypot(1, eigenvalue), angle },
        solution: superpose(
          currents,
          vector.map((coefficient) => divide([Math.SQRT2 * coefficient, 0], t)),
        ),
      };
    })
    .sort((a, b) => b.figures.significance - a.figures.significance);
}
