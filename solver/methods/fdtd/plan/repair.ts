// Where a mesh turns out to short, part or lose metal that matters, it is made again with finer cells at that place.

import { type Diagnostic, infoAt, isError, type Refusal } from '../../../base/diagnostic.ts';
import { counted, formatDuration, formatLength } from '../../../base/format.ts';
import { centreOf, distanceBetween, grown } from '../../../geometry/bounds.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { Resources } from '../../../results/solver.ts';
import { Disconnection } from '../media/connectivity.ts';
import type { MeshedScene, Repair } from '../mesh/build-mesh.ts';
import { type FdtdPlan, planFdtd } from './plan.ts';

/** Each at least halves the cells at a place. */
const maxRepairs = 4;

export type MeshedPlan = FdtdPlan & { meshed: MeshedScene };

function repairOf({ mesh, floor }: MeshedScene, { path, related = [], places = [] }: Diagnostic): Repair[] {
  return places.map((place) => {
    const sizes = mesh.sizesAt(mesh.coordinatesOf(centreOf(place))).filter((_, axis) => !mesh.axes[axis].isFlat);
    const cell = Math.max(...sizes);
    // A gap that is known needs one cell across it, and none along it.
    const gap = floor?.unresolved.find(
      ({ kind, parts, place: own, width, isSpurious }) =>
        kind === 'gap' &&
        parts.every(({ solid }) => [path, ...related].includes(solid.path)) &&
        distanceBetween(own, place) < cell &&
        width < Math.min(...sizes) &&
        !isSpurious?.(),
    );
    return gap
      ? { place: gap.place, cell: gap.maxCell ?? gap.width, path, gap }
      : { place: grown(place, cell / 2), cell: cell / 2, path };
  });
}

function describe(repairs: readonly Repair[], { meshed: { scene }, estimate }: MeshedPlan): Diagnostic {
  const finest = repairs.reduce((a, b) => (b.cell < a.cell ? b : a));
  const message =
    `To keep the metal's connections, the mesh is refined at ${counted(repairs.length, 'place')}, to cells of ` +
    `${formatLength(finest.cell, scene.unit, 2)}. The run may then take ${formatDuration(estimate?.seconds ?? 0)}.`;
  return { ...infoAt(finest.path, message), places: repairs.map(({ place }) => place) };
}

/**
 * What `lay` makes of the first mesh on which it throws no `Disconnection`, beginning with the plan's. `notes` say how
 * that differs from the plan's. Where no mesh will do, it throws what was wrong with the plan's.
 */
export function withRepairs<Laid>(
  scene: Scene,
  resources: Resources,
  planned: MeshedPlan,
  lay: (plan: MeshedPlan) => Laid,
): { laid: Laid; notes: Diagnostic[] } {
  const repairs: Repair[] = [];
  let first: Refusal | undefined;
  for (let plan = planned, tries = 0; ; tries++) {
    try {
      return { laid: lay(plan), notes: tries > 0 ? [describe(repairs, plan)] : [] };
    } catch (error) {
      if (!(error instanceof Disconnection)) throw error;
      first ??= error;
      if (!plan.meshed.floor || tries === maxRepairs) throw first;
      const { meshed: failed } = plan;
      repairs.push(...error.faults.flatMap((fault) => repairOf(failed, fault)));
      const { meshed, ...rest } = planFdtd(scene, resources, repairs);
      if (!meshed || rest.diagnostics.some(isError)) throw first;
      plan = { ...rest, meshed };
    }
  }
}
