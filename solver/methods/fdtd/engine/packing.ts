import type { Operator } from '../grid/operator.ts';
import { longestBatch } from './format.ts';
import { MemoryImage } from './memory-image.ts';
import { FieldLayout } from './pack-fields.ts';
import { RowPrograms } from './row-programs.ts';

/** What each part of the operator needs to write itself into the kernels' memory. */
export interface Packing {
  operator: Operator;
  image: MemoryImage;
  fields: FieldLayout;
  programs: RowPrograms;
  /** The address of each signal's doubles for one batch, at half steps. */
  signals: number[];
  /** The address of each record's doubles for one batch. */
  records: number[];
}

export function beginPacking(operator: Operator): Packing {
  const image = new MemoryImage();
  const buffers = (count: number, doubles: number) => Array.from({ length: count }, () => image.reserve(8 * doubles));
  return {
    operator,
    image,
    fields: new FieldLayout(operator, image),
    programs: new RowPrograms(operator.mesh),
    signals: buffers(operator.signals, 2 * longestBatch),
    records: buffers(operator.records, longestBatch),
  };
}
