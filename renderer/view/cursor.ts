import { create } from 'zustand';
import type { Vec3 } from '../../solver/geometry/vector.ts';
import type { Pixel } from '../editing/view.ts';

interface Cursor {
  at?: Pixel;
  point?: Vec3;
  hovered?: string;
  /** The id of the handle that is under the mouse, or held. */
  handle?: string;
  /** How far a drag has gone. */
  readout?: string;
  /** Where a box is being dragged from. */
  boxFrom?: Pixel;
}

/** Where the mouse is, while it is over the viewport. */
export const useCursor = create<Cursor>(() => ({}));
