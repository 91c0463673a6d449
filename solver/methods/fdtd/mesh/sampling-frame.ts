import type { Axis, Vec3 } from '../../../geometry/vector.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import type { MeshAxis } from '../grid/mesh-axis.ts';
import type { Index, YeeMesh } from '../grid/yee-mesh.ts';
import { meshTolerance } from './placement.ts';

/** A point on the line along `axis` whose other two coordinates, in right-handed order, are u and v. */
export const lineOrigin = (axis: Axis, u: number, v: number): Vec3 =>
  axis === 0 ? [0, u, v] : axis === 1 ? [v, 0, u] : [u, v, 0];

/** Places in the unit square through which to cast lines: a Fibonacci lattice, so that no two share a row or a column. */
export const latticePlaces = Array.from({ length: 13 }, (_, n) => [(n + 0.5) / 13, (((5 * n + 2) % 13) + 0.5) / 13]);

interface View {
  line: number;
  cell: Chord;
  dualCell: Chord;
  vicinity: Chord;
  beside: readonly number[];
}

function viewFrom({ lines, first, last, isFlat }: MeshAxis, i: number, tolerance: number): View {
  const held = (j: number) => Math.max(first, Math.min(last, j));
  const between = (from: number, to: number): Chord => (isFlat ? [from - tolerance, to + tolerance] : [from, to]);
  const [before, line, after] = [-1, 0, 1].map((by) => lines[held(held(i) + by)]);
  const start = held(Math.min(i, last - 1));
  const cell = between(lines[start], lines[held(start + 1)]);
  const dualCell = between((before + line) / 2, (line + after) / 2);
  const beside = isFlat ? [line] : [...(i > first ? [line - tolerance] : []), ...(i < last ? [line + tolerance] : [])];
  return {
    line,
    cell,
    dualCell,
    vicinity: [Math.min(dualCell[0], cell[0]) - 4 * tolerance, cell[1] + 4 * tolerance],
    beside,
  };
}

/**
 * Where in space each mesh sample looks. It never looks outside the domain: a sample in the absorbing layers sees
 * what the nearest one inside sees, so that an object which touches an open face goes on for ever.
 */
export class SamplingFrame {
  readonly tolerance: number;
  /** For each line, and one past the last. */
  private readonly views: View[][];

  constructor(mesh: YeeMesh) {
    this.tolerance = meshTolerance(mesh);
    this.views = mesh.axes.map((axis) =>
      Array.from({ length: axis.nodes + 1 }, (_, i) => viewFrom(axis, i, this.tolerance)),
    );
  }

  private view(axis: Axis, i: number): View {
    return this.views[axis][Math.max(0, Math.min(i, this.views[axis].length - 1))];
  }

  /** A number for each edge, those just past the mesh included. */
  edgeKey(axis: Axis, index: Index): number {
    return axis + 3 * (index[0] + this.views[0].length * (index[1] + this.views[1].length * index[2]));
  }

  line(axis: Axis, i: number): number {
    return this.view(axis, i).line;
  }

  cell(axis: Axis, i: number): Chord {
    return this.view(axis, i).cell;
  }

  /** From the centre of the cell before line `i` to the centre of the cell after. */
  dualCell(axis: Axis, i: number): Chord {
    return this.view(axis, i).dualCell;
  }

  /** All that the samples of node `i` can see, and a little more. */
  vicinity(axis: Axis, i: number): Chord {
    return this.view(axis, i).vicinity;
  }

  /** Just to either side of line `i`, so that a surface that lies on the line is met. */
  besideLine(axis: Axis, i: number): readonly number[] {
    return this.view(axis, i).beside;
  }
}
