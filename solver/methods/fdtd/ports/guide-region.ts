// Which region of a port's cross-section is the guide. A port that is drawn wider than a bore also covers the space
// outside the shield, whose modes may be as slow as the guide's or slower, so the order of the modes cannot tell.

import { type Bounds, boundsHold, centreOf, diagonalOf, distanceBetween, unionOf } from '../../../geometry/bounds.ts';
import { acrossAxes } from '../../../geometry/vector.ts';
import type { GuideSection } from './guide-section.ts';
import { solveMode } from './mode-solver.ts';

/** Of k², with room for the mesh's error. A mode with a larger β² is bound to a conductor or a dielectric. */
const minBoundBetaSquared = 0.99;

function survey(section: GuideSection, frequency: number, k: number, report: () => void) {
  const { port, isEnclosed } = section;
  const { mesh } = section.voxels;
  const [u, v] = acrossAxes(port.axis);
  const cells = section.edges
    .flatMap((edge) => section.facesBeside(edge))
    .map((index) => ({ min: mesh.pointOf(index), max: mesh.pointOf(mesh.step(mesh.step(index, u, 1), v, 1)) }));
  const whole = { min: mesh.pointOf(section.low), max: mesh.pointOf(section.high) };
  const centre = { min: centreOf(whole), max: centreOf(whole) };
  const bounds = unionOf(cells);
  const betaSquared = solveMode(section, 1, frequency, k, report)?.betaSquared ?? -Infinity;
  const isWide = [u, v].some((a) => bounds.max[a] - bounds.min[a] > (whole.max[a] - whole.min[a]) / 2);
  const distance = cells.reduce((least, cell) => Math.min(least, distanceBetween(cell, centre)), Infinity);
  return {
    section,
    bounds,
    isEnclosed,
    betaSquared,
    /** In millionths of the port's size, so that equal distances are equal. */
    offCentre: Math.round((1e6 * distance) / diagonalOf(whole)),
    travels: betaSquared > 0,
    /** A small hole that is cut off, such as the inside of a hollow conductor, is no guide. */
    couldBeGuide: betaSquared > 0 || (isEnclosed && isWide),
    /** The drawing makes its mode, and the port's rim does not. */
    isDrawn: isEnclosed || betaSquared > minBoundBetaSquared * k * k,
  };
}

/**
 * The space around an enclosed guide is left out. Of the rest, one in which a wave travels at `frequency` comes first,
 * then one that guides it without the rim, then the nearest to the port's centre, then the slowest. `amongOthers` is its
 * extent, where another could have been meant.
 */
export function chooseRegion(
  whole: GuideSection,
  frequency: number,
  k: number,
  report: () => void,
): { section: GuideSection; amongOthers?: Bounds } {
  const regions = whole.regions();
  if (regions.length === 1) return { section: whole };
  const all = regions.map((region) => survey(region, frequency, k, report));
  const guides = all.filter(({ couldBeGuide }) => couldBeGuide);
  const candidates = guides.length > 0 ? guides : all;
  const [best] = candidates
    .filter(
      (own) => own.isEnclosed || !guides.some((other) => other.isEnclosed && boundsHold(own.bounds, other.bounds)),
    )
    .sort(
      (a, b) =>
        Number(b.travels) - Number(a.travels) ||
        Number(b.isDrawn) - Number(a.isDrawn) ||
        a.offCentre - b.offCentre ||
        Math.round((1e3 * (b.betaSquared - a.betaSquared)) / (k * k)),
    );
  return { section: best.section, amongOthers: candidates.length > 1 ? best.bounds : undefined };
}
