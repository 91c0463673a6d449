import { useState } from 'react';
import { obliqueView } from '../report/charts/projection.ts';
import type { Sheet } from '../report/charts/sheet.ts';
import { playable } from './player.tsx';
import { Measured, PlotGrid } from './plot-grid.tsx';

/** From this width tables have a column of their own, and else a place among the plots. */
const roomy = 1000;

/** With `isDigest`, only so many plots are shown as fit well. */
export function SheetView({
  sheet,
  isDigest,
  areTablesWide,
}: {
  sheet: Sheet;
  isDigest?: boolean;
  areTablesWide?: boolean;
}) {
  const [view, turn] = useState(obliqueView);
  const { timeline } = sheet;
  const all = Object.entries(sheet.plots);
  if (all.length === 0) return <div className="results-sheet">{sheet.tables}</div>;
  const tables = sheet.tables && <div className="results-comparison">{sheet.tables}</div>;
  const draw = (step?: number) => (
    <Measured>
      {({ width, height }) => {
        const plots = Object.fromEntries(isDigest ? all.slice(0, width >= roomy && height >= 520 ? 4 : 3) : all);
        const shared = { camera: { view, turn }, step };
        if (!tables) return <PlotGrid plots={plots} shared={shared} />;
        const isBeside = !areTablesWide && (width >= roomy || all.length < 3);
        if (!isBeside && !areTablesWide) return <PlotGrid plots={{ ...plots, tables: () => tables }} shared={shared} />;
        return (
          <div className={isBeside ? 'results-split' : 'results-stack'}>
            <PlotGrid plots={plots} shared={shared} />
            {tables}
          </div>
        );
      }}
    </Measured>
  );
  return playable(timeline, draw);
}
