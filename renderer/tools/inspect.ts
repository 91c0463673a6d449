// Tools that change nothing in the design.

import { c0 } from '../../solver/base/constants.ts';
import { formatFrequency, formatNumber } from '../../solver/base/format.ts';
import { axes, axisNames, distance, type Vec3 } from '../../solver/geometry/vector.ts';
import { planeThrough, type WorkPlane } from '../editing/work-plane.ts';
import { useWorkspace } from '../state/workspace.ts';
import { faceUnder } from '../view/faces.ts';
import { currentPlane, pickPoint, showLength, strokeThrough } from './picks.ts';
import { pick } from './session.ts';
import { currentScene, readPoint } from './typed.ts';

function describeSpan(from: Vec3, to: Vec3): string {
  const { frequencies } = currentScene();
  const frequency = frequencies[Math.floor(frequencies.length / 2)];
  const length = distance(from, to);
  const parts = axes
    .filter((axis) => from[axis] !== to[axis])
    .map((axis) => `Δ${axisNames[axis]} ${showLength(to[axis] - from[axis])}`);
  const electrical = frequency
    ? [`${formatNumber((length * frequency) / c0, 3)} λ at ${formatFrequency(frequency, 4)}`]
    : [];
  return [showLength(length), ...electrical, ...(parts.length > 1 ? parts : [])].join(' · ');
}

/** Goes on until it is ended, with the last span left in view. */
export async function measure(): Promise<void> {
  for (let span: [Vec3, Vec3] | undefined; ; ) {
    const shown = span ? [strokeThrough(span)] : [];
    const from: Vec3 = await pickPoint(span ? describeSpan(...span) : 'Click the point to measure from', {
      preview: () => shown,
    });
    span = [
      from,
      await pickPoint('Click the point to measure to', { from, preview: (to) => [strokeThrough([from, to])] }),
    ];
  }
}

export async function chooseWorkPlane(): Promise<void> {
  const workPlane = await pick<WorkPlane>({
    prompt: 'Click a face to draw on, or type a point to move the work plane to',
    typedForm: 'x, y, z',
    locate({ view, at, scene }) {
      const hit = faceUnder(view, at, scene);
      return (
        hit && { point: hit.point, label: `Face of ${hit.solid.name}`, value: planeThrough(hit.point, hit.normal) }
      );
    },
    read(text) {
      const answer = readPoint(text, {}, currentPlane());
      return 'error' in answer ? answer : { value: planeThrough(answer.value, currentPlane().basis[2]) };
    },
  });
  useWorkspace.setState({ workPlane });
}
