// Seeded damage to sound files, which keeps enough of their grammar to get past the first checks.
import * as fc from 'fast-check';
import { test } from 'vitest';
import { Refusal } from '../base/diagnostic.ts';

const extremes = [0, -1, 1, 2, 7, 0.5, 360, 1e-9, 1e-200, 1e-320, 65536, 999999999, 2 ** 53, 1e30, 1e99, 1e200, -1e308];
const words = [
  ...extremes.map(String),
  ...['-0', '1e999', 'NaN', '-inf', '1,5', '1,000', '1d3', '50%', '1/0', 'h', '-h', '#0', 'ft', '0^0', '1 GHz', '2 mm'],
  ...['', '(', ')', ',', ';', '*', '"', '\\', '[End]', '#', '!', 'w1e9', '$$$', '\0', '\ud800', 'é'],
  ...['constructor', '__proto__', 'toString'],
];
const noise = fc.string({ unit: fc.constantFrom(...'019-.,e \t\n\'GX()^=%#*w/[]{}":') });
const text = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...words) }, noise);
/** fast-check favours small numbers, which would put most edits at the beginning. */
const place = fc.noBias(fc.nat());

function edited(sample, edit, max = 4) {
  const edits = fc.array(fc.tuple(...edit.choices), { minLength: 1, maxLength: max });
  return edits.map((all) => all.reduce((result, each) => edit.apply(result, ...each), sample));
}

/** Each edit replaces, swaps, repeats or drops a word or a line, or cuts the text short. */
export const damagedText = (sample) =>
  edited(sample, {
    choices: [fc.noBias(fc.nat(11)), place, place, text],
    apply(before, kind, first, second, word) {
      if (kind === 0) return before.slice(0, first % (before.length + 1));
      const parts = before.split(kind < 4 ? /(\n)/ : /([\s,;=():]+)/);
      const [a, b] = [first, second].map((index) => 2 * (index % Math.ceil(parts.length / 2)));
      if (kind === 1 || kind === 4) [parts[a], parts[b]] = [parts[b], parts[a]];
      else if (kind === 2 || kind === 5) parts[a] += (parts[a + 1] ?? ' ') + parts[b];
      else parts[a] = kind === 3 ? '' : word;
      return parts.join('');
    },
  });

const slotsOf = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(typeof value === 'object' && value !== null ? slotsOf(value) : []),
  ]);

/** Each edit replaces a value by an extreme, a word, another value of the document or any JSON, or drops or renames it. */
export const damagedJson = (sample) =>
  edited(JSON.stringify(sample), {
    choices: [fc.noBias(fc.nat(11)), place, place, fc.constantFrom(...extremes), text, fc.jsonValue({ maxDepth: 2 })],
    apply(before, kind, first, second, number, word, any) {
      const document = JSON.parse(before);
      const all = slotsOf(document);
      // Most edits keep the structure, and so reach what judges the values.
      const isQuantity = ([holder, key]) =>
        typeof holder[key] === 'number' || (typeof holder[key] === 'string' && (/\d/.test(holder[key]) || key < 'A'));
      const slots = kind > 4 && all.some(isQuantity) ? all.filter(isQuantity) : all;
      if (slots.length === 0) return before;
      const [[holder, key], [source, other]] = [first, second].map((index) => slots[index % slots.length]);
      if (kind === 0)
        Object.defineProperty(holder, Array.isArray(holder) ? key : word, { value: holder[key], enumerable: true });
      if (kind < 2) Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key];
      else
        holder[key] =
          [any, structuredClone(source[other]), word, word, structuredClone(source[other])][kind - 2] ?? number;
      return JSON.stringify(document);
    },
  });

/** Each edit sets a byte, or a field of two, four or eight bytes to an extreme, or cuts or repeats a stretch. */
export const damagedBytes = (sample) =>
  edited(new Uint8Array(sample), {
    choices: [fc.noBias(fc.nat(9)), place, place, fc.constantFrom(...extremes, Number.NaN, Infinity)],
    apply(before, kind, first, second, number) {
      const [a, b] = [first, second].map((index) => index % (before.length + 1));
      if (kind === 0) return before.slice(0, a);
      if (kind === 1) return new Uint8Array(Buffer.concat([before.subarray(0, a), before.subarray(b)]));
      const bytes = before.slice();
      const [type, size] = [
        ['Int16', 2],
        ['Int32', 4],
        ['Float32', 4],
        ['Float64', 8],
      ][kind - 2] ?? ['Uint8', 1];
      const at = a - (a % size);
      if (at + size <= bytes.length) new DataView(bytes.buffer)[`set${type}`](at, size === 1 ? second : number, true);
      return bytes;
    },
  });

/** Throws at the first number that is not finite, but for a perfect conductor's conductivity. */
function expectFinite(value, path = 'result') {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${path} is ${value}`);
  if (typeof value !== 'object' || value === null || value instanceof Uint16Array || value instanceof Uint8Array)
    return;
  if (value.sigma?.[0] === Infinity && value.name === 'pec') return;
  if (ArrayBuffer.isView(value) && value.every(Number.isFinite)) return;
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) expectFinite(item, `${path}.${key}`);
}

const { FUZZ_SCALE, FUZZ_SEED = '1' } = process.env;

/**
 * A test that `read` gives something finite, or a `Refusal` whose message matches `refusal`, for each of `runs` inputs.
 * FUZZ_SCALE multiplies their number, and FUZZ_SEED picks others.
 */
export function fuzz(title, inputs, read, { runs = 100, refusal = /\w/ } = {}) {
  async function check(input) {
    try {
      expectFinite(await read(input));
    } catch (error) {
      if (!(error instanceof Refusal && refusal.test(error.message))) throw error;
    }
  }
  const options = { seed: Number(FUZZ_SEED), numRuns: Math.ceil(runs * Number(FUZZ_SCALE ?? 1)) };
  const timeout = FUZZ_SCALE ? 0 : undefined;
  test(`fuzzing ${title}`, () => fc.assert(fc.asyncProperty(inputs, check), options), timeout);
}
