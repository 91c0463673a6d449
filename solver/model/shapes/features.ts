// The faces of a solid that mesh lines can follow, and the parts that they cannot.

import { axisAlong, mapPoint } from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsMeet, boundsOfPoints, diagonalOf, grown, overlapOf } from '../../geometry/bounds.ts';
import { type Curve, cornerCosine, type Facet, type Features, facetAt } from '../../geometry/feature-types.ts';
import { meshFeatures } from '../../geometry/mesh-features.ts';
import { areaVector, sidesOf, signedArea, type Vec2 } from '../../geometry/outline.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  cross,
  distance,
  dot,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  unitVectors,
  type Vec3,
} from '../../geometry/vector.ts';
import type { BooleanSolid, Form, Revolution, Solid } from '../scene/scene.ts';
import { shapeOf } from './shape.ts';
import { boundsOfRevolution, uprightAxes } from './swept-shapes.ts';

const endFacets = (bounds: Bounds, on: readonly Axis[]): Facet[] =>
  on.flatMap((axis) => [facetAt(axis, bounds.min[axis], -1, bounds), facetAt(axis, bounds.max[axis], 1, bounds)]);

const otherAxes = (upright: readonly Axis[]) => axes.filter((axis) => !upright.includes(axis));

function prismFeatures(points: readonly Vec3[], along: Vec3, bounds: Bounds, upright: readonly Axis[]): Features {
  const area = areaVector(points);
  const sides = sidesOf(points);
  // The radius of a circle, and the width of a strip.
  const width = (2 * norm(area)) / sides.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const tangents = sides.map(([a, b]) => normalized(minus(b, a)));
  const lengths = sides.map(([a, b]) => distance(a, b));
  const tips = points
    .map((point, i) => ({ point, length: Math.min(lengths[i], lengths.at(i - 1) ?? 0) }))
    .filter(({ point }, i) => dot(tangents[i], tangents.at(i - 1) ?? point) < 1e-9);
  if (upright.length === 0) {
    const radius = norm(along) > 0 ? Math.min(width, Math.max(norm(along), width / 4)) : width;
    // A sheet that is turned about an axis, with each side along it or square to it, varies along it at its ends only.
    const isSquareTo = (axis: Axis) => (direction: Vec3) => Math.abs(direction[axis]) < 1e-9;
    const even = axes.filter(
      (axis) =>
        norm(along) === 0 &&
        isSquareTo(axis)(normalized(area)) &&
        tangents.every((tangent) => isSquareTo(axis)(tangent) || axisAlong(tangent) === axis),
    );
    const ends = sides.flatMap(([a, b], i) => {
      const outward = cross(tangents[i], area);
      const axis = even.find((each) => isSquareTo(each)(tangents[i]));
      return axis === undefined ? [] : facetAt(axis, a[axis], outward[axis] > 0 ? 1 : -1, boundsOfPoints([a, b]));
    });
    return { facets: ends, curves: [{ bounds, radius, axes: otherAxes(even) }], tips };
  }
  const facets = endFacets(bounds, upright);
  // The slanted sides between one face and the next.
  const runs: Vec3[][] = [[]];
  sides.forEach(([a, b], i) => {
    const corners = [a, b, plus(a, along)];
    const outward = cross(tangents[i], area);
    const axis = axisAlong(outward);
    const hasCorner = [i - 1, (i + 1) % sides.length].some(
      (next) => dot(tangents[i], tangents.at(next) ?? a) < cornerCosine,
    );
    if (axis === undefined) runs[runs.length - 1].push(...corners);
    else if (hasCorner || lengths[i] > width) {
      facets.push(facetAt(axis, a[axis], outward[axis] > 0 ? 1 : -1, boundsOfPoints(corners)));
      runs.push([]);
    }
  });
  if (runs.length > 1) runs[0].push(...(runs.pop() ?? []));
  return {
    facets,
    tips,
    curves: runs
      .filter((run) => run.length > 0)
      .map((run) => ({ bounds: boundsOfPoints(run), radius: width, axes: otherAxes(upright) })),
  };
}

function revolutionFeatures(solid: Omit<Form<Revolution>, 'type'>): Features {
  const { frame, profile } = solid;
  const [across, along] = [Math.min(norm(frame.basis[0]), norm(frame.basis[1])), norm(frame.basis[2])];
  const upright = uprightAxes(frame);
  const sides = sidesOf(profile).filter(([a, b]) => a[0] > 0 || b[0] > 0);
  const boundsOf = (points: Vec2[]) => boundsOfRevolution({ ...solid, profile: points });
  const facets = upright.flatMap((axis) =>
    sides
      .filter(([a, b]) => a[1] === b[1])
      .map(([a, b]) =>
        facetAt(
          axis,
          mapPoint(frame, [0, 0, a[1]])[axis],
          (a[0] - b[0]) * frame.basis[2][axis] > 0 ? 1 : -1,
          boundsOf([a, b]),
        ),
      ),
  );
  const curves: Curve[] = sides
    .filter(([a, b]) => a[0] === b[0])
    .map(([a, b]) => ({ bounds: boundsOf([a, b]), radius: a[0] * across, axes: otherAxes(upright) }));
  const slanted = sides.filter(([a, b]) => a[0] !== b[0] && a[1] !== b[1]).flat();
  if (slanted.length > 0) {
    const reach = across * Math.max(...slanted.map(([r]) => r));
    const outline = sides.reduce((sum, [a, b]) => sum + Math.hypot((a[0] - b[0]) * across, (a[1] - b[1]) * along), 0);
    const width = (2 * signedArea(profile) * across * along) / outline;
    curves.push({ bounds: boundsOf(slanted), radius: Math.max(reach / 4, Math.min(reach, width)), axes });
  }
  const length = diagonalOf(boundsOf(profile));
  const onAxis = sides.flatMap(([a, b]) => (a[1] === b[1] ? [] : [a, b])).filter(([r]) => r === 0);
  return { facets, curves, tips: onAxis.map(([, z]) => ({ point: mapPoint(frame, [0, 0, z]), length })) };
}

const maxProbes = 16;

/** Places across a face at which to look for it: between the other faces that cross it, and evenly for curves. */
function probes({ min, max }: Bounds, axis: Axis, all: readonly Facet[]): number[] {
  if (min[axis] === max[axis]) return [min[axis]];
  const crossing = all.filter((facet) => facet.axis === axis && facet.at > min[axis] && facet.at < max[axis]);
  const cuts = [...new Set([min[axis], max[axis], ...crossing.map(({ at }) => at)])].sort((a, b) => a - b);
  const between = cuts.slice(1).map((to, i) => (cuts[i] + to) / 2);
  const even = [0.5, 0.002, 0.2, 0.8, 0.998].map((fraction) => min[axis] + fraction * (max[axis] - min[axis]));
  return [...even, ...between.filter((_, i) => i % Math.ceil(between.length / maxProbes) === 0)];
}

/** A tool's faces are turned inside out, and faces that the result does not have are dropped. */
function booleanFeatures(solid: Form<BooleanSolid>): Features {
  const { bounds } = shapeOf(solid);
  const skin = 1e-8 * diagonalOf(bounds);
  const reach = grown(bounds, skin);
  const children = solid.children.map(featuresOf);
  const all = children
    .flatMap(({ facets }, i) =>
      facets.map((facet) => ({ ...facet, sign: solid.type === 'subtract' && i > 0 ? -1 : 1 })),
    )
    .filter((facet) => boundsMeet(facet.bounds, reach))
    // A hole in a sheet has no face in the sheet's plane.
    .filter(({ axis, sign }) => sign > 0 || bounds.min[axis] < bounds.max[axis])
    .map(({ axis, at, side, sign, bounds: own }) =>
      facetAt(axis, at, side * sign > 0 ? 1 : -1, overlapOf(own, bounds)),
    );
  const shape = shapeOf(solid, skin);
  function isThere({ axis, at, side, bounds: face }: Facet): boolean {
    const [u, v] = acrossAxes(axis);
    const direction = unitVectors[axis];
    const endsThere = (p: number, q: number) =>
      shape
        .chords(
          perAxis((a) => (a === axis ? at : a === u ? p : q)),
          direction,
        )
        .some((chord) => Math.abs(chord[side > 0 ? 1 : 0]) <= 4 * skin);
    const alongV = probes(face, v, all);
    return probes(face, u, all).some((p) => alongV.some((q) => endsThere(p, q)));
  }
  const curves = children.flatMap((child) => child.curves).filter((curve) => boundsMeet(curve.bounds, reach));
  return {
    facets: all.filter(isThere),
    tips: children
      .flatMap(({ tips = [] }) => tips)
      .filter(({ point }) => Math.abs(shape.signedDistance(point)) <= 4 * skin),
    curves: curves.map((curve) => ({ ...curve, bounds: overlapOf(curve.bounds, bounds) })),
  };
}

function findFeatures(solid: Form<Solid>): Features {
  const { bounds, extrudedAlong } = shapeOf(solid);
  const round = (radius: number, within = bounds) => ({ bounds: within, radius, axes: otherAxes(extrudedAlong) });
  switch (solid.type) {
    case 'box':
      return { facets: endFacets(bounds, axes), curves: [] };
    case 'sphere':
    case 'cylinder':
      return { facets: endFacets(bounds, extrudedAlong), curves: [round(solid.radius)] };
    case 'ellipsoid':
      return { facets: [], curves: [round(Math.min(...solid.frame.basis.map(norm)))] };
    case 'disc': {
      const { frame, hole } = solid;
      const radius = Math.min(norm(frame.basis[0]), norm(frame.basis[1]));
      const rim = (fraction: number) =>
        round(fraction * radius, boundsOfRevolution({ frame, profile: [[fraction, 0]], angle: 360 }));
      return { facets: endFacets(bounds, extrudedAlong), curves: [1, hole].filter(Boolean).map(rim) };
    }
    case 'polygon':
      return prismFeatures(solid.points, [0, 0, 0], bounds, extrudedAlong);
    case 'extrude':
      return prismFeatures(solid.points, solid.along, bounds, extrudedAlong);
    case 'revolve':
      return revolutionFeatures(solid);
    case 'voxels':
      return { facets: [], curves: [round(Math.min(...minus(bounds.max, bounds.min)) / 2)] };
    case 'mesh':
      return meshFeatures(solid);
    default:
      return booleanFeatures(solid);
  }
}

const found = new WeakMap<object, Features>();

export function featuresOf(solid: Form<Solid>): Features {
  const key = solid.type === 'mesh' ? solid.positions : solid;
  const features = found.get(key) ?? findFeatures(solid);
  found.set(key, features);
  return features;
}
