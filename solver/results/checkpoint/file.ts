// A checkpoint on disk: a signature, a count of values, each value behind its length, the engine's memory as it is,
// and a CRC-32 of all that. The memory may have 4 GiB, so nothing here holds a copy of it.
import { closeSync, fstatSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { errorAt, Refusal } from '../../base/diagnostic.ts';
import { moveIntoPlace } from '../../runtime/durable-file.ts';
import { partOf } from './names.ts';

const signature = Buffer.from('Fieldwright checkpoint\n');
const numberBytes = 8;
const pieceBytes = 1 << 24;

function numberAsBytes(value: number): Buffer {
  const bytes = Buffer.alloc(numberBytes);
  bytes.writeDoubleLE(value);
  return bytes;
}

export const checksumOf = (pieces: readonly Uint8Array[]): number =>
  pieces.reduce((sum, piece) => crc32(piece, sum), 0);

/** V8's own encoding keeps every number to the bit, which JSON does not for −0, infinities and typed arrays. */
export function writeCheckpoint(path: string, values: readonly unknown[], memory: readonly Uint8Array[]): void {
  const part = partOf(path);
  rmSync(part, { force: true });
  try {
    const descriptor = openSync(part, 'wx');
    try {
      let checksum = 0;
      const put = (...pieces: readonly Uint8Array[]) => {
        for (const piece of pieces) {
          checksum = crc32(piece, checksum);
          writeFileSync(descriptor, piece);
        }
      };
      put(signature, numberAsBytes(values.length));
      for (const value of values) {
        const bytes = serialize(value);
        put(numberAsBytes(bytes.length), bytes);
      }
      put(...memory);
      put(numberAsBytes(checksum));
    } finally {
      closeSync(descriptor);
    }
    moveIntoPlace(part, path);
  } finally {
    rmSync(part, { force: true });
  }
}

/** Reads a checkpoint from its start. It holds the file open, so it is not misled if another takes that one's name. */
export class CheckpointReader {
  readonly size: number;
  private readonly descriptor: number;
  private position = signature.length;

  /** Throws a `Refusal` for a file that is no checkpoint at all, since that must not be overwritten. */
  constructor(path: string) {
    this.descriptor = openSync(path, 'r');
    const stats = fstatSync(this.descriptor);
    this.size = stats.size;
    const start = Buffer.alloc(Math.min(this.size, signature.length));
    if (stats.isFile() && this.fillAt(start, 0).equals(signature.subarray(0, start.length))) return;
    this.close();
    throw new Refusal([errorAt('', `'${path}' is not a checkpoint, and would be overwritten. Choose another name.`)]);
  }

  private fillAt<T extends Uint8Array>(piece: T, position: number): T {
    for (let done = 0; done < piece.length; ) {
      const count = readSync(this.descriptor, piece, done, Math.min(pieceBytes, piece.length - done), position + done);
      if (count === 0) throw new Error('The checkpoint ends early.');
      done += count;
    }
    return piece;
  }

  /** With the next bytes. */
  fill<T extends Uint8Array>(piece: T): T {
    this.position += piece.length;
    return this.fillAt(piece, this.position - piece.length);
  }

  isWhole(): boolean {
    const end = this.size - numberBytes;
    if (end < signature.length) return false;
    const buffer = Buffer.alloc(Math.min(pieceBytes, end));
    let checksum = 0;
    for (let at = 0; at < end; at += buffer.length)
      checksum = crc32(this.fillAt(buffer.subarray(0, end - at), at), checksum);
    return this.fillAt(Buffer.alloc(numberBytes), end).readDoubleLE() === checksum;
  }

  /** After the last of them comes the memory. */
  values(max = Infinity): unknown[] {
    const number = () => this.fill(Buffer.alloc(numberBytes)).readDoubleLE();
    const value = () => deserialize(this.fill(Buffer.alloc(Math.min(number(), this.size))));
    return Array.from({ length: Math.min(number(), max) }, value);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
