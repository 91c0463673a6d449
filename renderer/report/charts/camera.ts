import type { KeyboardEvent, PointerEvent } from 'react';
import type { Direction } from '../../../solver/post/pattern.ts';
import { obliqueView } from './projection.ts';

/** A view that the owner keeps, so that several pictures turn together. */
export interface Camera {
  view: Direction;
  turn(view: Direction): void;
}

export const turningHint = 'Drag, or use the arrow keys, to turn it. Double-click to turn it back.';

const keyTurns: Record<string, [number, number]> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};

export function turning({ view, turn }: Camera) {
  const by = (x: number, y: number) =>
    turn({ theta: Math.max(0, Math.min(180, view.theta - y / 2)), phi: view.phi - x / 2 });
  return {
    tabIndex: 0,
    cursor: 'grab',
    onPointerDown: (event: PointerEvent<SVGSVGElement>) => event.currentTarget.setPointerCapture(event.pointerId),
    onPointerMove: (event: PointerEvent) => event.buttons && by(event.movementX, event.movementY),
    onDoubleClick: () => turn(obliqueView),
    onKeyDown(event: KeyboardEvent) {
      if (!Object.hasOwn(keyTurns, event.key)) return;
      event.preventDefault();
      by(...keyTurns[event.key]);
    },
  };
}
