// Products of single-precision rows with double-precision vectors. `../block-products.ts` gives their meaning.
// Addresses count bytes. A register holds one complex number, and four rows pass the vector together.

@inline function entry(at: usize): v128 { return f64x2.promote_low_f32x4(v128.load64_zero(at)); }
@inline function madd(a: v128, b: v128, c: v128): v128 { return f64x2.relaxed_madd(a, b, c); }
/** From the sums of entries times the real parts of their factors, and times the imaginary parts. */
@inline function joined(byRe: v128, byIm: v128): v128 {
  const swapped = v128.shuffle<f64>(byIm, byIm, 1, 0);
  return v128.shuffle<f64>(f64x2.sub(byRe, swapped), f64x2.add(byRe, swapped), 0, 3);
}

export function dots(rows: usize, pitch: usize, count: usize, length: usize, x: usize, out: usize): void {
  const last = rows + (count - 1) * pitch;
  for (; rows <= last; rows += 4 * pitch, out += 64) {
    const b = min(rows + pitch, last), c = min(b + pitch, last), d = min(c + pitch, last);
    let re0 = f64x2.splat(0), im0 = re0, re1 = re0, im1 = re0, re2 = re0, im2 = re0, re3 = re0, im3 = re0;
    for (let j: usize = 0, at = x; j < length << 3; j += 8, at += 16) {
      const re = v128.load_splat<f64>(at), im = v128.load_splat<f64>(at, 8);
      let value = entry(rows + j);
      re0 = madd(value, re, re0); im0 = madd(value, im, im0);
      value = entry(b + j);
      re1 = madd(value, re, re1); im1 = madd(value, im, im1);
      value = entry(c + j);
      re2 = madd(value, re, re2); im2 = madd(value, im, im2);
      value = entry(d + j);
      re3 = madd(value, re, re3); im3 = madd(value, im, im3);
    }
    v128.store(out, joined(re0, im0));
    v128.store(out, joined(re1, im1), 16);
    v128.store(out, joined(re2, im2), 32);
    v128.store(out, joined(re3, im3), 48);
  }
}

export function sums(rows: usize, pitch: usize, count: usize, length: usize, weights: usize, y: usize): void {
  const last = rows + (count - 1) * pitch, zero = f64x2.splat(0);
  for (; rows <= last; rows += 4 * pitch, weights += 64, count -= 4) {
    const b = min(rows + pitch, last), c = min(b + pitch, last), d = min(c + pitch, last);
    const re0 = v128.load_splat<f64>(weights), im0 = v128.load_splat<f64>(weights, 8);
    const re1 = count > 1 ? v128.load_splat<f64>(weights, 16) : zero, im1 = count > 1 ? v128.load_splat<f64>(weights, 24) : zero;
    const re2 = count > 2 ? v128.load_splat<f64>(weights, 32) : zero, im2 = count > 2 ? v128.load_splat<f64>(weights, 40) : zero;
    const re3 = count > 3 ? v128.load_splat<f64>(weights, 48) : zero, im3 = count > 3 ? v128.load_splat<f64>(weights, 56) : zero;
    for (let j: usize = 0, at = y; j < length << 3; j += 8, at += 16) {
      let value = entry(rows + j), byRe = madd(value, re0, v128.load(at)), byIm = f64x2.mul(value, im0);
      value = entry(b + j);
      byRe = madd(value, re1, byRe); byIm = madd(value, im1, byIm);
      value = entry(c + j);
      byRe = madd(value, re2, byRe); byIm = madd(value, im2, byIm);
      value = entry(d + j);
      v128.store(at, joined(madd(value, re3, byRe), madd(value, im3, byIm)));
    }
  }
}
