// The inner loops of the dense factorisations. `../ldl-kernels.ts` gives their meaning and the layout of memory.
// Arguments count doubles; addresses here count bytes.

/** From the real parts of a panel's row to its imaginary parts, and to the next row. */
const IMAG: usize = 48 * 8;
const ROW: usize = 2 * IMAG;
/** So many rows of L stay in the first-level cache while the columns pass. */
const ROW_BLOCK: usize = 24;

@inline function columnOrigin(size: usize, column: usize): usize {
  return (column * (2 * size - column - 1)) << 3;
}

@inline function swapLanes(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** Subtracts from a complex number the sum of two others, given as their real parts and their imaginary parts. */
@inline function subtractLanes(target: usize, re: v128, im: v128): void {
  const sum = f64x2.add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3));
  v128.store(target, f64x2.sub(v128.load(target), sum));
}

@inline function addReal(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_nmadd(aIm, bIm, f64x2.relaxed_madd(aRe, bRe, sum));
}

@inline function addImag(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_madd(aIm, bRe, f64x2.relaxed_madd(aRe, bIm, sum));
}

@inline function lessReal(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_madd(aIm, bIm, f64x2.relaxed_nmadd(aRe, bRe, sum));
}

@inline function lessImag(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_nmadd(aIm, bRe, f64x2.relaxed_nmadd(aRe, bIm, sum));
}

@inline function updateEntry(target: usize, l: usize, w: usize, depthBytes: usize): void {
  let re = f64x2.splat(0), im = re;
  for (let k: usize = 0; k < depthBytes; k += 16) {
    const aRe = v128.load(l + k), aIm = v128.load(l + k, IMAG);
    const bRe = v128.load(w + k), bIm = v128.load(w + k, IMAG);
    re = addReal(re, aRe, aIm, bRe, bIm);
    im = addImag(im, aRe, aIm, bRe, bIm);
  }
  subtractLanes(target, re, im);
}

/** Two rows of two columns, in eight registers. The lanes run along the depth. */
@inline function updateTile(left: usize, right: usize, l: usize, w: usize, depthBytes: usize): void {
  let re00 = f64x2.splat(0), im00 = re00, re10 = re00, im10 = re00;
  let re01 = re00, im01 = re00, re11 = re00, im11 = re00;
  const end = l + depthBytes;
  do {
    let aRe = v128.load(l), aIm = v128.load(l, IMAG);
    let bRe = v128.load(w), bIm = v128.load(w, IMAG);
    re00 = addReal(re00, aRe, aIm, bRe, bIm);
    im00 = addImag(im00, aRe, aIm, bRe, bIm);
    const cRe = v128.load(w, ROW), cIm = v128.load(w, ROW + IMAG);
    re01 = addReal(re01, aRe, aIm, cRe, cIm);
    im01 = addImag(im01, aRe, aIm, cRe, cIm);
    aRe = v128.load(l, ROW);
    aIm = v128.load(l, ROW + IMAG);
    re10 = addReal(re10, aRe, aIm, bRe, bIm);
    im10 = addImag(im10, aRe, aIm, bRe, bIm);
    re11 = addReal(re11, aRe, aIm, cRe, cIm);
    im11 = addImag(im11, aRe, aIm, cRe, cIm);
    l += 16;
    w += 16;
  } while (l < end);
  subtractLanes(left, re00, im00);
  subtractLanes(left + 16, re10, im10);
  subtractLanes(right, re01, im01);
  subtractLanes(right + 16, re11, im11);
}

export function updateVector(x: usize, l: usize, w: usize, depth: usize, from: usize, to: usize): void {
  for (let i = from; i < to; i++) updateEntry((x << 3) + (i << 4), (l << 3) + i * ROW, w << 3, depth << 3);
}

export function updateColumns(size: usize, l: usize, w: usize, depth: usize, from: usize, to: usize): void {
  // Tiles cover the rectangle below the columns' own triangle, but for an odd last column or row.
  const tiledTo = to - ((to - from) & 1);
  const tiledSize = size - ((size - to) & 1);
  for (let j = from; j < to; j++) {
    const column = columnOrigin(size, j) >> 3, row = w + j * (ROW >> 3);
    updateVector(column, l, row, depth, j, to);
    updateVector(column, l, row, depth, j < tiledTo ? tiledSize : to, size);
  }
  for (let block = to; block < tiledSize; block += ROW_BLOCK) {
    const blockEnd = min(block + ROW_BLOCK, tiledSize);
    for (let j = from; j < tiledTo; j += 2) {
      const left = columnOrigin(size, j), right = columnOrigin(size, j + 1);
      for (let i = block; i < blockEnd; i += 2) {
        updateTile(left + (i << 4), right + (i << 4), (l << 3) + i * ROW, (w << 3) + j * ROW, depth << 3);
      }
    }
  }
}

export function updateRectangle(size: usize, l: usize, w: usize, depth: usize, first: usize, from: usize, to: usize): void {
  const tiledTo = to - ((to - from) & 1);
  const tiledSize = size - ((size - first) & 1);
  for (let j = from; j < to; j++) updateVector(2 * size * j, l, w + j * (ROW >> 3), depth, j < tiledTo ? tiledSize : first, size);
  for (let block = first; block < tiledSize; block += ROW_BLOCK) {
    const blockEnd = min(block + ROW_BLOCK, tiledSize);
    for (let j = from; j < tiledTo; j += 2) {
      const left = (size * j) << 4, right = left + (size << 4);
      for (let i = block; i < blockEnd; i += 2) {
        updateTile(left + (i << 4), right + (i << 4), (l << 3) + i * ROW, (w << 3) + j * ROW, depth << 3);
      }
    }
  }
}

export function exchange(column: usize, pivots: usize, from: usize, to: usize): void {
  for (let i = from; i < to; i++) {
    const row = <usize>load<f64>((pivots + i) << 3);
    if (row == i) continue;
    const own = (column << 3) + (i << 4), other = (column << 3) + (row << 4), kept = v128.load(own);
    v128.store(own, v128.load(other));
    v128.store(other, kept);
  }
}

export function finishColumn(size: usize, w: usize, pivots: usize, first: usize, next: usize, j: usize, end: usize): void {
  exchange(2 * size * j, pivots, first, next);
  const x = (size * j) << 4;
  w = (w << 3) + j * ROW;
  for (let k = first; k < next; k++, w += 8) {
    const c = (size * k) << 4, own = x + (k << 4);
    const re = v128.load_splat<f64>(own), im = f64x2.mul(v128.load_splat<f64>(own, 8), f64x2(-1, 1));
    for (let i = (k + 1) << 4; i < end << 4; i += 16) {
      const entry = v128.load(c + i);
      v128.store(x + i, f64x2.relaxed_nmadd(swapLanes(entry), im, f64x2.relaxed_nmadd(entry, re, v128.load(x + i))));
    }
    store<f64>(w, load<f64>(own));
    store<f64>(w, load<f64>(own, 8), IMAG);
    const inverse = v128.load(c + (k << 4));
    v128.store(own, f64x2.relaxed_madd(swapLanes(inverse), im, f64x2.mul(inverse, re)));
  }
}

/** A row of a bundle, less an entry of L times another row. */
@inline function subtractRow(target: usize, entry: usize, source: usize): void {
  const re = v128.load_splat<f64>(entry), im = v128.load_splat<f64>(entry, 8);
  for (let lanes: usize = 0; lanes < 32; lanes += 16) {
    const xRe = v128.load(source + lanes), xIm = v128.load(source + lanes, 32);
    v128.store(target + lanes, lessReal(v128.load(target + lanes), re, im, xRe, xIm));
    v128.store(target + lanes, lessImag(v128.load(target + lanes, 32), re, im, xRe, xIm), 32);
  }
}

/** The rows of a bundle from `x` up to `end`, less the entries from `left` and `right` on times the two rows at `pair`. */
function subtractPair(pair: usize, x: usize, end: usize, left: usize, right: usize): void {
  const re00 = v128.load(pair), re01 = v128.load(pair, 16), im00 = v128.load(pair, 32), im01 = v128.load(pair, 48);
  const re10 = v128.load(pair, 64), re11 = v128.load(pair, 80), im10 = v128.load(pair, 96), im11 = v128.load(pair, 112);
  const first = v128.or(v128.or(re00, re01), v128.or(im00, im01)), second = v128.or(v128.or(re10, re11), v128.or(im10, im11));
  // A port excites a few unknowns, and all before them stays zero.
  if (!v128.any_true(v128.or(first, second))) return;
  for (; x < end; x += 64, left += 16, right += 16) {
    const aRe = v128.load_splat<f64>(left), aIm = v128.load_splat<f64>(left, 8);
    const bRe = v128.load_splat<f64>(right), bIm = v128.load_splat<f64>(right, 8);
    v128.store(x, lessReal(lessReal(v128.load(x), aRe, aIm, re00, im00), bRe, bIm, re10, im10));
    v128.store(x, lessReal(lessReal(v128.load(x, 16), aRe, aIm, re01, im01), bRe, bIm, re11, im11), 16);
    v128.store(x, lessImag(lessImag(v128.load(x, 32), aRe, aIm, re00, im00), bRe, bIm, re10, im10), 32);
    v128.store(x, lessImag(lessImag(v128.load(x, 48), aRe, aIm, re01, im01), bRe, bIm, re11, im11), 48);
  }
}

export function sweepDown(size: usize, x: usize, j: usize, left: usize, right: usize): void {
  const pair = (x << 3) + (j << 6);
  subtractRow(pair + 64, (left << 3) + ((j + 1) << 4), pair);
  subtractPair(pair, pair + 128, (x << 3) + (size << 6), (left << 3) + ((j + 2) << 4), (right << 3) + ((j + 2) << 4));
}

export function sweepBack(size: usize, x: usize, j: usize, left: usize, right: usize): void {
  const pair = (x << 3) + (j << 6);
  subtractRow(pair, (right << 3) + (j << 4), pair + 64);
  subtractPair(pair, x << 3, pair, left << 3, right << 3);
}

export function sweepUp(size: usize, x: usize, j: usize, left: usize, right: usize): void {
  x = (x << 3) + (j << 6);
  const column = (left << 3) + (j << 4), end = x + ((size - j) << 6);
  let re00 = v128.load(x), re01 = v128.load(x, 16), im00 = v128.load(x, 32), im01 = v128.load(x, 48);
  let re10 = v128.load(x, 64), re11 = v128.load(x, 80), im10 = v128.load(x, 96), im11 = v128.load(x, 112);
  left = column;
  right = (right << 3) + (j << 4);
  for (let row = x + 128; row < end; row += 64, left += 16, right += 16) {
    const aRe = v128.load_splat<f64>(left, 32), aIm = v128.load_splat<f64>(left, 40);
    const bRe = v128.load_splat<f64>(right, 32), bIm = v128.load_splat<f64>(right, 40);
    let xRe = v128.load(row), xIm = v128.load(row, 32);
    re00 = lessReal(re00, aRe, aIm, xRe, xIm);
    im00 = lessImag(im00, aRe, aIm, xRe, xIm);
    re10 = lessReal(re10, bRe, bIm, xRe, xIm);
    im10 = lessImag(im10, bRe, bIm, xRe, xIm);
    xRe = v128.load(row, 16);
    xIm = v128.load(row, 48);
    re01 = lessReal(re01, aRe, aIm, xRe, xIm);
    im01 = lessImag(im01, aRe, aIm, xRe, xIm);
    re11 = lessReal(re11, bRe, bIm, xRe, xIm);
    im11 = lessImag(im11, bRe, bIm, xRe, xIm);
  }
  v128.store(x, re00); v128.store(x, re01, 16); v128.store(x, im00, 32); v128.store(x, im01, 48);
  v128.store(x, re10, 64); v128.store(x, re11, 80); v128.store(x, im10, 96); v128.store(x, im11, 112);
  subtractRow(x, column + 16, x + 64);
}
