// The inner loops of the dense factorisations. `../ldl-kernels.ts` gives their meaning and the layout of memory.
// Arguments count doubles; addresses here count bytes.

/** From one row of W to the next. */
const ROW: usize = 96 * 8;

@inline function columnOrigin(size: usize, triangular: usize, j: usize): usize {
  return (j * (2 * size - triangular * (j + 1))) << 3;
}

@inline function swapLanes(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

@inline function lessReal(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_madd(aIm, bIm, f64x2.relaxed_nmadd(aRe, bRe, sum));
}

@inline function lessImag(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.relaxed_nmadd(aIm, bRe, f64x2.relaxed_nmadd(aRe, bIm, sum));
}

export function updateVector(size: usize, x: usize, first: usize, w: usize, depth: usize, from: usize): void {
  const zero = f64x2.splat(0), turn = f64x2(-1, 1), last = first + depth - 1;
  x <<= 3;
  w <<= 3;
  // Four columns at a time. Those past the last stand in for it, with no weight.
  for (let k = first; k < first + depth; k += 4, w += 64) {
    const a = columnOrigin(size, 1, k), b = columnOrigin(size, 1, min(k + 1, last));
    const c = columnOrigin(size, 1, min(k + 2, last)), d = columnOrigin(size, 1, min(k + 3, last));
    const aRe = v128.load64_splat(w), aIm = v128.load64_splat(w, 8);
    const bRe = k + 1 > last ? zero : v128.load64_splat(w, 16), bIm = k + 1 > last ? zero : v128.load64_splat(w, 24);
    const cRe = k + 2 > last ? zero : v128.load64_splat(w, 32), cIm = k + 2 > last ? zero : v128.load64_splat(w, 40);
    const dRe = k + 3 > last ? zero : v128.load64_splat(w, 48), dIm = k + 3 > last ? zero : v128.load64_splat(w, 56);
    for (let i = from << 4; i < size << 4; i += 16) {
      let entry = v128.load(a + i), byRe = f64x2.relaxed_nmadd(entry, aRe, v128.load(x + i)), byIm = f64x2.mul(entry, aIm);
      entry = v128.load(b + i);
      byRe = f64x2.relaxed_nmadd(entry, bRe, byRe); byIm = f64x2.relaxed_madd(entry, bIm, byIm);
      entry = v128.load(c + i);
      byRe = f64x2.relaxed_nmadd(entry, cRe, byRe); byIm = f64x2.relaxed_madd(entry, cIm, byIm);
      entry = v128.load(d + i);
      byRe = f64x2.relaxed_nmadd(entry, dRe, byRe); byIm = f64x2.relaxed_madd(entry, dIm, byIm);
      v128.store(x + i, f64x2.relaxed_nmadd(swapLanes(byIm), turn, byRe));
    }
  }
}

export function packPanel(size: usize, triangular: usize, l: usize, first: usize, depth: usize): void {
  const turn = f64x2(-1, 1);
  l <<= 3;
  for (let top = first + depth; top < size; top += 4) {
    const rows = min<usize>(4, size - top) << 4;
    for (let k = first; k < first + depth; k++, l += 128) {
      const column = columnOrigin(size, triangular, k) + (top << 4);
      for (let i: usize = 0; i < rows; i += 16) {
        const entry = v128.load(column + i);
        v128.store(l + i, entry);
        v128.store(l + i, f64x2.mul(swapLanes(entry), turn), 64);
      }
    }
  }
}

@inline function subtractFrom(at: usize, value: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), value));
}

export function updateEdge(x: usize, l: usize, w: usize, depth: usize, from: usize, to: usize): void {
  let sum0 = f64x2.splat(0), sum1 = sum0, sum2 = sum0, sum3 = sum0;
  x <<= 3;
  l <<= 3;
  w <<= 3;
  for (const end = w + (depth << 4); w < end; w += 8, l += 64) {
    const factor = v128.load64_splat(w);
    sum0 = f64x2.relaxed_madd(v128.load(l), factor, sum0);
    sum1 = f64x2.relaxed_madd(v128.load(l, 16), factor, sum1);
    sum2 = f64x2.relaxed_madd(v128.load(l, 32), factor, sum2);
    sum3 = f64x2.relaxed_madd(v128.load(l, 48), factor, sum3);
  }
  if (from == 0) subtractFrom(x, sum0);
  if (from <= 1 && to > 1) subtractFrom(x + 16, sum1);
  if (from <= 2 && to > 2) subtractFrom(x + 32, sum2);
  if (to > 3) subtractFrom(x + 48, sum3);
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
  for (let k = first; k < next; k++, w += 16) {
    const c = (size * k) << 4, own = x + (k << 4);
    const re = v128.load_splat<f64>(own), im = f64x2.mul(v128.load_splat<f64>(own, 8), f64x2(-1, 1));
    for (let i = (k + 1) << 4; i < end << 4; i += 16) {
      const entry = v128.load(c + i);
      v128.store(x + i, f64x2.relaxed_nmadd(swapLanes(entry), im, f64x2.relaxed_nmadd(entry, re, v128.load(x + i))));
    }
    v128.store(w, v128.load(own));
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

export function solveLower(size: usize, x: usize, j: usize, left: usize, right: usize): void {
  const pair = (x << 3) + (j << 6);
  subtractRow(pair + 64, (left << 3) + ((j + 1) << 4), pair);
  subtractPair(pair, pair + 128, (x << 3) + (size << 6), (left << 3) + ((j + 2) << 4), (right << 3) + ((j + 2) << 4));
}

export function solveUpper(size: usize, x: usize, j: usize, left: usize, right: usize): void {
  const pair = (x << 3) + (j << 6);
  subtractRow(pair, (right << 3) + (j << 4), pair + 64);
  subtractPair(pair, x << 3, pair, left << 3, right << 3);
}

export function solveTransposed(size: usize, x: usize, j: usize, left: usize, right: usize): void {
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
