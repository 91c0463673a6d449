import { expect, test } from 'vitest';
import { cases, errorsOf } from './cases.ts';

test.for(cases)('$name agrees with its reference', async (held) => {
  for (const { figure, solver, error, tolerance } of await errorsOf(held)) {
    expect.soft(error, `${figure} by ${solver}`).toBeLessThanOrEqual(tolerance);
  }
});
