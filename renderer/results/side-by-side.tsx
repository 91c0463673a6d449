// A topic with a column for each run. One camera, one timeline and the pane's cursors serve them all.
import { useState } from 'react';
import { obliqueView } from '../report/charts/projection.ts';
import type { Sheet } from '../report/charts/sheet.ts';
import type { Trace } from '../report/charts/traces.ts';
import { playable } from './player.tsx';
import { PlotGrid } from './plot-grid.tsx';
import './compare.css';

export interface Column {
  trace: Trace;
  /** Left out for a run that lacks the topic. */
  sheet?: Sheet;
}

export function SideBySide({ columns }: { columns: Column[] }) {
  const [view, turn] = useState(obliqueView);
  const timeline = columns.find(({ sheet }) => sheet?.timeline)?.sheet?.timeline;
  const draw = (step?: number) => (
    <div className="side-by-side">
      {columns.map(({ trace, sheet }) => (
        <section key={trace.record.id} aria-label={trace.name}>
          <h3 style={{ color: trace.pen.colour }}>{trace.label}</h3>
          {!sheet && <p className="muted">This run has nothing to show here.</p>}
          {sheet && Object.keys(sheet.plots).length === 0 && sheet.tables}
          {sheet && Object.keys(sheet.plots).length > 0 && (
            <PlotGrid plots={sheet.plots} shared={{ camera: { view, turn }, step }} />
          )}
        </section>
      ))}
    </div>
  );
  return playable(timeline, draw);
}
