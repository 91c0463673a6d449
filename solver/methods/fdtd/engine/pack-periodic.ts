// Along a periodic axis, the H beyond the last line is that of the first cell, and the E on the first line is that
// of the last. Each is copied as soon as it is known.
import { op, partPitch } from './format.ts';
import type { Packing } from './packing.ts';

export function packPeriodic({ operator: { mesh }, fields, programs }: Packing): void {
  const [x, y, z] = mesh.order.map((axis) => mesh.axes[axis]);
  if (y.isPeriodic) programs.require({ j: 0, k: 0 }, { j: y.cells, k: 0 });
  if (z.isPeriodic) programs.require({ j: 0, k: 0 }, { j: 0, k: z.cells });
  const rowAt = (j: number, k: number) => j + k * y.nodes;
  const copyRow = (field: 'electric' | 'magnetic', to: number, from: number, components: number[]) =>
    components.flatMap((c) => [
      op.copyRow,
      fields.rowAddress(to, field) + partPitch * c,
      fields.rowAddress(from, field) + partPitch * c,
    ]);

  for (let k = 0; k < z.nodes; k++) {
    for (let j = 0; j < y.nodes; j++) {
      const [place, row] = [{ j, k }, rowAt(j, k)];
      if (x.isPeriodic) {
        const at = (i: number, offset: number) => fields.addressOf(6 * (row * x.nodes + i) + offset + mesh.order[1]);
        programs.add(place, 'wrapH', [op.copySamples, at(x.cells, 3), at(0, 3)]);
        programs.add(place, 'wrapE', [op.copySamples, at(0, 0), at(x.cells, 0)]);
      }
      const [endsY, endsZ] = [y.isPeriodic && j === y.cells, z.isPeriodic && k === z.cells];
      if (endsY) {
        programs.add(place, 'wrapH', copyRow('magnetic', row, rowAt(0, k), [0, 2]));
        programs.add(place, 'wrapE', copyRow('electric', rowAt(0, k), row, [0, 2]));
      }
      if (endsZ) {
        programs.add(place, 'wrapH', copyRow('magnetic', row, rowAt(j, 0), [0, 1]));
        programs.add(place, 'wrapE', copyRow('electric', rowAt(j, 0), row, [0, 1]));
      }
      if (endsY && endsZ) programs.add(place, 'wrapE', copyRow('electric', 0, row, [0]));
    }
  }
}
