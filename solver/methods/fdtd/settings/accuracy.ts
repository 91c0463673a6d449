import type { Accuracy } from '../../../model/design/accuracy.ts';
import { relativeDensities } from '../../../model/design/accuracy.ts';

export interface AccuracySettings {
  /** Multiplies every count of cells, such as the cells to a wavelength. */
  density: number;
  absorbingLayers: number;
  /** How much a reflection coefficient may still be changing when the run stops. */
  tolerance: number;
}

export const accuracySettings: Readonly<Record<Accuracy, AccuracySettings>> = {
  draft: { density: relativeDensities.draft, absorbingLayers: 8, tolerance: 6e-3 },
  normal: { density: relativeDensities.normal, absorbingLayers: 8, tolerance: 2e-3 },
  fine: { density: relativeDensities.fine, absorbingLayers: 10, tolerance: 5e-4 },
};
