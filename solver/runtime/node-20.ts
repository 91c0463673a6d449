// The command hands over to its own Node, but the library runs in its user's. This adds what Node 20 lacks.
import { setFlagsFromString } from 'node:v8';

function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item, index: number) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  let index = 0;
  for (const item of items) {
    const key = keyOf(item, index++);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

if (!Map.groupBy) Object.defineProperty(Map, 'groupBy', { value: groupBy, writable: true, configurable: true });

// The kernels' fused multiply-add. V8 11.3 has it in its final form, a version before it was turned on.
if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
