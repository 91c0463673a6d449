import { expect, it } from 'vitest';
import { labelOf } from '../methods/descriptions.ts';
import { writeVtk } from './vtk.ts';

function arrayIn(file, name, Type = Float32Array) {
  const bytes = Uint8Array.from(Buffer.from(file.match(`Name="${name}"[^>]*>\n(.*)`)[1], 'base64'));
  expect(new DataView(bytes.buffer).getUint32(0, true)).toBe(bytes.length - 4);
  return [...new Type(bytes.slice(4).buffer)];
}

it('puts x fastest on a plane across y, and keeps names as text', () => {
  const grid = { name: '<a "b">', normal: 1, at: 5, u: [1, 2, 3], v: [10, 20] };
  // The value is x + z, with z fastest.
  const values = [11, 12, 13, 21, 22, 23];
  const e = Float32Array.from(values.flatMap((value) => [0, 0, 0, 0, 0, value]));
  const movie = { ...grid, component: 'Ez', interval: 1e-9, frames: Float32Array.from([...values, ...values]) };
  const run = { solver: 'fdtd', currents: [], fieldPlanes: [{ ...grid, frequency: 1e9, e, h: e }], movies: [movie] };
  const { index, parts } = writeVtk([run], 'a-vtk', labelOf);
  expect(index).toContain('name="&#60;a &#34;b&#34;&#62;, 1 GHz" file="a-vtk/run-1-1.vtr"');
  const plane = parts.get('run-1-1.vtr');
  expect(['x', 'y', 'z'].map((axis) => arrayIn(plane, axis, Float64Array))).toEqual([[10, 20], [5], [1, 2, 3]]);
  expect(arrayIn(plane, 'E_magnitude')).toEqual([11, 21, 12, 22, 13, 23]);
  expect(arrayIn(plane, 'E_im').slice(0, 6)).toEqual([0, 0, 11, 0, 0, 21]);
  expect(parts.get('run-1-movie-1.pvd')).toContain('timestep="2e-9" file="run-1-movie-1-frame-2.vtr"');
});
