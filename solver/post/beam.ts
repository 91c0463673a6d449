// The shape of the main beam. Angles are in degrees.
import { plus, times, type Vec3 } from '../geometry/vector.ts';
import type { FarField } from '../results/run.ts';
import { type Direction, directionOf, unitVector } from './pattern.ts';

type Height = (direction: Direction) => number;

/** Stands for a perfect null behind, in dB. */
const highestFrontToBack = 99;
/** Nearer the zenith than this, azimuth says nothing of a beam's width or its back. */
const overhead = 5;

/** The angle between the half-power points on either side of 0, if the cut has them. */
function widthOf(cut: (angle: number) => number, step: number): number | undefined {
  const half = cut(0) / 2;
  function edge(sign: number): number {
    let outside = step;
    while (outside < 360 && cut(sign * outside) > half) outside += step;
    let inside = outside - step;
    while (outside - inside > 0.005) {
      const middle = (inside + outside) / 2;
      if (cut(sign * middle) > half) inside = middle;
      else outside = middle;
    }
    return (inside + outside) / 2;
  }
  const width = edge(1) + edge(-1);
  return width < 360 ? Math.round(100 * width) / 100 : undefined;
}

/** `height` is the intensity. No lobe is as narrow as `step`. */
export function beamFigures(
  height: Height,
  peak: Direction,
  halfSpace: boolean,
  step: number,
): Pick<FarField, 'frontToBack' | 'beamwidthTheta' | 'beamwidthPhi'> {
  const { theta, phi } = peak;
  const greatCircle = (tangent: Vec3) => (angle: number) => {
    const radians = (angle * Math.PI) / 180;
    const direction = directionOf(plus(times(unitVector(peak), Math.cos(radians)), times(tangent, Math.sin(radians))));
    return halfSpace && direction.theta > 90 + 1e-9 ? 0 : height(direction);
  };
  const isSlanted = halfSpace && theta > overhead;
  const across = isSlanted
    ? (angle: number) => height({ theta, phi: phi + angle })
    : greatCircle(unitVector({ theta: 90, phi: phi + 90 }));
  const back = height({ theta: halfSpace ? theta : 180 - theta, phi: phi + 180 });
  return {
    frontToBack:
      halfSpace && !isSlanted ? undefined : Math.min(highestFrontToBack, 10 * Math.log10(height(peak) / back)),
    beamwidthTheta: widthOf(greatCircle(unitVector({ theta: theta + 90, phi })), step),
    beamwidthPhi: widthOf(across, step),
  };
}
