import { seededRandom } from '../../../base/seeded-random.ts';
import { axes, perAxis } from '../../../geometry/vector.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { MonitorSet, Probe } from './monitors.ts';

const [probeCount, samplesEach] = [48, 24];

/**
 * Convergence probes for the whole domain: sums of E with random signs, each along one random row. Every mode and
 * every reflection on its way shows in some of them, whether or not an output sees it yet.
 */
export function addDomainProbes(monitors: MonitorSet, mesh: YeeMesh): Probe[] {
  const random = seededRandom();
  const anywhere = () =>
    perAxis((axis) => {
      const { first, last } = mesh.axes[axis];
      return first + Math.floor(random() * (last - first));
    });
  return Array.from({ length: probeCount }, () => {
    const row = anywhere();
    const terms = Array.from({ length: samplesEach }, (_, i) => {
      const along = anywhere();
      const index = perAxis((axis) => (axis === mesh.order[0] ? along : row)[axis]);
      return { slot: mesh.ownSlot(mesh.edge(axes[i % 3], index)), weight: random() < 0.5 ? -1 : 1 };
    });
    return monitors.fieldProbe(terms, false);
  });
}
