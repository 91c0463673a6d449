// Dispersive (ADE), gyrotropic and Kerr media. `../../grid/operator.ts` gives their equations.
import { PITCH, sumOf } from './format.as';

// Runs before the curl, and leaves F ← keep·F − Σ drive·weight·(fromRate·K − fromState·P).
//
// A step of P and K needs the new field, which is final only at the next step. So they are stored with the old
// field's half of the step taken, and get the other half here first.
//
// Arguments: the first sample's address, the address of the state, a count, then for each four nodes the address of
// their medium. That is 3 vectors of keep, a count of poles in 16 bytes, then for each pole gain/2, fromRate and fromState
// in 16 bytes and 3 vectors of drive·weight. A pole with no fromRate is of first order, and has no K.
export function poles(at: usize): usize {
  let field = <usize>load<u32>(at);
  let state = <usize>load<u32>(at, 4);
  const end = at + 12 + 4 * load<u32>(at, 8);
  for (at += 12; at < end; at += 4, field += 16) {
    const medium = <usize>load<u32>(at);
    const last = medium + 64 + 64 * load<u32>(medium, 48);
    for (let part: usize = 0, samples = field; part < 48; part += 16, samples += PITCH) {
      const old = v128.load(samples);
      let next = f32x4.mul(old, v128.load(medium + part));
      for (let pole = medium + 64; pole < last; pole += 64) {
        const half = f32x4.mul(old, v128.load32_splat(pole));
        const polarisation = f32x4.add(v128.load(state), half);
        let rest = f32x4.neg(f32x4.mul(polarisation, v128.load32_splat(pole, 8)));
        if (load<u32>(pole, 4)) {
          const rate = f32x4.add(v128.load(state, 16), f32x4.add(half, half));
          rest = f32x4.add(rest, f32x4.mul(rate, v128.load32_splat(pole, 4)));
          const change = f32x4.add(rest, half);
          v128.store(state, f32x4.add(polarisation, change));
          v128.store(state, f32x4.sub(f32x4.add(change, change), rate), 16);
          state += 32;
        } else {
          v128.store(state, f32x4.add(polarisation, f32x4.add(rest, half)));
          state += 16;
        }
        next = f32x4.sub(next, f32x4.mul(rest, v128.load(pole + part, 16)));
      }
      v128.store(samples, next);
    }
  }
  return end;
}

@unmanaged
class Gyrator {
  u: usize;
  v: usize;
  scaleU: f32;
  scaleV: f32;
  feedbackU: f32;
  feedbackV: f32;
  gainRe: f32;
  gainIm: f32;
  decayRe: f32;
  decayIm: f32;
  // m, and the old h.
  mU: f32;
  mV: f32;
  hU: f32;
  hV: f32;
}

// Arguments: the gyrator. The curl has left H without the ferrite's part, and the two equations for Δm are solved.
export function gyrator(at: usize): usize {
  const g = changetype<Gyrator>(at);
  const meanU = (g.hU + g.scaleU * load<f32>(g.u)) / 2;
  const meanV = (g.hV + g.scaleV * load<f32>(g.v)) / 2;
  const freeU = g.gainRe * meanU - g.gainIm * meanV - g.decayRe * g.mU + g.decayIm * g.mV;
  const freeV = g.gainRe * meanV + g.gainIm * meanU - g.decayRe * g.mV - g.decayIm * g.mU;
  const backU = (g.scaleU * g.feedbackU) / 2;
  const backV = (g.scaleV * g.feedbackV) / 2;
  const uu: f32 = 1 + g.gainRe * backU;
  const vv: f32 = 1 + g.gainRe * backV;
  const determinant = uu * vv + g.gainIm * g.gainIm * backU * backV;
  const changeU = (vv * freeU + g.gainIm * backV * freeV) / determinant;
  const changeV = (uu * freeV - g.gainIm * backU * freeU) / determinant;
  store<f32>(g.u, load<f32>(g.u) - g.feedbackU * changeU);
  store<f32>(g.v, load<f32>(g.v) - g.feedbackV * changeV);
  g.mU += changeU;
  g.mV += changeV;
  g.hU = g.scaleU * load<f32>(g.u);
  g.hV = g.scaleV * load<f32>(g.v);
  return at + offsetof<Gyrator>();
}

// Arguments: the addresses of three E, then a vector of strengths and one of the old N, each with a fourth lane of 0.
export function kerr(at: usize): usize {
  const strength = v128.load(at, 12);
  const linear = f32x4(load<f32>(load<u32>(at)), load<f32>(load<u32>(at, 4)), load<f32>(load<u32>(at, 8)), 0);
  const total = f32x4.add(linear, v128.load(at, 28));
  // Newton's method on s = |E|², with E = total/(1 + strength·s). It rises to the root from s = 0.
  let field = total;
  let intensity: f32 = 0;
  for (let i = 0; i < 40; i++) {
    const divisor = f32x4.add(f32x4.splat(1), f32x4.mul(strength, f32x4.splat(intensity)));
    field = f32x4.div(total, divisor);
    const squares = f32x4.mul(field, field);
    const change: f32 = (sumOf(squares) - intensity) / (1 + 2 * sumOf(f32x4.div(f32x4.mul(squares, strength), divisor)));
    if (change <= 1e-7 * intensity) break;
    intensity += change;
  }
  store<f32>(load<u32>(at), f32x4.extract_lane(field, 0));
  store<f32>(load<u32>(at, 4), f32x4.extract_lane(field, 1));
  store<f32>(load<u32>(at, 8), f32x4.extract_lane(field, 2));
  v128.store(at, f32x4.sub(total, field), 28);
  return at + 44;
}

// Arguments: the old s, a count, then for each tap the addresses of E and of what such terms have added to it,
// the sense and the effect.
export function normalTerm(at: usize): usize {
  const end = at + 8 + 16 * load<u32>(at, 4);
  let sum: f32 = 0;
  for (let tap = at + 8; tap < end; tap += 16) {
    sum += load<f32>(tap, 8) * (load<f32>(load<u32>(tap)) - load<f32>(load<u32>(tap, 4)));
  }
  const change = sum - load<f32>(at);
  store<f32>(at, sum);
  for (let tap = at + 8; tap < end; tap += 16) {
    const more = change * load<f32>(tap, 12);
    store<f32>(load<u32>(tap), load<f32>(load<u32>(tap)) + more);
    store<f32>(load<u32>(tap, 4), load<f32>(load<u32>(tap, 4)) + more);
  }
  return end;
}
