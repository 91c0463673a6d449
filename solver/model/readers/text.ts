// The one place where the bytes of a text file become a string.
import { type Diagnostic, infoAt, refuse } from '../../base/diagnostic.ts';
import { decodedAs, guessCodePage } from './code-pages.ts';

const sampleBytes = 65536;

const byteOrderMarks: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

const markedEncoding = (bytes: Uint8Array) =>
  byteOrderMarks.find(([mark]) => mark.every((byte, i) => bytes[i] === byte))?.[1];

/** Text that is mostly ASCII has, in UTF-16, a zero in every other byte. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** `TextDecoder` has no UTF-32. */
function decodeUnicode(bytes: Uint8Array, encoding: string): string {
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += sampleBytes) {
    const length = Math.min(sampleBytes, bytes.length - start) >> 2;
    const points = Array.from({ length }, (_, i) => view.getUint32(start + 4 * i, encoding === 'utf-32le'));
    pieces.push(String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xfffd : point))));
  }
  return pieces.join('');
}

/** How many bytes the UTF-8 sequence at `i` has, or 0 if it is none. */
function sequenceAt(bytes: Uint8Array, i: number): number {
  const length = bytes[i] < 0xc2 || bytes[i] > 0xf4 ? 0 : bytes[i] < 0xe0 ? 2 : bytes[i] < 0xf0 ? 3 : 4;
  for (let k = 1; k < length; k++) if (bytes[i + k] >> 6 !== 2) return 0;
  return length;
}

const maxStrayBytes = 1000;

/** A stray byte from a Western editor does not make a file a code page. Undefined if there are more than a few. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\uFFFD')) return text;
  const strays: number[] = [];
  let sound = 0;
  for (let i = 0; i < bytes.length && strays.length <= maxStrayBytes; i++) {
    if (bytes[i] < 128) continue;
    const length = sequenceAt(bytes, i);
    if (length === 0) strays.push(i);
    else [sound, i] = [sound + 1, i + length - 1];
  }
  if (strays.length > Math.min(maxStrayBytes, sound / 3)) return undefined;
  return [-1, ...strays]
    .map((at, i) => {
      const stray = at < 0 ? '' : decodedAs('windows-1252', bytes.subarray(at, at + 1));
      return stray + new TextDecoder().decode(bytes.subarray(at + 1, strays[i]));
    })
    .join('');
}

function decode(bytes: Uint8Array): { decoded: string; codePage?: string } {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes.subarray(0, sampleBytes));
  const unicode = encoding ? decodeUnicode(bytes, encoding) : decodeUtf8(bytes);
  if (unicode !== undefined) return { decoded: unicode };
  const codePage = guessCodePage(bytes);
  return { decoded: decodedAs(codePage, bytes), codePage };
}

/** macOS may store é as e and an accent. Letter by letter, as a long run of accents takes quadratic time. */
const composed = (text: string) =>
  /[\u0300-\uffff]/.test(text)
    ? text.replace(/\p{L}[\p{M}\u1160-\u11ff]{1,8}/gu, (letter) => letter.normalize())
    : text;

function isBinary(text: string): boolean {
  const sample = text.slice(0, sampleBytes);
  const controls = sample.match(/[^\P{Cc}\t-\r]/gu) ?? [];
  return sample.includes('\0') || controls.length > 2 + sample.length / 50;
}

/** DOS ends a file with Ctrl-Z, and old transfers pad it with that or with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function refuseBinary(bytes: Uint8Array): never {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const remedy = ['PK\x03\x04', '\xd0\xcf\x11\xe0'].includes(head)
    ? 'It is an archive or an office document. Unpack it, or save it as plain text or CSV.'
    : 'Check that it is the right file, and not compressed.';
  refuse(`This is not a text file. ${remedy}`);
}

/** Reads Unicode and legacy code pages, and tells where it has guessed. Throws a `Refusal` for what is not text. */
export function readText(bytes: Uint8Array): { text: string; diagnostics: Diagnostic[] } {
  // A large binary file is told by its beginning.
  if (bytes.length > sampleBytes && isBinary(withoutPadding(decode(bytes.subarray(0, sampleBytes)).decoded)))
    refuseBinary(bytes);
  const { decoded, codePage } = decode(bytes);
  const text = withoutPadding(decoded);
  if (isBinary(text) || (text === '' && decoded.length > 1)) refuseBinary(bytes);
  const note = `The file is not Unicode, and is read as ${codePage}. If its words look wrong, save it as UTF-8.`;
  return { text: composed(text.replace(/^\uFEFF+/, '')), diagnostics: codePage ? [infoAt('', note)] : [] };
}

export const decodeText = (bytes: Uint8Array): string => readText(bytes).text;
