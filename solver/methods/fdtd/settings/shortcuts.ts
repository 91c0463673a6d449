// When a run may save steps. Each shortcut checks itself, and `fdtd.shortcuts: false` turns them all off.

import { isNonlinear } from '../../../model/materials/classify.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { needsOf } from './outputs.ts';

/** A given count of steps asks for just that work. */
export const takesShortcuts = ({ fdtd }: Scene): boolean => fdtd.shortcuts !== false && fdtd.steps === undefined;

/**
 * A tail can be extrapolated only in a linear design, and one with a device may be growing, not ringing.
 */
export const mayExtrapolate = (scene: Scene): boolean =>
  takesShortcuts(scene) &&
  scene.fdtd.waveform?.type !== 'continuous' &&
  scene.devices.length === 0 &&
  !isNonlinear(scene) &&
  !scene.outputs.some((output) => needsOf(output).isTransient);
