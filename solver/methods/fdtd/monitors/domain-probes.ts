import { seededRandom } from '../../../base/seeded-random.ts';
import { axes, perAxis } from '../../../geometry/vector.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { Instruments, Probe } from './monitors.ts';

const [witnessCount, samplesEach] = [48, 24];

/**
 * Sums of E with random signs, each along one random row of the domain. Every mode and every echo on its way shows in
 * some of them, whether or not an output sees it yet.
 */
export function postWitnesses(instruments: Instruments, mesh: YeeMesh): Probe[] {
  const random = seededRandom();
  const anywhere = () =>
    perAxis((axis) => {
      const { first, last } = mesh.axes[axis];
      return first + Math.floor(random() * (last - first));
    });
  return Array.from({ length: witnessCount }, () => {
    const row = anywhere();
    const terms = Array.from({ length: samplesEach }, (_, i) => {
      const along = anywhere();
      const index = perAxis((axis) => (axis === mesh.order[0] ? along : row)[axis]);
      return { slot: mesh.ownSlot(mesh.edge(axes[i % 3], index)), weight: random() < 0.5 ? -1 : 1 };
    });
    return instruments.gauge(terms, false);
  });
}
