// WebAssembly's vectors have 128 bits. On x86, V8 can fuse pairs of them into AVX2's 256, which makes an FDTD step
// about a quarter faster, and a matrix product twice as fast. It calls that experimental, so it is asked for only of a
// V8 on which the tests have found the same bits with and without, and only while such a module is compiled.
import { setFlagsFromString } from 'node:v8';
import { compileKernel } from './kernel.ts';

const testedV8 = '13.6.';
/** All of the module is optimised at once, while these hold. Each has its default after it. */
const flags = [
  ['--no-liftoff', '--liftoff --wasm-tier-up --wasm-dynamic-tiering'],
  ['--no-wasm-lazy-compilation', '--wasm-lazy-compilation'],
  ['--experimental-wasm-revectorize', '--no-experimental-wasm-revectorize'],
];

export const isWide =
  process.arch === 'x64' && process.versions.v8.startsWith(testedV8) && !process.env.FIELDWRIGHT_NO_AVX;

const modules = new Map<string, WebAssembly.Module>();

function compileWide(name: string): WebAssembly.Module {
  for (const [on] of flags) setFlagsFromString(on);
  try {
    return compileKernel(name);
  } finally {
    for (const [, off] of flags) setFlagsFromString(off);
  }
}

export function wideKernel(name: string): WebAssembly.Module {
  const module = modules.get(name) ?? (isWide ? compileWide(name) : compileKernel(name));
  modules.set(name, module);
  return module;
}

/** Takes another thread's module, since the flags hold for the whole process and only one thread should turn them. */
export function adoptWideKernel(name: string, module: WebAssembly.Module): void {
  modules.set(name, module);
}
