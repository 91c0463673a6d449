import { Grid, PITCH } from './format.as';

// Arguments: the addresses of two samples of one row, to and from. The samples of the next component go too.
export function copySamples(at: usize): usize {
  const to = load<u32>(at);
  const from = load<u32>(at, 4);
  store<f32>(to, load<f32>(from));
  store<f32>(to, load<f32>(from, PITCH), PITCH);
  return at + 8;
}

// Arguments: the addresses of one component of two rows, to and from.
export function copyRow(grid: Grid, at: usize): usize {
  const to = <usize>load<u32>(at);
  const from = <usize>load<u32>(at, 4);
  for (let i: usize = 0; i < grid.rowBytes; i += 16) v128.store(to + i, v128.load(from + i));
  return at + 8;
}
