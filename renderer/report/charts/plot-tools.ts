// What a plot offers to whatever holds it. The window gives each plot a menu; a report gives it none.
import { type ComponentType, createContext, type RefObject } from 'react';

/** A plot's data, in the units of its axes, with a row of headings first. */
export type Table = (number | string | undefined)[][];

export interface Offer {
  table?(): Table;
  /** Set while there is a zoom to undo. */
  resetZoom?(): void;
  /** Set while there are markers. */
  clearMarkers?(): void;
  /** How the plot is handled. */
  hint?: string;
}

export type PlotToolsProps = Offer & { svg: RefObject<SVGSVGElement | null>; title: string };

export const PlotTools = createContext<ComponentType<PlotToolsProps> | undefined>(undefined);
