import { sumOf } from './format.as';

let scratch: usize = 0;

export function useScratch(address: usize): void {
  scratch = address;
}

// Arguments: a count, then for each the field's address, the address of the signal at step 0, and the weight.
export function injections(at: usize, step: u32): usize {
  const end = at + 4 + 12 * load<u32>(at);
  for (at += 4; at < end; at += 12) {
    const field = load<u32>(at);
    store<f32>(field, load<f32>(field) + load<f32>(at, 8) * <f32>load<f64>(load<u32>(at, 4) + 16 * step));
  }
  return end;
}

// A spectrum is laid out as 4 × re, 4 × im, over and over.
//
// Arguments: the address at step 0 of a table of each half step's phasors (or 0), a spectrum's size, the row's two
// factors, a count, then for each tap the field's address, its factor along the row, and the weight.
export function wave(at: usize, step: u32): usize {
  const end = at + 20 + 12 * load<u32>(at, 16);
  const phasors = <usize>load<u32>(load<u32>(at) + 8 * step);
  if (!phasors) return end;
  const size = <usize>load<u32>(at, 4);
  const y = <usize>load<u32>(at, 8);
  const z = <usize>load<u32>(at, 12);
  const shared = scratch;
  for (let i: usize = 0; i < size; i += 32) {
    const yRe = v128.load(y + i);
    const yIm = v128.load(y + i, 16);
    const zRe = v128.load(z + i);
    const zIm = v128.load(z + i, 16);
    const re = f32x4.sub(f32x4.mul(yRe, zRe), f32x4.mul(yIm, zIm));
    const im = f32x4.add(f32x4.mul(yRe, zIm), f32x4.mul(yIm, zRe));
    const nowRe = v128.load(phasors + i);
    const nowIm = v128.load(phasors + i, 16);
    v128.store(shared + i, f32x4.sub(f32x4.mul(re, nowRe), f32x4.mul(im, nowIm)));
    v128.store(shared + i, f32x4.add(f32x4.mul(re, nowIm), f32x4.mul(im, nowRe)), 16);
  }
  let known: usize = 0;
  let value: f32 = 0;
  for (at += 20; at < end; at += 12) {
    const x = <usize>load<u32>(at, 4);
    if (x != known) {
      let sum = f32x4.splat(0);
      for (let i: usize = 0; i < size; i += 32) {
        const re = f32x4.mul(v128.load(x + i), v128.load(shared + i));
        sum = f32x4.add(sum, f32x4.sub(re, f32x4.mul(v128.load(x + i, 16), v128.load(shared + i, 16))));
      }
      value = sumOf(sum);
      known = x;
    }
    const field = load<u32>(at);
    store<f32>(field, load<f32>(field) + load<f32>(at, 8) * value);
  }
  return end;
}
