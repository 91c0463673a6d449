import { Grid, PITCH, Row, sumOf } from './format.as';

@unmanaged
class DftMonitor {
  // For each step, the address of cos and −sin at each frequency, or 0 where the step is not sampled.
  phases: usize;
  frequencies: u32;
  // From one frequency's sums to the next's.
  pitch: usize;
}

// One step of a running DFT.
// Arguments: the monitor, the address of the first sum, a count, and the address of a list of the fields' addresses.
export function spectrum(at: usize, step: u32): usize {
  const monitor = changetype<DftMonitor>(load<u32>(at));
  const phases = load<u32>(monitor.phases + 4 * step);
  if (phases) {
    const fields = load<u32>(at, 12);
    const end = fields + 4 * load<u32>(at, 8);
    for (let frequency: u32 = 0; frequency < monitor.frequencies; frequency++) {
      const phase = v128.load64_zero(phases + 8 * frequency);
      let sum = load<u32>(at, 4) + frequency * monitor.pitch;
      for (let next = fields; next < end; next += 4, sum += 8) {
        const term = f32x4.mul(phase, v128.load32_splat(load<u32>(next)));
        v128.store64_lane(sum, f32x4.add(v128.load64_zero(sum), term), 0);
      }
    }
  }
  return at + 16;
}

// Arguments: the record's address, a count, then for each the field's address and the weight.
export function fieldProbe(at: usize, step: u32): usize {
  const record = load<u32>(at);
  const end = at + 8 + 8 * load<u32>(at, 4);
  let sum: f64 = 0;
  for (at += 8; at < end; at += 8) sum += <f64>load<f32>(at, 4) * <f64>load<f32>(load<u32>(at));
  store<f64>(record + 8 * step, sum);
  return end;
}

// Σ (E² + H²)·width along each row.
export function measureRows(grid: Grid, from: u32, to: u32): void {
  for (let row = from; row < to; row++) {
    const start = changetype<Row>(grid.rows + row * offsetof<Row>()).field;
    let sum = f32x4.splat(0);
    for (let at: usize = 0; at < grid.rowBytes; at += 16) {
      let squares = f32x4.splat(0);
      for (let part: usize = 0; part < 6 * PITCH; part += PITCH) {
        const samples = v128.load(start + at + part);
        squares = f32x4.relaxed_madd(samples, samples, squares);
      }
      sum = f32x4.relaxed_madd(squares, v128.load(grid.widths + at), sum);
    }
    store<f32>(grid.norms + 4 * row, sumOf(sum));
  }
}
