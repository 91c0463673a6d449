// A design's embedded files are megabytes of base64. Its text leaves them out, and edits of the text keep them.
import type { Design } from '../../solver/model/design/schema.ts';

export const withoutFiles = ({ files: _, ...shown }: Design): Design => shown;

/** The design that a text stands for. It is `current` itself where the text changes nothing. */
export function withHiddenFiles(typed: Design, current: Design): Design {
  if (typed.files) return { ...typed, files: { ...current.files, ...typed.files } };
  if (JSON.stringify(typed) === JSON.stringify(withoutFiles(current))) return current;
  return current.files ? { ...typed, files: current.files } : typed;
}
