// WebAssembly's vectors have 128 bits. On x86, V8 can fuse pairs of them into AVX2's 256, which makes a step about a
// quarter faster. It calls that experimental, so it is asked for only of a V8 on which the tests have found the same
// bits with and without, and only while this one module is compiled.
import { setFlagsFromString } from 'node:v8';
import { compileKernel } from '../../workers/kernel.ts';

const testedV8 = '13.6.';
/** All of the module is optimised at once, while these hold. Each has its default after it. */
const flags = [
  ['--no-liftoff', '--liftoff --wasm-tier-up --wasm-dynamic-tiering'],
  ['--no-wasm-lazy-compilation', '--wasm-lazy-compilation'],
  ['--experimental-wasm-revectorize', '--no-experimental-wasm-revectorize'],
];

let module: WebAssembly.Module | undefined;

function compileWide(): WebAssembly.Module {
  for (const [on] of flags) setFlagsFromString(on);
  try {
    return compileKernel('fdtd');
  } finally {
    for (const [, off] of flags) setFlagsFromString(off);
  }
}

export function fdtdKernel(): WebAssembly.Module {
  const isWide = process.arch === 'x64' && process.versions.v8.startsWith(testedV8) && !process.env.FIELDWRIGHT_NO_AVX;
  module ??= isWide ? compileWide() : compileKernel('fdtd');
  return module;
}
