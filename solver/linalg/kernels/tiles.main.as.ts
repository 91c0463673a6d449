// The product that is nearly all of a dense factorisation. `../ldl-kernels.ts` gives its meaning and the layout of memory.
// Arguments count doubles; addresses here count bytes.
//
// It has a module to itself, which is compiled for 256 bits where V8 can. So neighbouring registers are treated alike
// from their loads to their stores, and no lanes are shuffled.

const ROW: usize = 96 * 8;

@inline function madd(a: v128, b: v128, c: v128): v128 { return f64x2.relaxed_madd(a, b, c); }
@inline function rowOf(size: usize, triangular: usize, i: usize, j: usize): usize { return (j * (2 * size - triangular * (j + 1)) + 2 * i) << 3; }

@inline function subtractFrom(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  a = f64x2.sub(v128.load(at), a); b = f64x2.sub(v128.load(at, 16), b); c = f64x2.sub(v128.load(at, 32), c); d = f64x2.sub(v128.load(at, 48), d);
  v128.store(at, a); v128.store(at, b, 16); v128.store(at, c, 32); v128.store(at, d, 48);
}

/** Four rows of four columns, in eight registers of 256 bits. */
@inline function wholeTile(a: usize, b: usize, c: usize, d: usize, l: usize, w: usize, end: usize): void {
  const zero = f64x2.splat(0);
  let a0 = zero, a1 = zero, a2 = zero, a3 = zero;
  let b0 = zero, b1 = zero, b2 = zero, b3 = zero;
  let c0 = zero, c1 = zero, c2 = zero, c3 = zero;
  let d0 = zero, d1 = zero, d2 = zero, d3 = zero;
  do {
    const l0 = v128.load(l), l1 = v128.load(l, 16), l2 = v128.load(l, 32), l3 = v128.load(l, 48);
    const wA = v128.load64_splat(w);
    a0 = madd(l0, wA, a0); a1 = madd(l1, wA, a1); a2 = madd(l2, wA, a2); a3 = madd(l3, wA, a3);
    const wB = v128.load64_splat(w, ROW);
    b0 = madd(l0, wB, b0); b1 = madd(l1, wB, b1); b2 = madd(l2, wB, b2); b3 = madd(l3, wB, b3);
    const wC = v128.load64_splat(w, 2 * ROW);
    c0 = madd(l0, wC, c0); c1 = madd(l1, wC, c1); c2 = madd(l2, wC, c2); c3 = madd(l3, wC, c3);
    const wD = v128.load64_splat(w, 3 * ROW);
    d0 = madd(l0, wD, d0); d1 = madd(l1, wD, d1); d2 = madd(l2, wD, d2); d3 = madd(l3, wD, d3);
    l += 64;
    w += 8;
  } while (l < end);
  subtractFrom(a, a0, a1, a2, a3);
  subtractFrom(b, b0, b1, b2, b3);
  subtractFrom(c, c0, c1, c2, c3);
  subtractFrom(d, d0, d1, d2, d3);
}

/** With 128 bits, a whole tile would leave no register for its factors. */
@inline function halfTile(a: usize, b: usize, l: usize, w: usize, end: usize): void {
  const zero = f64x2.splat(0);
  let a0 = zero, a1 = zero, a2 = zero, a3 = zero;
  let b0 = zero, b1 = zero, b2 = zero, b3 = zero;
  do {
    const l0 = v128.load(l), l1 = v128.load(l, 16), l2 = v128.load(l, 32), l3 = v128.load(l, 48);
    const wA = v128.load64_splat(w);
    a0 = madd(l0, wA, a0); a1 = madd(l1, wA, a1); a2 = madd(l2, wA, a2); a3 = madd(l3, wA, a3);
    const wB = v128.load64_splat(w, ROW);
    b0 = madd(l0, wB, b0); b1 = madd(l1, wB, b1); b2 = madd(l2, wB, b2); b3 = madd(l3, wB, b3);
    l += 64;
    w += 8;
  } while (l < end);
  subtractFrom(a, a0, a1, a2, a3);
  subtractFrom(b, b0, b1, b2, b3);
}

export function wideTiles(size: usize, triangular: usize, l: usize, w: usize, depth: usize, top: usize, bottom: usize, from: usize, to: usize): void {
  l <<= 3;
  for (let i = top; i < bottom; i += 4, l += depth << 7) {
    for (let j = from; j < to; j += 4) {
      const a = rowOf(size, triangular, i, j), b = rowOf(size, triangular, i, j + 1);
      wholeTile(a, b, rowOf(size, triangular, i, j + 2), rowOf(size, triangular, i, j + 3), l, (w << 3) + j * ROW, l + (depth << 7));
    }
  }
}

export function narrowTiles(size: usize, triangular: usize, l: usize, w: usize, depth: usize, top: usize, bottom: usize, from: usize, to: usize): void {
  l <<= 3;
  for (let i = top; i < bottom; i += 4, l += depth << 7) {
    for (let j = from; j < to; j += 2) halfTile(rowOf(size, triangular, i, j), rowOf(size, triangular, i, j + 1), l, (w << 3) + j * ROW, l + (depth << 7));
  }
}
