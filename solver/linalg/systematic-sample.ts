/** `count` items, evenly spaced in the running sum of their weights, so that a heavy one may come more than once. */
export function systematicSample<T>(items: readonly T[], weightOf: (item: T) => number, count: number): T[] {
  const step = items.reduce((sum, item) => sum + weightOf(item), 0) / count;
  const chosen: T[] = [];
  let sum = 0;
  for (const item of items) for (sum += weightOf(item); (chosen.length + 0.5) * step < sum; ) chosen.push(item);
  return chosen;
}
