// The conductors that stand free in a cross-section. Each adds a TEM mode.

import { boundsOfPoints, centreOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { acrossAxes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { type Index, shifted } from '../grid/yee-mesh.ts';
import type { GuideSection } from './guide-section.ts';

export class InnerConductors {
  readonly centres: Vec3[];
  /** Each conductor's node. All the nodes that metal joins go by one number, and the outer conductor's is the first. */
  private readonly nodes: number[];
  /** A tree of edges from the outer conductor to every node, with their signed lengths. */
  private readonly tree: { from: number; to: number; unknown: number; length: number }[] = [];

  constructor({ voxels, port, low, high, edges }: GuideSection) {
    const { mesh } = voxels;
    const [u, v] = acrossAxes(port.axis);
    const width = high[u] - low[u] + 1;
    const numberOf = (index: Index) => index[u] - low[u] + width * (index[v] - low[v]);
    const plane = Array.from({ length: numberOf(high) + 1 }, (_, n) =>
      perAxis((axis) => low[axis] + (axis === u ? n % width : axis === v ? Math.floor(n / width) : 0)),
    );
    const open = new Set(edges.map(({ axis, index }) => mesh.edge(axis, index)));
    const sets = new DisjointSets(plane.length);
    for (const index of plane) {
      for (const axis of [u, v])
        if (index[axis] < high[axis] && !open.has(mesh.edge(axis, index)))
          sets.join(numberOf(index), numberOf(shifted(index, axis, 1)));
    }
    const members = Map.groupBy(plane, (_, n) => sets.find(n));
    // A thin conductor may hold one node alone.
    const metal = [...members].filter(([, own]) => own.length > 1 || voxels.isMetalEdge(port.axis, own[0]));
    this.nodes = metal.slice(1).map(([node]) => node);
    this.centres = metal.slice(1).map(([, own]) => centreOf(boundsOfPoints(own.map((index) => mesh.pointOf(index)))));
    if (this.nodes.length < 2) return;

    const steps = edges.flatMap(({ axis, index }, unknown) => {
      const [from, to] = [index, mesh.step(index, axis, 1)].map((end) => sets.find(numberOf(end)));
      const length = mesh.edgeLength(axis, index);
      return [
        { from, to, unknown, length },
        { from: to, to: from, unknown, length: -length },
      ];
    });
    const leaving = Map.groupBy(steps, ({ from }) => from);
    const reached = new Set([metal[0][0]]);
    for (const node of reached) {
      for (const step of leaving.get(node) ?? []) {
        if (!reached.has(step.to)) this.tree.push(step);
        reached.add(step.to);
      }
    }
  }

  /** Against the outer conductor, where there are several inner ones. */
  voltagesOf(electric: Float64Array): number[] {
    const potentials = new Map<number, number>();
    for (const { from, to, unknown, length } of this.tree)
      potentials.set(to, (potentials.get(from) ?? 0) - length * electric[unknown]);
    return this.nodes.map((node) => potentials.get(node) ?? 0);
  }
}
