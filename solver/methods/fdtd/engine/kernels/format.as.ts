// The memory format that the kernels read. `../format.ts` is the writer's copy of it.

// Here x, y, z mean row, strip and plane. A row has six parts, Ex, Ey, Ez, Hx, Hy and Hz, each a line of samples.
// They lie a fixed pitch apart, so that one address reaches them all. A block is eight samples of each.
export const BLOCK: usize = 32;
export const PITCH: usize = 1049280;

@unmanaged
export class Grid {
  rowBytes: usize;
  // Within a row: where the blocks that absorb along x end, and where they begin again.
  plainFrom: usize;
  plainTo: usize;
  // The table of rows, which has a plane of rows of zeros before and after it; and the size of one plane of it.
  rows: usize;
  planeBytes: usize;
  // Laid out as a row, whose parts are the inverse, decay and gain along x for E, and then for H.
  alongRow: usize;
  acrossY: usize;
  acrossZ: usize;
  // The cells' widths along x, and a place for each row's norm.
  widths: usize;
  norms: usize;
}

@unmanaged
export class Row {
  program: usize;
  field: usize;
  // The CPML's φ. Each block has two of eight samples for each axis along which it absorbs.
  magneticPsi: usize;
  electricPsi: usize;
}

// The factors along y or z, at one j or k.
@unmanaged
export class Across {
  electricInverse: f32;
  electricDecay: f32;
  electricGain: f32;
  magneticInverse: f32;
  magneticDecay: f32;
  magneticGain: f32;
  absorbs: u32;
  unused: u32;
}

// One half of one part of a block. An offset must be written out to become part of the instruction.
// @ts-ignore: decorator
@inline
export function loadPart(at: usize, part: i32, isHigh: bool): v128 {
  if (part == 0) return isHigh ? v128.load(at, 16) : v128.load(at);
  if (part == 1) return isHigh ? v128.load(at, PITCH + 16) : v128.load(at, PITCH);
  if (part == 2) return isHigh ? v128.load(at, 2 * PITCH + 16) : v128.load(at, 2 * PITCH);
  if (part == 3) return isHigh ? v128.load(at, 3 * PITCH + 16) : v128.load(at, 3 * PITCH);
  if (part == 4) return isHigh ? v128.load(at, 4 * PITCH + 16) : v128.load(at, 4 * PITCH);
  return isHigh ? v128.load(at, 5 * PITCH + 16) : v128.load(at, 5 * PITCH);
}

// @ts-ignore: decorator
@inline
export function storePart(at: usize, part: i32, low: v128, high: v128): void {
  if (part == 0) { v128.store(at, high, 16); v128.store(at, low); }
  if (part == 1) { v128.store(at, high, PITCH + 16); v128.store(at, low, PITCH); }
  if (part == 2) { v128.store(at, high, 2 * PITCH + 16); v128.store(at, low, 2 * PITCH); }
  if (part == 3) { v128.store(at, high, 3 * PITCH + 16); v128.store(at, low, 3 * PITCH); }
  if (part == 4) { v128.store(at, high, 4 * PITCH + 16); v128.store(at, low, 4 * PITCH); }
  if (part == 5) { v128.store(at, high, 5 * PITCH + 16); v128.store(at, low, 5 * PITCH); }
}

export const enum Op {
  End,
  CurlH,
  CurlE,
  Branch,
  Deposits,
  Junction,
  Lumped,
  Spectrum,
  Poles,
  Gyrator,
  Kerr,
  Injections,
  Wave,
  FieldProbe,
  CopySamples,
  CopyRow,
  NormalTerm,
  CurlHAhead,
}

// @ts-ignore: decorator
@inline
export function sumOf(v: v128): f32 {
  return f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3);
}
