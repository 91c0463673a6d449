// Flat metal that is far thinner than it is wide. It needs one mesh line only, since `media/plates.ts` puts its
// thickness into the cells beside that line.

import { type Bounds, overlapOf } from '../../../geometry/bounds.ts';
import type { Facet } from '../../../geometry/feature-types.ts';
import type { Axis } from '../../../geometry/vector.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { metalFacets, spansBetween } from '../../../model/structure/metal-facets.ts';
import { MeshAxis } from '../grid/mesh-axis.ts';
import type { AxisConstraints } from './grading.ts';

export interface Plate {
  part: Part;
  normal: Axis;
  /** Its two faces, which are one for a sheet. */
  low: number;
  high: number;
  /** On the other two axes, these hold the plate. */
  bounds: Bounds;
}

/** Of the cell beside it. A thicker plate gets a line on each face. */
const maxThickness = 0.4;

function platesAmong(part: Part, facets: readonly Facet[]): Plate[] {
  return spansBetween(facets, facets, -1, 0)
    .filter(({ low, high, widths }) => high.at - low.at < Math.min(...widths))
    .map(({ low, high }) => ({
      part,
      normal: low.axis,
      low: low.at,
      high: high.at,
      bounds: overlapOf(low.bounds, high.bounds),
    }));
}

/** `noise` is a length that is rounding alone. */
export const platesOf = (parts: readonly Part[], noise: number): Plate[] =>
  metalFacets(parts, noise).flatMap((facets, i) => (isWall(parts[i]) ? [] : platesAmong(parts[i], facets)));

/** Whether both faces go to one line. */
export const liesOnOneLine = ({ low, high }: Plate, axis: MeshAxis): boolean =>
  !axis.isFlat && axis.nearest(low) === axis.nearest(high);

/**
 * The lines that `grade` gives with only one for each thin plate. That is on the face which lies on a dielectric, so
 * that a substrate keeps its height.
 */
export function linesWithPlates(
  { parts, tolerance }: { parts: readonly Part[]; tolerance: number },
  axis: Axis,
  constraints: AxisConstraints,
  grade: (constraints: AxisConstraints) => number[],
): number[] {
  const isNear = (a: number, b: number) => Math.abs(a - b) <= tolerance;
  const along = (facets: readonly Facet[]) => facets.filter((facet) => facet.axis === axis);
  const inMetal = metalFacets(parts, tolerance).map(along);
  const dielectrics = along(parts.flatMap(({ solid, isMetal }) => (isMetal ? [] : featuresOf(solid).facets)));
  const liesOn = (at: number, side: number) => dielectrics.some((face) => face.side === side && isNear(face.at, at));
  let thin = parts
    .flatMap((part, i) => (isWall(part) ? [] : platesAmong(part, inMetal[i])))
    .filter(({ low, high }) => high - low > 2 * tolerance)
    .map((plate) => {
      const isUnder = liesOn(plate.high, -1) && !liesOn(plate.low, 1);
      return { plate, base: isUnder ? plate.high : plate.low, spare: isUnder ? plate.low : plate.high };
    });
  for (;;) {
    const byPart = Map.groupBy(thin, ({ plate }) => plate.part);
    const needed = new Set(
      inMetal.flatMap((facets, i) =>
        facets.map(({ at }) => at).filter((at) => !byPart.get(parts[i])?.some(({ spare }) => spare === at)),
      ),
    );
    const spares = [...new Set(thin.map(({ spare }) => spare))];
    const graded = grade({
      ...constraints,
      lines: constraints.lines.filter(({ at }) => needed.has(at) || !spares.some((spare) => isNear(at, spare))),
    });
    const meshAxis = new MeshAxis(graded, ['pec', 'pec'], 0);
    const fitting = thin.filter(({ plate, base, spare }) => {
      const cell = meshAxis.primal(meshAxis.nearest(base) - Number(spare < base));
      return liesOnOneLine(plate, meshAxis) && plate.high - plate.low <= maxThickness * cell;
    });
    if (fitting.length === thin.length) return graded;
    thin = fitting;
  }
}
