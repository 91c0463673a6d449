// Gzip (RFC 1952), unpacked piece by piece: the length that a file states may be a lie, and fflate checks no sums.
import { Gunzip } from 'fflate';
import { errorAt, Refusal } from '../../../base/diagnostic.ts';

/** Deflate packs 1,032 bytes into one at best, so a piece unpacks to 17 MB at most. */
const pieceBytes = 2 ** 14;
const trailerBytes = 8;

export const isGzip = (bytes: Uint8Array): boolean =>
  bytes.length >= 18 && bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

const crcTable = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

const damaged = () => new Refusal([errorAt('', 'Its gzip data are damaged or cut short. Copy it again.')]);

/** What the file holds, in order. A `Refusal` for a damaged file may come as late as after the last piece. */
export function* unpackedPieces(bytes: Uint8Array): Generator<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: Uint8Array[] = [];
  let crc = 0;
  const stream = new Gunzip((piece) => {
    crc = crc32(piece, crc);
    pieces.push(piece);
  });
  // Programs that pack on several cores write several members, each with its own sum.
  stream.onmember = (end) => {
    if (view.getInt32(end - trailerBytes, true) !== crc) throw damaged();
    crc = 0;
  };
  for (let start = 0; start < bytes.length; start += pieceBytes) {
    try {
      stream.push(bytes.subarray(start, start + pieceBytes), start + pieceBytes >= bytes.length);
    } catch {
      throw damaged();
    }
    yield* pieces.splice(0);
  }
  stream.onmember(bytes.length);
}
