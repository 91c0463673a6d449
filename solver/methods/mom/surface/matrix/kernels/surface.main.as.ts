// Blocks of the moment matrix. `../build-coupling-table.ts` lays out the memory, and `../../basis/static-moments.ts` defines the moments.
// A vector register holds one complex number, as (re, im). Addresses count bytes.
//
// With g = exp(−jkR)/R and ∇g = h R, between pieces f = a + bρ and f′ = a′ + b′ρ′ that have the charges q and q′:
//   L = ⟨(f·f′ − q q′/k²) g⟩     K = ⟨f·(∇g × f′)⟩     N = ⟨f·n × (∇g × f′)⟩
// L is the operator of the EFIE, N that of the MFIE, and PMCHWT has both L and K.

const ELEMENT: usize = 20 * 8;
const REACH: usize = 24, SOFTENING: usize = 32, NORMAL: usize = 40, POINTS: usize = 64;
const PIECE: usize = 56;
const SPREAD: usize = 24, CHARGE: usize = 32, OWNER: usize = 40, REGION: usize = 44, KIND: usize = 48;
const MAGNETIC = 1, CFIE = 2, LOOP = 4;
/** Where the moments 8 to 13 are kept without their static part, which two loops leave out of K. */
const DYNAMIC: usize = 16;
const MEDIUM: usize = 8 * 16;
const NEAR: usize = 17 * 8;
/** Memory begins with exp(−2πj n/1024), and then exp(−n/32). */
const DECAYS: usize = 1024 * 16;

let elements: usize = 0, pieces: usize = 0, media: usize = 0;
let nearStarts: usize = 0, nearSources: usize = 0, nearValues: usize = 0;
let images: usize = 0, moments: usize = 0;

/** `firstImage` is 0 without a ground. `scratch` has 512 bytes for this thread alone. */
export function configure(e: usize, p: usize, m: usize, starts: usize, sources: usize, values: usize, firstImage: usize, scratch: usize): void {
  elements = e; pieces = p; media = m;
  nearStarts = starts; nearSources = sources; nearValues = values;
  images = firstImage; moments = scratch;
}

@inline function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function real(at: usize): v128 { return v128.load_splat<f64>(at); }
@inline function moment(i: usize): v128 { return v128.load(moments + (i << 4)); }
@inline function keep(i: usize, value: v128): void { v128.store(moments + (i << 4), value); }
@inline function timesJ(a: v128): v128 { return mul(v128.shuffle<f64>(a, a, 1, 0), f64x2(-1, 1)); }
@inline function product(a: v128, b: v128): v128 {
  return add(mul(a, v128.shuffle<f64>(b, b, 0, 0)), mul(timesJ(a), v128.shuffle<f64>(b, b, 1, 1)));
}
@inline function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}
@inline function skew(a: v128, b: v128, c: v128, d: v128): v128 { return sub(mul(a, b), mul(c, d)); }

/** exp(−jx), from the table and a series in the rest. */
@inline function phasor(x: f64): v128 {
  const whole = nearest<f64>(x * (512 / Math.PI));
  const rest = x - whole * (Math.PI / 512);
  const square = f64x2.splat(rest * rest);
  const series = sub(f64x2(1, 1), mul(square, sub(f64x2(1.0 / 2, 1.0 / 6), mul(square, f64x2(1.0 / 24, 1.0 / 120)))));
  const entry = v128.load(<usize>(<i32>reinterpret<i64>(whole + 6755399441055744.0) & 1023) << 4);
  return sub(mul(entry, v128.shuffle<f64>(series, series, 0, 0)), mul(timesJ(entry), mul(v128.shuffle<f64>(series, series, 1, 1), f64x2.splat(rest))));
}

/** exp(−x), for x ≥ 0. */
@inline function decay(x: f64): f64 {
  if (x > 31) return 0;
  const whole = nearest<f64>(x * 32);
  const rest = whole * (1.0 / 32) - x;
  const entry = load<f64>(DECAYS + (<usize>(<i32>reinterpret<i64>(whole + 6755399441055744.0) & 1023) << 3));
  return entry * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6 + rest * (1.0 / 24)))));
}

/** The moments of two elements by three points on each: those of g, and if `curls`, those of h. */
@inline function integrate(p: usize, q: usize, medium: usize, curls: bool): void {
  const kRe = load<f64>(medium), loss = -load<f64>(medium, 8), jk = timesJ(v128.load(medium));
  const dx = load<f64>(p) - load<f64>(q), dy = load<f64>(p, 8) - load<f64>(q, 8), dz = load<f64>(p, 16) - load<f64>(q, 16);
  const softening = load<f64>(p, SOFTENING) + load<f64>(q, SOFTENING);
  const zero = f64x2.splat(0);
  const count: usize = curls ? 16 : 8;
  for (let i: usize = 0; i < count; i++) keep(i, zero);
  for (let a = p + POINTS; a < p + ELEMENT; a += 32) {
    const x = dx + load<f64>(a), y = dy + load<f64>(a, 8), z = dz + load<f64>(a, 16), weight = load<f64>(a, 24);
    let s = zero, sx = zero, sy = zero, sz = zero, ux = zero, uy = zero, uz = zero;
    for (let b = q + POINTS; b < q + ELEMENT; b += 32) {
      const rx = x - load<f64>(b), ry = y - load<f64>(b, 8), rz = z - load<f64>(b, 16);
      const square = rx * rx + ry * ry + rz * rz + softening;
      let both = weight * load<f64>(b, 24);
      let g: v128;
      if (square == 0) g = mul(jk, f64x2.splat(-both));
      else {
        const r = sqrt<f64>(square), inverse = 1 / r;
        if (loss != 0) both *= decay(loss * r);
        g = mul(phasor(kRe * r), f64x2.splat(both * inverse));
        if (curls) {
          const h = mul(product(g, add(jk, f64x2(inverse, 0))), f64x2.splat(-inverse));
          ux = add(ux, mul(h, f64x2.splat(rx)));
          uy = add(uy, mul(h, f64x2.splat(ry)));
          uz = add(uz, mul(h, f64x2.splat(rz)));
        }
      }
      s = add(s, g);
      sx = add(sx, mul(g, real(b)));
      sy = add(sy, mul(g, real(b + 8)));
      sz = add(sz, mul(g, real(b + 16)));
    }
    const px = real(a), py = real(a + 8), pz = real(a + 16);
    gather(0, s);
    gather(1, mul(s, px)); gather(2, mul(s, py)); gather(3, mul(s, pz));
    gather(4, sx); gather(5, sy); gather(6, sz);
    gather(7, dot(px, py, pz, sx, sy, sz));
    if (!curls) continue;
    gather(8, ux); gather(9, uy); gather(10, uz);
    gather(11, skew(py, uz, pz, uy)); gather(12, skew(pz, ux, px, uz)); gather(13, skew(px, uy, py, ux));
    gather(14, dot(px, py, pz, ux, uy, uz));
    gather(15, mul(dot(real(p + NORMAL), real(p + NORMAL + 8), real(p + NORMAL + 16), ux, uy, uz), dot(px, py, pz, px, py, pz)));
  }
}

@inline function gather(i: usize, value: v128): void { keep(i, add(moment(i), value)); }

/** Takes the static kernel's share, by the same points, from the moments of K. */
function keepDynamic(p: usize, q: usize): void {
  const dx = load<f64>(p) - load<f64>(q), dy = load<f64>(p, 8) - load<f64>(q, 8), dz = load<f64>(p, 16) - load<f64>(q, 16);
  const softening = load<f64>(p, SOFTENING) + load<f64>(q, SOFTENING);
  let sx = 0.0, sy = 0.0, sz = 0.0, vx = 0.0, vy = 0.0, vz = 0.0;
  for (let a = p + POINTS; a < p + ELEMENT; a += 32) {
    const px = load<f64>(a), py = load<f64>(a, 8), pz = load<f64>(a, 16);
    let ux = 0.0, uy = 0.0, uz = 0.0;
    for (let b = q + POINTS; b < q + ELEMENT; b += 32) {
      const rx = dx + px - load<f64>(b), ry = dy + py - load<f64>(b, 8), rz = dz + pz - load<f64>(b, 16);
      const square = rx * rx + ry * ry + rz * rz + softening;
      if (square == 0) continue;
      const h = load<f64>(a, 24) * load<f64>(b, 24) / (square * sqrt<f64>(square));
      ux += h * rx; uy += h * ry; uz += h * rz;
    }
    sx += ux; sy += uy; sz += uz;
    vx += py * uz - pz * uy; vy += pz * ux - px * uz; vz += px * uy - py * ux;
  }
  keep(DYNAMIC, add(moment(8), f64x2(sx, 0))); keep(DYNAMIC + 1, add(moment(9), f64x2(sy, 0))); keep(DYNAMIC + 2, add(moment(10), f64x2(sz, 0)));
  keep(DYNAMIC + 3, add(moment(11), f64x2(vx, 0))); keep(DYNAMIC + 4, add(moment(12), f64x2(vy, 0))); keep(DYNAMIC + 5, add(moment(13), f64x2(vz, 0)));
}

/** Adds the singularity extraction's correction, if the pair is listed as near. */
function correct(test: usize, source: usize, medium: usize): void {
  let low = <usize>load<i32>(nearStarts + (test << 2)), high = <usize>load<i32>(nearStarts + (test << 2), 4);
  while (low < high) {
    const middle = (low + high) >> 1, found = <usize>load<i32>(nearSources + (middle << 2));
    if (found < source) low = middle + 1;
    else if (found > source) high = middle;
    else {
      const at = nearValues + middle * NEAR, k = v128.load(medium);
      for (let i: usize = 0; i < 16; i++) gather(i, v128.load64_zero(at + (i << 3)));
      gather(0, mul(product(k, k), f64x2.splat(-0.5 * load<f64>(at, 128))));
      return;
    }
  }
}

/** Adds a′·(x, y, z) + b′ spread + q′ charge for each source piece of one kind, as far as `mask` tells. An image has `flip` = −1. */
@inline function scatter(from: usize, to: usize, mask: i32, kind: i32, flip: f64, row: usize, x: v128, y: v128, z: v128, spread: v128, charge: v128): void {
  const sign = f64x2.splat(kind & MAGNETIC ? 1 : flip);
  z = mul(z, f64x2.splat(flip));
  for (let entry = from; entry < to; entry += 8) {
    const piece = pieceOf(entry);
    if ((load<i32>(piece, KIND) & mask) != kind) continue;
    const sum = add(dot(x, y, z, real(piece), real(piece + 8), real(piece + 16)), add(mul(spread, real(piece + SPREAD)), mul(charge, real(piece + CHARGE))));
    const target = row + (<usize>load<i32>(entry, 4) << 4);
    v128.store(target, add(v128.load(target), mul(sum, sign)));
  }
}

@inline function pieceOf(entry: usize): usize { return pieces + <usize>load<i32>(entry) * PIECE; }

/** Past the entries that share an element and a region with this one. */
@inline function runEnd(entry: usize, end: usize): usize {
  const facet = load<i64>(pieceOf(entry), OWNER);
  do entry += 8; while (entry < end && load<i64>(pieceOf(entry), OWNER) == facet);
  return entry;
}

@inline function kindsIn(from: usize, to: usize): i32 {
  let kinds = 0;
  for (let entry = from; entry < to; entry += 8) kinds |= load<i32>(pieceOf(entry), KIND);
  return kinds;
}

function couple(test: usize, source: usize, medium: usize, tests: usize, testsEnd: usize, from: usize, to: usize, flip: f64, out: usize, pitch: usize): void {
  const p = elements + test * ELEMENT, q = elements + source * ELEMENT;
  const testKinds = kindsIn(tests, testsEnd), allSourceKinds = kindsIn(from, to), sourceKinds = allSourceKinds & MAGNETIC;
  if (((testKinds & ~LOOP) | sourceKinds) != 0) integrate(p, q, medium, true);
  else integrate(p, q, medium, false);
  const hasLoops = (testKinds & allSourceKinds & LOOP) != 0 && ((testKinds | sourceKinds) & MAGNETIC) != 0;
  if (hasLoops) keepDynamic(p, q);
  const dx = sub(real(p), real(q)), dy = sub(real(p + 8), real(q + 8)), dz = sub(real(p + 16), real(q + 16));
  const reach = max<f64>(load<f64>(p, REACH), load<f64>(q, REACH));
  if (f64x2.extract_lane(dot(dx, dy, dz, dx, dy, dz), 0) < 1.01 * reach * reach) correct(test, source, medium);
  for (let entry = tests; entry < testsEnd; entry += 8) {
    const piece = pieceOf(entry), kind = load<i32>(piece, KIND), own = kind & MAGNETIC;
    const row = out + <usize>load<i32>(entry, 4) * pitch;
    const ax = real(piece), ay = real(piece + 8), az = real(piece + 16), b = real(piece + SPREAD);
    const factors = medium + 16 + (<usize>own << 5), factor = v128.load(factors), g = moment(0);
    let x = product(add(mul(ax, g), mul(b, moment(1))), factor);
    let y = product(add(mul(ay, g), mul(b, moment(2))), factor);
    let z = product(add(mul(az, g), mul(b, moment(3))), factor);
    let spread = product(add(dot(ax, ay, az, moment(4), moment(5), moment(6)), mul(b, moment(7))), factor);
    const charge = product(mul(g, real(piece + CHARGE)), v128.load(factors, 16));
    if (kind == CFIE) {
      const ux = moment(8), uy = moment(9), uz = moment(10), vx = moment(11), vy = moment(12), vz = moment(13);
      const nx = real(p + NORMAL), ny = real(p + NORMAL + 8), nz = real(p + NORMAL + 16);
      const mx = skew(ny, vz, nz, vy), my = skew(nz, vx, nx, vz), mz = skew(nx, vy, ny, vx);
      const along = add(dot(ax, ay, az, ux, uy, uz), mul(b, moment(14))), across = dot(nx, ny, nz, ux, uy, uz);
      const wx = sub(skew(nx, along, ax, across), mul(b, mx));
      const wy = sub(skew(ny, along, ay, across), mul(b, my));
      const wz = sub(skew(nz, along, az, across), mul(b, mz));
      const weight = v128.load(medium, 96);
      x = add(x, product(wx, weight));
      y = add(y, product(wy, weight));
      z = add(z, product(wz, weight));
      spread = add(spread, product(sub(dot(dx, dy, dz, wx, wy, wz), add(dot(ax, ay, az, mx, my, mz), mul(b, moment(15)))), weight));
    }
    scatter(from, to, MAGNETIC, own, flip, row, x, y, z, spread, charge);
    if ((own | sourceKinds) == 0) continue;
    const isLoop = hasLoops && (kind & LOOP) != 0, mask = isLoop ? MAGNETIC | LOOP : MAGNETIC;
    scatterCurl(from, to, mask, own ^ MAGNETIC, flip, row, 8, piece, real(medium + 80), dx, dy, dz);
    if (isLoop) scatterCurl(from, to, mask, (own ^ MAGNETIC) | LOOP, flip, row, DYNAMIC, piece, real(medium + 80), dx, dy, dz);
  }
}

/** Adds `weight` times K for one test piece, from the six moments that begin at `first`. */
@inline function scatterCurl(from: usize, to: usize, mask: i32, kind: i32, flip: f64, row: usize, first: usize, piece: usize, weight: v128, dx: v128, dy: v128, dz: v128): void {
  const ax = real(piece), ay = real(piece + 8), az = real(piece + 16), b = real(piece + SPREAD);
  const ux = moment(first), uy = moment(first + 1), uz = moment(first + 2);
  const vx = moment(first + 3), vy = moment(first + 4), vz = moment(first + 5);
  const x = mul(add(skew(ay, uz, az, uy), mul(b, vx)), weight);
  const y = mul(add(skew(az, ux, ax, uz), mul(b, vy)), weight);
  const z = mul(add(skew(ax, uy, ay, ux), mul(b, vz)), weight);
  scatter(from, to, mask, kind, flip, row, x, y, z, sub(dot(dx, dy, dz, x, y, z), mul(dot(ax, ay, az, vx, vy, vz), weight)), f64x2.splat(0));
}

/** Adds a block to `out`, by rows of `width` entries. Each list holds (piece, row or column), in order of piece. */
export function fillBlock(tests: usize, testsEnd: usize, sources: usize, sourcesEnd: usize, out: usize, width: usize): void {
  for (let first = tests, after = tests; first < testsEnd; first = after) {
    after = runEnd(first, testsEnd);
    const test = <usize>load<i32>(pieceOf(first), OWNER), region = load<i32>(pieceOf(first), REGION);
    const medium = media + <usize>region * MEDIUM;
    for (let from = sources, to = sources; from < sourcesEnd; from = to) {
      to = runEnd(from, sourcesEnd);
      if (load<i32>(pieceOf(from), REGION) != region) continue;
      const source = <usize>load<i32>(pieceOf(from), OWNER);
      couple(test, source, medium, first, after, from, to, 1, out, width << 4);
      if (images != 0) couple(test, source + images, medium, first, after, from, to, -1, out, width << 4);
    }
  }
}
