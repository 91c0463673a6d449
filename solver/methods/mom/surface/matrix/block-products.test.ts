import { expect, test } from 'vitest';
import { instantiateKernel, kernelModule, sharedKernelMemory } from '../../../../runtime/kernel.ts';
import { plainBlockKernels } from './block-products.ts';

const [pitch, length, x, out] = [104, 11, 4096, 8192];

test.each([1, 2, 3, 4, 5, 10])('%i rows multiply alike in SIMD and plain', (count) => {
  const [simd, plain] = [true, false].map((isSimd) => {
    const memory = sharedKernelMemory(1);
    const kernels = isSimd ? instantiateKernel(kernelModule('blocks'), memory) : plainBlockKernels(memory.buffer);
    new Float32Array(memory.buffer).set(Array.from({ length: 300 }, (_, i) => Math.sin(i * i)));
    new Float64Array(memory.buffer, x).set(Array.from({ length: 2 * length }, (_, i) => Math.cos(i * i)));
    kernels.dots(8, pitch, count, length, x, out);
    kernels.sums(16, pitch, count, length, out, x);
    return [...new Float64Array(memory.buffer, out, 2 * count), ...new Float64Array(memory.buffer, x, 2 * length + 2)];
  });
  expect(simd).toEqual(plain.map((value) => expect.closeTo(value, 12)));
});
