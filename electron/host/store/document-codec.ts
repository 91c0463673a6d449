// Any plain data as JSON plus its typed arrays, so that what is stored can grow without a new file format.
import { crc32 } from 'node:zlib';
import { limits } from '../../../solver/base/limits.ts';

const arrayTypes = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};
type ArrayName = keyof typeof arrayTypes;

/** What stands in the JSON for an array. `index` numbers the arrays of one document. */
interface ArrayReference {
  $array: ArrayName;
  index: number;
  checksum: number;
}

export interface EncodedDocument {
  json: string;
  arrays: Uint8Array[];
}

/** Stored data is not what was written. */
export class Damage extends Error {
  override readonly name = 'Damage';
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A key that begins with `$`, such as a material's name, gains another in storage, so that it is never a tag. */
function withDollarKeys(record: Record<string, unknown>, rename: (key: string) => string): Record<string, unknown> {
  if (!Object.keys(record).some((key) => key.startsWith('$'))) return record;
  return Object.fromEntries(
    Object.entries(record).map(([key, item]) => [key.startsWith('$') ? rename(key) : key, item]),
  );
}

export function encodeDocument(document: unknown): EncodedDocument {
  const arrays: Uint8Array[] = [];
  function reference(array: ArrayBufferView): ArrayReference {
    const $array = (Object.keys(arrayTypes) as ArrayName[]).find((name) => array instanceof arrayTypes[name]);
    if (!$array) throw new TypeError(`A ${array.constructor.name} cannot be stored.`);
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    return { $array, index: arrays.push(bytes) - 1, checksum: crc32(bytes) };
  }
  const json = JSON.stringify(document, function (this: Record<string, unknown>, key) {
    // The value handed in has been through `toJSON`, which makes a list of a Buffer.
    const value = this[key];
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (ArrayBuffer.isView(value)) return reference(value);
    return isRecord(value) ? withDollarKeys(value, (name) => `$${name}`) : value;
  });
  return { json, arrays };
}

/** What later walks a document recurses, so its depth is bounded. A design lies a few levels down in one. */
function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth > 2 * limits.design.nesting) throw new Damage('a document is nested too deeply');
  for (const item of Array.isArray(value) ? value : Object.values(value)) checkNesting(item, depth + 1);
}

/** `bytesOf` gives an array's bytes in a buffer of their own. Throws `Damage` for what `encodeDocument` cannot have made. */
export function decodeDocument(json: string, bytesOf: (index: number) => Uint8Array<ArrayBuffer>): unknown {
  /** An array that were read for each of many references could fill the memory. */
  const used = new Set<number>();
  function array({ $array, index, checksum }: ArrayReference): ArrayBufferView {
    const isKnown = typeof $array === 'string' && Object.hasOwn(arrayTypes, $array);
    if (!isKnown || !Number.isSafeInteger(index) || used.has(index)) throw new Damage('an array is misnamed');
    used.add(index);
    const bytes = bytesOf(index);
    if (crc32(bytes) !== checksum || bytes.length % arrayTypes[$array].BYTES_PER_ELEMENT !== 0)
      throw new Damage('an array fails its checksum');
    return new arrayTypes[$array](bytes.buffer);
  }
  function number(text: unknown): number {
    if (text === 'NaN' || text === 'Infinity' || text === '-Infinity') return Number(text);
    throw new Damage('a number is misspelt');
  }
  try {
    const document = JSON.parse(json, (_, value) => {
      if (!isRecord(value)) return value;
      if ('$number' in value) return number(value.$number);
      if ('$array' in value) return array(value as unknown as ArrayReference);
      return withDollarKeys(value, (name) => name.slice(1));
    });
    checkNesting(document);
    return document;
  } catch (error) {
    if (error instanceof SyntaxError) throw new Damage('a document is not JSON');
    throw error instanceof RangeError ? new Damage('a document is nested too deeply, or is too large') : error;
  }
}
