import type { Accuracy } from '../../../model/design/schema.ts';

export interface AccuracySettings {
  /** Multiplies every count of cells, such as the cells to a wavelength. */
  density: number;
  absorbingLayers: number;
  /** How much a reflection coefficient may still be changing when the run stops. */
  tolerance: number;
}

export const accuracySettings: Readonly<Record<Accuracy, AccuracySettings>> = {
  draft: { density: 0.65, absorbingLayers: 8, tolerance: 6e-3 },
  normal: { density: 1, absorbingLayers: 8, tolerance: 2e-3 },
  fine: { density: 1.6, absorbingLayers: 10, tolerance: 5e-4 },
};
