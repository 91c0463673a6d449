// Places in the design's text.
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { splitPath } from '../../solver/base/diagnostic.ts';

export interface Span {
  start: number;
  end: number;
}

/** The number in a path such as `line 12`. */
export const lineOf = (path: string): number | undefined => Number(/^line (\d+)/.exec(path)?.[1]) || undefined;

/** Finds a diagnostic's path: `line 12`, or `objects[2].radius`, or the nearest thing around it that exists. */
export function spanFinder(text: string): (path: string) => Span {
  const root = parseTree(text);
  return (path) => {
    const line = lineOf(path);
    if (line) {
      const lines = text.split('\n').slice(0, line);
      const end = lines.join('\n').length;
      return { start: end - lines[lines.length - 1].trimStart().length, end };
    }
    for (const keys = splitPath(path); root && keys.length > 0; keys.pop()) {
      const node = findNodeAtLocation(root, keys);
      if (node) return { start: node.offset, end: node.offset + node.length };
    }
    return { start: 0, end: 1 };
  };
}

/** The one replacement that turns `before` into `after`, so that the cursor and folds elsewhere stay put. */
export function changedSpan(before: string, after: string): Span & { text: string } {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // The two halves of a surrogate pair go together.
  if (/[\ud800-\udbff]/.test(before[head - 1] ?? '')) head--;
  if (tail > 0 && /[\udc00-\udfff]/.test(before[before.length - tail])) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
