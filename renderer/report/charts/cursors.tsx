// The pointer's place and the markers on each kind of axis, which plots share.
import { createContext, type ReactNode, useContext, useMemo, useState } from 'react';

export interface Cursor {
  value?: number;
  move(value?: number): void;
  marks?: number[];
  setMarks?(marks: number[]): void;
}

const Cursors = createContext<((axis: string) => Cursor) | undefined>(undefined);

export function SharedCursors({ children }: { children: ReactNode }) {
  const [pointed, point] = useState<{ axis: string; value?: number }>();
  const [marks, setMarks] = useState<Record<string, number[]>>({});
  const cursorOn = useMemo(
    () =>
      (axis: string): Cursor => ({
        value: pointed?.axis === axis ? pointed.value : undefined,
        move: (value) => point({ axis, value }),
        marks: marks[axis] ?? [],
        setMarks: (own) => setMarks({ ...marks, [axis]: own }),
      }),
    [pointed, marks],
  );
  return <Cursors value={cursorOn}>{children}</Cursors>;
}

/** Undefined in a report. */
export const useSharedCursor = (axis: string): Cursor | undefined => useContext(Cursors)?.(axis);
