// The inner loops of wires. `../wire-kernels.ts` gives their meaning and the layout of memory.
// Arguments count doubles; addresses here count bytes. A register holds one value for each of two neighbouring records.

let constants: usize = 0;

/** V8 builds a vector constant anew at each use, so they are loaded from memory. */
export function configure(at: usize): void { constants = at << 3; }

@inline function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function madd(a: v128, b: v128, c: v128): v128 { return f64x2.relaxed_madd(a, b, c); }
@inline function nmadd(a: v128, b: v128, c: v128): v128 { return f64x2.relaxed_nmadd(a, b, c); }
@inline function real(at: usize, i: usize): v128 { return v128.load_splat<f64>(at + (i << 3)); }
@inline function field(at: usize, i: usize): v128 { return v128.load(at + (i << 4)); }
@inline function own(at: usize, i: usize): v128 { return v128.load_splat<f64>(at + (i << 4)); }

// The places of `kernelConstants`.
const ONE: usize = 0, PI: usize = 1, INVERSE_PI: usize = 2, ROUNDER: usize = 3, SINE: usize = 4, COSINE: usize = 12;
const GAUSS: usize = 21, THIRD: usize = 22, EVEN: usize = 23, ODD: usize = 25;

// x = nπ + rest. Adding the rounder leaves n in the lowest bits, and its parity is the sign of both sine and cosine.
@inline function turnsOf(c: usize, x: v128): v128 { return madd(x, real(c, INVERSE_PI), real(c, ROUNDER)); }
@inline function restOf(c: usize, x: v128, turns: v128): v128 { return nmadd(sub(turns, real(c, ROUNDER)), real(c, PI), x); }
@inline function signed(value: v128, turns: v128): v128 { return v128.xor(value, i64x2.shl(turns, 63)); }

/** Eight terms in `square`, by Estrin's scheme, whose chain is half as long as Horner's. */
@inline function series(c: usize, first: usize, square: v128): v128 {
  const fourth = mul(square, square);
  const low = madd(madd(real(c, first + 3), square, real(c, first + 2)), fourth, madd(real(c, first + 1), square, real(c, first)));
  const high = madd(madd(real(c, first + 7), square, real(c, first + 6)), fourth, madd(real(c, first + 5), square, real(c, first + 4)));
  return madd(high, mul(fourth, fourth), low);
}

/** sin(rest) − rest */
@inline function sineExcess(c: usize, rest: v128, square: v128): v128 { return mul(mul(rest, square), series(c, SINE, square)); }
@inline function cosine(c: usize, square: v128): v128 {
  return madd(madd(series(c, COSINE + 1, square), square, real(c, COSINE)), square, real(c, ONE));
}

const TUBE: usize = 11 * 16;
const TANGENT: usize = 6, LENGTH: usize = 9, RADIUS_SQUARED: usize = 10;

/** Keeps cos(kR)/R and (kR − sin kR)/R between two Gauss points. */
@inline function sample(c: usize, a: usize, b: usize, softening: v128, k: v128, target: usize): void {
  const dx = sub(own(a, 0), field(b, 0)), dy = sub(own(a, 1), field(b, 1)), dz = sub(own(a, 2), field(b, 2));
  const r = f64x2.sqrt(madd(dx, dx, madd(dy, dy, madd(dz, dz, softening))));
  const inverse = f64x2.div(real(c, ONE), r), x = mul(k, r);
  const turns = turnsOf(c, x), rest = restOf(c, x, turns), square = mul(rest, rest);
  v128.store(target, mul(signed(cosine(c, square), turns), inverse));
  // Under a quarter turn x is its own rest, and the difference keeps all its digits.
  v128.store(target, mul(sub(sub(x, signed(rest, turns)), signed(sineExcess(c, rest, square), turns)), inverse), 16);
}

/** Adds j(re + j im) to one entry of two neighbouring blocks. */
@inline function addEntry(at: usize, re: v128, im: v128): void {
  im = f64x2.neg(im);
  v128.store(at, add(v128.load(at), v128.shuffle<f64>(im, re, 0, 2)));
  v128.store(at, add(v128.load(at, 64), v128.shuffle<f64>(im, re, 1, 3)), 64);
}

export function couple(observers: usize, sources: usize, count: usize, p: usize, k: f64, factor: f64, blocks: usize, scratch: usize): void {
  const c = constants, a = (observers << 3) + (p >> 1) * TUBE + ((p & 1) << 3), g = scratch << 3;
  const length = load<f64>(a + (LENGTH << 4)), betaP = k * k * length * length / 8, meanP = 1 + (2.0 / 3) * betaP;
  const wavenumber = f64x2.splat(k);
  // Each sample weighs a quarter.
  const ofCharge = f64x2.splat(factor / (k * k)), perLength = f64x2.splat(factor * length / 4), betaPerLength = f64x2.splat(k * k / 8);
  const levelP = f64x2.splat(meanP), twiceBetaP = f64x2.splat(2 * betaP), constant = f64x2.splat(4 * k);
  const first = (sources << 3) + (p >> 1) * TUBE, end = (sources << 3) + ((count + 1) >> 1) * TUBE;
  // The samples take a pass of their own: a short loop lets the processor overlap their long chains.
  for (let b = first, at = g; b < end; b += TUBE, at += 128) {
    const softening = add(own(a, RADIUS_SQUARED), field(b, RADIUS_SQUARED));
    sample(c, a, b, softening, wavenumber, at);
    sample(c, a + 48, b, softening, wavenumber, at + 32);
    sample(c, a, b + 48, softening, wavenumber, at + 64);
    sample(c, a + 48, b + 48, softening, wavenumber, at + 96);
  }
  for (let b = first, at = g, out = (blocks << 3) + ((p >> 1) << 7); b < end; b += TUBE, at += 128, out += 128) {
    const cosines = madd(own(a, TANGENT), field(b, TANGENT), madd(own(a, TANGENT + 1), field(b, TANGENT + 1), mul(own(a, TANGENT + 2), field(b, TANGENT + 2))));
    const lengthQ = field(b, LENGTH), ofCurrent = mul(mul(perLength, lengthQ), cosines);
    const betaQ = mul(mul(betaPerLength, lengthQ), lengthQ), twiceBetaQ = add(betaQ, betaQ);
    const currentQ = mul(ofCurrent, madd(twiceBetaQ, real(c, THIRD), real(c, ONE))), chargeQ = mul(ofCharge, twiceBetaQ);

    const sumRe0 = add(field(at, 2), field(at, 0)), riseRe0 = sub(field(at, 2), field(at, 0));
    const sumRe1 = add(field(at, 6), field(at, 4)), riseRe1 = sub(field(at, 6), field(at, 4));
    const sumIm0 = add(field(at, 3), field(at, 1)), riseIm0 = sub(field(at, 3), field(at, 1));
    const sumIm1 = add(field(at, 7), field(at, 5)), riseIm1 = sub(field(at, 7), field(at, 5));
    const plainRe = add(sumRe0, sumRe1), plainIm = add(sumIm0, sumIm1);
    const bothRe = mul(sub(riseRe1, riseRe0), real(c, THIRD)), bothIm = mul(sub(riseIm1, riseIm0), real(c, THIRD));
    const levels = mul(currentQ, levelP), betas = mul(chargeQ, twiceBetaP);
    addEntry(out, nmadd(betas, bothRe, mul(levels, plainRe)), nmadd(betas, bothIm, mul(levels, sub(plainIm, constant))));
    addEntry(out + 48, nmadd(ofCharge, plainRe, mul(ofCurrent, bothRe)), nmadd(ofCharge, plainIm, mul(ofCurrent, bothIm)));
    const xiRe = mul(add(riseRe0, riseRe1), real(c, GAUSS)), xiIm = mul(add(riseIm0, riseIm1), real(c, GAUSS));
    const etaRe = mul(sub(sumRe1, sumRe0), real(c, GAUSS)), etaIm = mul(sub(sumIm1, sumIm0), real(c, GAUSS));
    addEntry(out + 16, madd(currentQ, xiRe, mul(chargeQ, etaRe)), madd(currentQ, xiIm, mul(chargeQ, etaIm)));
    const currentP = mul(ofCurrent, levelP), chargeP = mul(ofCharge, twiceBetaP);
    addEntry(out + 32, madd(currentP, etaRe, mul(chargeP, xiRe)), madd(currentP, etaIm, mul(chargeP, xiIm)));
  }
}

const HALF: usize = 24;

export function scatter(size: usize, from: usize, after: usize, end: usize, blocks: usize): void {
  from <<= 3; after <<= 3; end <<= 3; blocks <<= 3;
  for (let test = from; test < after; test += HALF) {
    const m = <usize>load<u32>(test), level = real(test, 1), slope = real(test, 2);
    for (let other = from; other < end; other += HALF) {
      const n = <usize>load<u32>(other), block = blocks + (<usize>load<u32>(other, 4) << 6);
      const onLevel = madd(level, field(block, 0), mul(slope, field(block, 1)));
      const onSlope = madd(level, field(block, 2), mul(slope, field(block, 3)));
      let value = madd(real(other, 1), onLevel, mul(real(other, 2), onSlope));
      if (m == n) value = add(value, value);
      if (other < after) value = mul(value, f64x2.splat(0.5));
      const column = min(m, n), at = (column * (2 * size - column - 1) + 2 * max(m, n)) << 3;
      v128.store(at, add(v128.load(at), value));
    }
  }
}

const FILAMENT: usize = 12 * 16;

@inline function along(at: usize, first: usize, x: v128, y: v128, z: v128): v128 {
  return madd(x, field(at, first), madd(y, field(at, first + 1), mul(z, field(at, first + 2))));
}

@inline function keepSum(at: usize, re: v128, im: v128): void {
  v128.store(at, add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3)));
}

export function radiate(from: usize, to: usize, towardX: f64, towardY: f64, towardZ: f64, out: usize): void {
  const c = constants, x = f64x2.splat(towardX), y = f64x2.splat(towardY), z = f64x2.splat(towardZ);
  let xRe = f64x2.splat(0), xIm = xRe, yRe = xRe, yIm = xRe, zRe = xRe, zIm = xRe;
  for (let at = from << 3; at < to << 3; at += FILAMENT) {
    const phase = along(at, 0, x, y, z), turns = turnsOf(c, phase), rest = restOf(c, phase, turns), square = mul(rest, rest);
    const cos = cosine(c, square), sin = add(rest, sineExcess(c, rest, square));
    const u = along(at, 3, x, y, z), uu = mul(u, u), one = real(c, ONE);
    const tube = signed(nmadd(field(at, 10), nmadd(uu, field(at, 11), one), one), turns);
    const even = mul(tube, madd(madd(real(c, EVEN + 1), uu, real(c, EVEN)), uu, one));
    const odd = mul(mul(tube, u), madd(madd(real(c, ODD + 2), uu, real(c, ODD + 1)), uu, real(c, ODD)));
    const meanRe = nmadd(odd, field(at, 9), mul(even, field(at, 6))), meanIm = madd(odd, field(at, 8), mul(even, field(at, 7)));
    const re = nmadd(meanIm, sin, mul(meanRe, cos)), im = madd(meanRe, sin, mul(meanIm, cos));
    xRe = madd(field(at, 3), re, xRe); xIm = madd(field(at, 3), im, xIm);
    yRe = madd(field(at, 4), re, yRe); yIm = madd(field(at, 4), im, yIm);
    zRe = madd(field(at, 5), re, zRe); zIm = madd(field(at, 5), im, zIm);
  }
  keepSum(out << 3, xRe, xIm);
  keepSum((out << 3) + 16, yRe, yIm);
  keepSum((out << 3) + 32, zRe, zIm);
}
