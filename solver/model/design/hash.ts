import type { Design, DesignObject } from './schema.ts';

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Two 32-bit words, each hashed in the style of FNV-1a. */
export function digest(text: string): string {
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(i) ^ (low >>> 15), 0x01000193);
  }
  return [high, low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

const fileDigests = new Map<string, string>();
const maxFileDigests = 16;

/** An embedded file may have megabytes, and outlives many edits. */
function fileDigest(text: string): string {
  const found = fileDigests.get(text) ?? digest(text);
  fileDigests.delete(text);
  fileDigests.set(text, found);
  for (const oldest of fileDigests.keys()) if (fileDigests.size > maxFileDigests) fileDigests.delete(oldest);
  return found;
}

const shown = (object: DesignObject): object => ({
  ...object,
  hidden: undefined,
  children: 'children' in object ? object.children.map(shown) : undefined,
});

const hashes = new WeakMap<Design, string>();

/** Alike for designs that differ only in their title, notes, other configurations or order of keys. */
export function designHash(design: Design): string {
  let hash = hashes.get(design);
  if (hash === undefined) {
    const solved = { ...design, name: undefined, notes: undefined, configurations: undefined };
    const files = design.files && Object.entries(design.files).map(([name, text]) => [name, fileDigest(text)]);
    const lightened = { objects: design.objects?.map(shown), files: files && Object.fromEntries(files) };
    hash = digest(JSON.stringify({ ...solved, ...lightened }, withSortedKeys));
    hashes.set(design, hash);
  }
  return hash;
}
