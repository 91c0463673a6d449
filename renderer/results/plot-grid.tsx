import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../report/charts/frame.tsx';
import type { Plots, Slot } from '../report/charts/sheet.ts';
import { Enlarging } from './plot-menu.tsx';

/** Below this a plot cannot be read, and the grid scrolls instead. */
const smallest: Size = { width: 200, height: 170 };
const bestAspect = 1.25;
const gap = 1;

/** The number of columns that gives the largest plots of a good shape. */
function arrange(count: number, space: Size): Size & { columns: number } {
  const options = Array.from({ length: count }, (_, i) => {
    const [columns, rows] = [i + 1, Math.ceil(count / (i + 1))];
    const width = Math.floor((space.width - gap * (columns - 1)) / columns);
    const height = Math.floor((space.height - gap * (rows - 1)) / rows);
    return { columns, width, height, merit: (Math.min(width, bestAspect * height) * count) / (columns * rows) };
  }).filter(({ columns, width }) => columns === 1 || width >= smallest.width);
  const best = options.reduce((a, b) => (b.merit > a.merit ? b : a));
  return { columns: best.columns, width: best.width, height: Math.max(smallest.height, best.height) };
}

/** Fills its parent, and draws its content once its size is known. */
export function Measured({ children }: { children: (size: Size) => ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) });
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={ref} className="results-measured">
      {size && size.width > 0 && children(size)}
    </div>
  );
}

/** Any one of the plots can be shown alone. */
export function PlotGrid({ plots, shared }: { plots: Plots; shared: Omit<Slot, keyof Size> }) {
  const [wanted, setWanted] = useState<string>();
  const all = Object.entries(plots);
  const isAlone = all.length > 1 && all.some(([key]) => key === wanted);
  const entries = isAlone ? all.filter(([key]) => key === wanted) : all;
  const enlarging = (key: string) =>
    all.length > 1 ? { isAlone, toggle: () => setWanted(isAlone ? undefined : key) } : undefined;
  return (
    <Measured>
      {(space) => {
        const { columns, width, height } = arrange(entries.length, space);
        return (
          <div
            className="results-grid"
            style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`, gridAutoRows: height }}
          >
            {entries.map(([key, draw]) => (
              <div key={key}>
                <Enlarging value={enlarging(key)}>{draw({ width, height, ...shared })}</Enlarging>
              </div>
            ))}
          </div>
        );
      }}
    </Measured>
  );
}
