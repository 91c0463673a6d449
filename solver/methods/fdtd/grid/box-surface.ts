// The sides of a box of cells, as pairs of samples: each tangential E on a side, with the H half a cell outside it.
// These pairs are all that joins the inside to the outside, so on the mesh they give the exact flux through the box,
// the exact equivalent currents on it (a Huygens surface), and the exact boundary of a TF/SF source.
import { type Axis, acrossAxes, axes, perAxis } from '../../../geometry/vector.ts';
import type { Index, Slot, YeeMesh } from './yee-mesh.ts';

/** The pairs of one polarisation on one side: a grid with `along` fastest. */
export interface Panel {
  normal: Axis;
  /** The directions of E and of H. */
  along: Axis;
  across: Axis;
  /** n × H along `along` is this times H, and E × n along `across` this times E. */
  sign: number;
  /** Where E and H lie on the normal axis. */
  depths: readonly [electric: number, magnetic: number];
  columns: { at: number; width: number }[];
  rows: { at: number; width: number }[];
  /** Of its first pair among all. */
  offset: number;
}

export interface BoxSurface {
  panels: Panel[];
  /** An E and then an H for each pair. */
  slots: Slot[];
  min: Index;
  max: Index;
}

export const isOpenSide = (mesh: YeeMesh, axis: Axis, side: 0 | 1): boolean =>
  !mesh.axes[axis].isFlat && ['open', 'mur'].includes(mesh.axes[axis].boundaries[side]);

/** The corners of the box that lies `inset` cells within the open faces, and reaches all others. */
export function insetCorners(mesh: YeeMesh, inset: number): [min: Index, max: Index] {
  return [
    perAxis((axis) => mesh.axes[axis].first + (isOpenSide(mesh, axis, 0) ? inset : 0)),
    perAxis((axis) => mesh.axes[axis].last - (isOpenSide(mesh, axis, 1) ? inset : 0)),
  ];
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

/** It has a side toward each open face that is wanted. */
export function boxSurface(mesh: YeeMesh, inset: number, isWanted = (_axis: Axis, _side: 0 | 1) => true): BoxSurface {
  const [min, max] = insetCorners(mesh, inset);
  const surface: BoxSurface = { panels: [], slots: [], min, max };
  function addPanel(normal: Axis, side: 0 | 1, along: Axis, across: Axis): void {
    const [line, outside] = side ? [max[normal], max[normal]] : [min[normal], min[normal] - 1];
    const cells = mesh.axes[along].isFlat ? [0] : range(min[along], max[along]);
    const lines = range(min[across] + Number(mesh.axes[across].isPeriodic), max[across] + 1);
    surface.panels.push({
      normal,
      along,
      across,
      sign: (along === acrossAxes(normal)[0]) === (side === 0) ? 1 : -1,
      depths: [mesh.axes[normal].lines[line], mesh.axes[normal].centre(outside)],
      columns: cells.map((i) => ({ at: mesh.axes[along].centre(i), width: mesh.axes[along].primal(i) })),
      rows: lines.map((i) => ({ at: mesh.axes[across].lines[i], width: mesh.axes[across].dual(i) })),
      offset: surface.slots.length / 2,
    });
    for (const row of lines) {
      for (const column of cells) {
        const at = (depth: number) => perAxis((axis) => (axis === normal ? depth : axis === along ? column : row));
        surface.slots.push(mesh.edge(along, at(line)), mesh.face(across, at(outside)));
      }
    }
  }
  for (const normal of axes) {
    const [u, v] = acrossAxes(normal);
    for (const side of [0, 1] as const) {
      if (!isOpenSide(mesh, normal, side) || !isWanted(normal, side)) continue;
      addPanel(normal, side, u, v);
      addPanel(normal, side, v, u);
    }
  }
  return surface;
}

/** ∮ Re(E × η₀H*)·n dS, from the phasors of the surface's slots. */
export function outflow({ panels }: BoxSurface, fields: Float32Array): number {
  let sum = 0;
  for (const { rows, columns, sign, offset } of panels) {
    let at = 4 * offset;
    for (const row of rows) {
      for (const column of columns) {
        sum -= sign * row.width * column.width * (fields[at] * fields[at + 2] + fields[at + 1] * fields[at + 3]);
        at += 4;
      }
    }
  }
  return sum;
}
