// The work plane's grid and the three axes.

import * as three from 'three';
import { axes, dot, plus, times } from '../../solver/geometry/vector.ts';
import { onPlane, type View } from '../editing/view.ts';
import { unitAlong, type WorkPlane } from '../editing/work-plane.ts';
import type { Palette } from '../report/charts/palette.ts';
import { geometryOf } from '../view/surfaces.ts';

const cellsPerMajor = 5;
/** Cells from the middle to the edge: enough for a 4K screen. */
const extent = 200;

/** Some rasterisers drop the whole of a line that passes behind the eye, so each is made of pieces this many cells long. */
const piece = 25;
const pieceEnds = Array.from({ length: (2 * extent) / piece }, (_, i) => [
  i * piece - extent,
  (i + 1) * piece - extent,
]).flat();

function latticeOfLines(isMajor: boolean): three.LineSegments<three.BufferGeometry, three.LineBasicMaterial> {
  const lines = Array.from({ length: 2 * extent + 1 }, (_, i) => i - extent).filter(
    (i) => (i % cellsPerMajor === 0) === isMajor,
  );
  const geometry = geometryOf(
    lines.flatMap((i) => [...pieceEnds.flatMap((j) => [i, j, 0]), ...pieceEnds.flatMap((j) => [j, i, 0])]),
  );
  const opacity = isMajor ? 0.2 : 0.075;
  return new three.LineSegments(
    geometry,
    new three.LineBasicMaterial({ transparent: true, opacity, depthWrite: false }),
  );
}

export class Grid extends three.Group {
  private readonly lattices = [latticeOfLines(false), latticeOfLines(true)];
  private readonly axisLines = axes.map((axis) => {
    const geometry = geometryOf(pieceEnds.flatMap((end) => times(unitAlong(axis), end)));
    return new three.LineSegments(
      geometry,
      new three.LineBasicMaterial({ transparent: true, opacity: 0.55, depthWrite: false }),
    );
  });

  constructor() {
    super();
    this.add(...this.lattices, ...this.axisLines);
  }

  /** Lays the grid under the middle of the view, so that it never runs out. */
  follow(view: View, { origin, basis }: WorkPlane, step: number, palette: Palette): void {
    const major = step * cellsPerMajor;
    const under = onPlane({ origin: view.centre, direction: view.forward }, origin, basis[2]) ?? origin;
    const middle = basis
      .slice(0, 2)
      .reduce((sum, way) => plus(sum, times(way, Math.round(dot(under, way) / major) * major)), origin);
    const [u, v] = basis.map((way) => new three.Vector3(...way));
    for (const lattice of this.lattices) {
      lattice.setRotationFromMatrix(new three.Matrix4().makeBasis(u, v, u.clone().cross(v)));
      lattice.position.set(...middle);
      lattice.scale.setScalar(step);
      lattice.material.color.set(palette.grid);
    }
    for (const axis of axes) {
      const line = this.axisLines[axis];
      line.position.setComponent(axis, view.centre[axis]);
      line.scale.setScalar(step);
      line.material.color.set(palette.axes[axis]);
    }
  }
}
