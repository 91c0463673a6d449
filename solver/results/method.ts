// What a method says of itself. It is data and small pure functions, so that the window can import it.

import type { Accuracy } from '../model/design/accuracy.ts';
import type { Design } from '../model/design/schema.ts';
import type { Capability } from '../model/kinds/capabilities.ts';
import type { OutputType } from '../model/kinds/outputs.ts';
import type { PortType } from '../model/kinds/ports.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { MeshPreview } from './mesh-preview.ts';

/** Why a method should have a design, whatever the others would cost. */
export interface Claim {
  /** In whole sentences. */
  reason: string;
  /** The design asks for it, so no other method takes over if it refuses. */
  isBinding?: boolean;
}

export interface Candidacy {
  /** Ends the sentence "It is the quicker here, as …". */
  advantage: string;
  claim?(scene: Scene): Claim | undefined;
}

/** How the mesh follows the design's accuracy. Time and memory go as these powers of the density. */
export interface MeshScaling {
  /** Cells or elements to a length. Only their ratios matter. */
  densities: Readonly<Record<Accuracy, number>>;
  timeExponent: number;
  memoryExponent: number;
}

/** What a verified figure depends on most. */
export type FigureSubject = 'feed' | 'pattern' | 'loss' | 'field';

/** Relative errors that a method's model leaves on every mesh. */
export interface ModelError {
  frequency?: number;
  impedance?: number;
  /** Of a cross-section, or of a power that is absorbed. */
  power?: number;
}

export interface Refinement {
  /** What the size of its mesh counts: "Cells". */
  counts: string;
  scaling(scene: Scene): MeshScaling;
  /** Its own settings, for a mesh that is `factor` times as dense. */
  refine?(design: Design, factor: number): Partial<Design>;
  /** Where it has a known size. Verified errors include it. */
  modelError?(scene: Scene): ModelError;
  /** An error that no mesh shows, in whole sentences. */
  caveat?(design: Design): string | undefined;
  /** What in its model may explain that its figures differ from another method's, the likeliest first. */
  causes?(scene: Scene, differs: (subject: FigureSubject) => boolean): string[];
}

export interface MethodDescription {
  label: string;
  /** Its place wherever methods are listed, lowest first. */
  rank: number;
  /** As #rrggbb, for each theme. Paper takes the light one. */
  colour: { light: string; dark: string };

  /** Whether it takes each kind of port and output. */
  ports: Readonly<Record<PortType, boolean>>;
  outputs: Readonly<Record<OutputType, boolean>>;
  /** All else that it can model. Its plan still refuses the combinations that it cannot. */
  capabilities: readonly Capability[];
  /** A sentence for its refusals, where its scope is narrow. */
  scope?: string;

  /** Without this, it runs only where the user names it. */
  candidacy?: Candidacy;
  /** Or why it cannot be verified, as the end of a sentence that begins with its label. */
  refinement: Refinement | { obstacle: string };
  /** What its solver's `preview` gives. */
  preview?: MeshPreview['kind'];
  /** Whether its solver heeds `SolveContext.checkpoint`. */
  keepsCheckpoint?: boolean;
  /** Its small runs are quick enough to follow a slider. */
  followsSliders?: boolean;
  /** The section of a design that holds its options. */
  settings?: {
    key: keyof Design;
    /** What the section holds, for the command palette. */
    keywords: string;
    /** A word or two for the model tree. */
    summary?(scene: Scene): string;
    /** They decide its size, in place of the design's `mesh`. */
    setsMesh?: boolean;
    /** Rows for the report's table of settings. Those without a value are left out. */
    rows?(scene: Scene): Record<string, string | undefined>;
  };
}

/** For a method of narrow scope, which then refuses each new kind unasked. */
export const noPorts: MethodDescription['ports'] = { wire: false, lumped: false, waveguide: false, node: false };
export const noOutputs: MethodDescription['outputs'] = {
  farField: false,
  surfaceCurrent: false,
  sar: false,
  probe: false,
  fieldPlane: false,
  movie: false,
  rcs: false,
  bistaticRcs: false,
  reflection: false,
  rcsSweep: false,
  resonances: false,
  characteristicModes: false,
};
