import { kernelMemoryLimit } from '../../../runtime/kernel.ts';

const scratch = new DataView(new ArrayBuffer(8));

/** A single-precision number as the word that holds it. */
export function floatWord(value: number): number {
  scratch.setFloat32(0, value, true);
  return scratch.getUint32(0, true);
}

/** Doubles as the words that hold them. */
export function doubleWords(...values: number[]): number[] {
  return values.flatMap((value) => {
    scratch.setFloat64(0, value, true);
    return [scratch.getUint32(0, true), scratch.getUint32(4, true)];
  });
}

const chunkWords = 1 << 16;
const cacheLine = 64;

/** Lays out the kernels' memory before it exists: zeroed areas, and words to be copied in. */
export class MemoryImage {
  private readonly chunks: { address: number; words: Uint32Array; used: number }[] = [];
  /** Address 0 means "none". */
  private end = cacheLine;

  get bytes(): number {
    return this.end;
  }

  /** Room that starts as zeros. */
  reserve(bytes: number): number {
    const address = this.end;
    this.end += Math.ceil(bytes / cacheLine) * cacheLine;
    if (this.end > kernelMemoryLimit)
      throw new Error('The mesh needs more than the 4 GiB that the engine can address.');
    return address;
  }

  /** Places words, at a multiple of `alignment` bytes, and gives their address. */
  write(words: ArrayLike<number>, alignment = 16): number {
    let chunk = this.chunks.at(-1);
    if (chunk) chunk.used += -chunk.used & (alignment / 4 - 1);
    if (!chunk || chunk.used + words.length > chunk.words.length) {
      const size = Math.max(chunkWords, words.length);
      chunk = { address: this.reserve(4 * size), words: new Uint32Array(size), used: 0 };
      this.chunks.push(chunk);
    }
    const address = chunk.address + 4 * chunk.used;
    chunk.words.set(words, chunk.used);
    chunk.used += words.length;
    return address;
  }

  /** Puts the image into zeroed memory. */
  load(buffer: ArrayBufferLike): void {
    for (const { address, words } of this.chunks) new Uint32Array(buffer, address, words.length).set(words);
  }
}
