// The plots and tables of one topic, which the window lays out in a tab and the report in a section.
import type { ReactNode } from 'react';
import type { Camera } from './camera.ts';
import type { Size } from './frame.tsx';

/** A plot's place. In a report it has only a size. */
export interface Slot extends Size {
  camera?: Camera;
  /** On the sheet's timeline. */
  step?: number;
}

export type Plots = Record<string, (slot: Slot) => ReactNode>;

/** The steps of a movie, or of a turning phase. */
export interface Timeline {
  name: string;
  count: number;
  first: number;
  describe(step: number): string;
}

export interface Sheet {
  plots: Plots;
  tables?: ReactNode;
  timeline?: Timeline;
}

/** Offers a choice, and gives the index of what is chosen. The first option is the default. */
export type Choose = (label: string, options: readonly string[]) => number;
