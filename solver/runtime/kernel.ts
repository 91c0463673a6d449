import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
// Imported here, as every thread of a solver loads this file.
import './node-20.ts';

export const pageBytes = 65536;

/** The size at which a 32-bit WebAssembly memory ends. */
export const kernelMemoryLimit = 2 ** 32;

const compiled = new Map<string, WebAssembly.Module>();

const kernelBytes = (name: string) => readFileSync(createRequire(import.meta.url).resolve(`#kernels/${name}.wasm`));

/** Differs between any two builds whose code does. */
export const kernelIdentity = (name: string): string => hash('sha256', kernelBytes(name));

export const compileKernel = (name: string): WebAssembly.Module => new WebAssembly.Module(kernelBytes(name));

/** The module that the build made from `kernels/NAME.main.as.ts`. It can be posted to other threads. */
export function kernelModule(name: string): WebAssembly.Module {
  let module = compiled.get(name);
  if (!module) {
    module = compileKernel(name);
    compiled.set(name, module);
  }
  return module;
}

/** Zeroed memory that several threads' kernels can share. */
export function sharedKernelMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.max(1, Math.ceil(bytes / pageBytes));
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}

export function instantiateKernel<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
