// A .zip as a set of files, unpacked in memory one at a time. The layout is that of PKWARE's APPNOTE.TXT. fflate's own
// reader checks no sums, and does not stop where a file outgrows the size that it states.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { crc32, inflateRawSync } from 'node:zlib';
import { warningAt } from '../../../solver/base/diagnostic.ts';
import { checkSize, limits } from '../../../solver/base/limits.ts';
import { byName, checkEntryCount, type FileEntry, type FileSet, isHidden } from '../../../solver/formats/file-set.ts';
import { decodedAs, guessCodePage } from '../../../solver/model/readers/code-pages.ts';
import { refuse } from '../system/refuse.ts';

const signatures = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const methods = { stored: 0, deflated: 8 };
/** In place of a size or an offset: the value is in the Zip64 field. */
const inZip64 = 0xffffffff;

/** A file's header in the central directory. */
interface Header {
  rawName: Buffer;
  isEncrypted: boolean;
  isLink: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** Like a read past the end, a wrong signature throws a `RangeError`. */
function expectSignature(zip: Buffer, at: number, signature: number): void {
  if (zip.readUInt32LE(at) !== signature) throw new RangeError(`No record begins at byte ${at}.`);
}

const read64 = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

/** The end record is the last, but for a comment. */
function centralDirectory(zip: Buffer): { count: number; start: number } {
  let end = zip.length - 22;
  while (zip.readUInt32LE(end) !== signatures.end) end--;
  if (end < 20 || zip.readUInt32LE(end - 20) !== signatures.zip64Locator)
    return { count: zip.readUInt16LE(end + 10), start: zip.readUInt32LE(end + 16) };
  const end64 = read64(zip, end - 12);
  return { count: read64(zip, end64 + 32), start: read64(zip, end64 + 48) };
}

function zip64Field(extra: Buffer): Buffer {
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  return extra.subarray(at + 4);
}

function headerAt(zip: Buffer, at: number): { header: Header; next: number } {
  expectSignature(zip, at, signatures.central);
  const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
  const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
  let wide = 0;
  const [size, packedSize, offset] = [24, 20, 42]
    .map((field) => zip.readUInt32LE(at + field))
    .map((value) => (value === inZip64 ? read64(zip64Field(zip.subarray(nameEnd, extraEnd)), 8 * wide++) : value));
  const unixFileType = zip.readUInt16LE(at + 40) >> 12;
  const header = {
    rawName: zip.subarray(at + 46, nameEnd),
    isEncrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
    isLink: unixFileType === 0o12,
    method: zip.readUInt16LE(at + 10),
    crc: zip.readUInt32LE(at + 16),
    size,
    packedSize,
    offset,
  };
  return { header, next: extraEnd + zip.readUInt16LE(at + 32) };
}

function headersOf(zip: Buffer, zipName: string): Header[] {
  try {
    const { count, start } = centralDirectory(zip);
    checkEntryCount(zipName, count);
    let at = start;
    return Array.from({ length: count }, () => {
      const { header, next } = headerAt(zip, at);
      at = next;
      return header;
    });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse(`'${zipName}' is not a zip archive, or is damaged or cut short. Copy it again.`);
  }
}

/** Undefined where the data are damaged. */
function unpacked(zip: Buffer, { offset, packedSize, size, method, crc }: Header): Uint8Array | undefined {
  try {
    expectSignature(zip, offset, signatures.local);
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    const packed = zip.subarray(start, start + packedSize);
    const bytes = method === methods.stored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    return bytes.length === size && crc32(bytes) === crc ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Windows writes names in its DOS code page, and some tools write `\` between folders. */
function namesOf(headers: Header[]): string[] {
  const legacy = headers.map(({ rawName }) => rawName).filter((name) => !isUtf8(name));
  const codePage =
    legacy.length > 0 && guessCodePage(Buffer.concat(legacy.flatMap((name) => [name, Buffer.from(' ')])));
  return headers.map(({ rawName }) => {
    const name = codePage && !isUtf8(rawName) ? decodedAs(codePage, rawName) : rawName.toString();
    return posix.normalize(`/${name.replaceAll('\\', '/')}`).slice(1);
  });
}

/** Nothing is written to disk, so a name is only a key. Throws a `Refusal`. */
export function zipSet(zipName: string, bytes: Uint8Array): FileSet {
  checkSize(`'${zipName}'`, bytes.length, limits.bytes.archive);
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

  function read(name: string, header: Header): Uint8Array {
    const subject = `'${name}' in '${zipName}'`;
    if (header.isEncrypted) refuse(`${subject} is encrypted. Unpack the archive, and open its folder.`);
    if (!Object.values(methods).includes(header.method))
      refuse(`${subject} is packed by another method than Deflate. Unpack the archive, and open its folder.`);
    return unpacked(zip, header) ?? refuse(`${subject} is damaged. Copy the archive again.`);
  }

  const headers = headersOf(zip, zipName);
  // A file that was added twice counts as its later version.
  const named = [...new Map(namesOf(headers).map((name, i) => [name, headers[i]]))];
  const files = named.filter(([name]) => name.split('/').every((part) => part !== '' && !isHidden(part)));
  const entries = files
    .filter(([, { isLink }]) => !isLink)
    .map(([name, header]): FileEntry => ({ name, size: header.size, read: () => read(name, header) }));
  const diagnostics = files
    .filter(([, { isLink }]) => isLink)
    .map(([name]) => warningAt('', `'${name}' is left out: it is a link, and those in an archive are not followed.`));
  return { name: zipName, entries: entries.sort(byName), diagnostics };
}
