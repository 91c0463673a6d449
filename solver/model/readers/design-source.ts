// A design as it came from a file, with the lines that its items stand on.
import { type Diagnostic, formatPath, splitPath } from '../../base/diagnostic.ts';
import type { Design } from '../design/schema.ts';
import { isLinePath, linePath } from './lines.ts';

/** Where several files were read, it names its file. */
export type SourceLine = number | { file: string; line: number };

export interface DesignSource {
  design: Design;
  /** Notes from reading. None is an error. */
  diagnostics: Diagnostic[];
  /** For a file that is not laid out like a design: its line for a path in the design, such as `objects[3]`. */
  sourceLines?: Record<string, SourceLine>;
}

/** The line of the item at `path`, or of the nearest item that holds it. */
function lineOf(path: string, sourceLines: Record<string, SourceLine>): SourceLine | undefined {
  const keys = splitPath(path);
  const holders = keys.map((_, i) => formatPath(keys.slice(0, keys.length - i)));
  const known = holders.find((holder) => Object.hasOwn(sourceLines, holder));
  return known === undefined ? undefined : sourceLines[known];
}

/**
 * Restates a diagnostic about an imported design in terms of the file's lines. A problem with no line of its own,
 * such as a mesh that is too large, is put at the line where the model begins.
 */
export function locateInSource(diagnostic: Diagnostic, sourceLines?: Record<string, SourceLine>): Diagnostic {
  if (!sourceLines || isLinePath(diagnostic.path)) return diagnostic;
  const { path, related } = diagnostic;
  const locate = (place: string) => {
    const found = lineOf(place, sourceLines);
    if (found === undefined) return undefined;
    return typeof found === 'number' ? linePath(found) : linePath(found.line, found.file);
  };
  const relatedLines = related?.flatMap((place) => locate(place) ?? []);
  return {
    ...diagnostic,
    path: locate(path) ?? relatedLines?.[0] ?? locate('objects[0]') ?? path,
    ...(relatedLines && { related: relatedLines }),
  };
}
