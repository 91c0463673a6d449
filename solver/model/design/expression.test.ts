import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateAs } from './expression.ts';
import { ExpressionError } from './expression-syntax.ts';
import { resolveParameters } from './parameters.ts';

const { scope } = resolveParameters({ format: 1, unit: 'mm', parameters: { L: 475, a: 30, λ: 'c0 / 300 MHz' } });

describe('expressions', () => {
  it.each([
    [2, 'length', 0.002],
    ['L/2 + 3 cm', 'length', 0.2675],
    ['λ/2 − 1', 'length', 299.792458 / 600 - 0.001],
    ['5ft+3in', 'length', 1.6002],
    ['(1/4) in', 'length', 0.00635],
    ['10 mil', 'length', 254e-6],
    ['1e-3m', 'length', 0.001],
    ['sqrt(4 mm^2)', 'length', 0.002],
    ['sqrt(4 cm²)', 'length', 0.02],
    ['sqrt((4 mm)^2)', 'length', 0.004],
    ['hypot(3, 0.4 cm)', 'length', 0.005],
    ['-2^2', 'number', -4],
    ['2^3^2', 'number', 512],
    ['2**-1 × 3', 'number', 1.5],
    ['8 - 3 - 2 * 2', 'number', 1],
    ['25 %', 'number', 0.25],
    ['sin(a°) + cos(pi rad)', 'number', -0.5],
    ['atan2(1 m, 1000)', 'angle', 45],
    ['1 / (2 * pi * sqrt(1 µH * 100 pF))', 'frequency', 1e8 / (2 * Math.PI)],
    ['4.7 kΩ', 'resistance', 4700],
    ['5 mS/m', 'conductivity', 0.005],
    ['1.04 g/cm³', 'density', 1040],
  ])('reads %s', (text, dimension, expected) => {
    expect(evaluateAs(text, dimension, scope) / expected).toBeCloseTo(1, 12);
  });

  it('is exact where values are compared exactly', () => {
    expect(evaluateAs('L * cos(90)', 'length', scope)).toBe(0);
    expect(evaluateAs('-0', 'length', scope)).toBe(0);
    expect(evaluateAs('0.3/0.1', 'number', scope)).toBe(3);
    expect(evaluateAs('4.1 MHz', 'frequency', scope)).toBe(4.1e6);
  });

  it.each([
    ['', /empty/],
    ['1,5', /point for decimals/],
    [',5', /point for decimals/],
    ['max(1 000)', /more than one value/],
    ['2 L', /To multiply, write \*/],
    ['2(L)', /\* to multiply/],
    ['1 mhz', /write mHz or MHz/],
    ['l + 1', /no parameter 'l'. Did you mean 'L'/],
    ['sqr(2)', /Did you mean 'sqrt'/],
    ['atan2(1)', /takes 2 arguments/],
    ['1 m + 1 Hz', /Cannot combine a length with a frequency/],
    ['3 GHz', /is a frequency, but a length is needed/],
    ['1/4 in', /\(1\/4\) in/],
    ['sin(1 m)', /needs an angle/],
    ['1/0', /no finite value/],
    ['sqrt(-1)', /no finite value/],
    ['(1', /Cannot read/],
    ['L.length', /Only numbers/],
    ['constructor', /no parameter/],
    ['1+'.repeat(1001), /2000 characters/],
  ])('refuses case %#', (text, message) => {
    expect(() => evaluateAs(text, 'length', scope)).toThrow(message);
  });

  it('gives a finite number or an ExpressionError for any text', () => {
    const pieces = [...'0129.eLa+-*/^(),%°[]?:!" ', 'mm', 'Hz', 'sqrt(', 'max(', 'this', '**'];
    const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 9 }), (text) => {
      try {
        return Number.isFinite(evaluateAs(text, 'length', scope));
      } catch (error) {
        return error instanceof ExpressionError;
      }
    });
    return fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

describe('parameters', () => {
  const resolve = (parameters) => resolveParameters({ format: 1, parameters });

  it('may use each other in any order, and hide a constant', () => {
    expect(resolve({ b: 'a * c0', a: 2, c0: 5 }).values.get('b').value).toBe(10);
  });

  it('reports a cycle or a fault once, at its cause', () => {
    expect(resolve({ a: 'b', b: 'a', c: 'a' }).diagnostics).toMatchObject([
      { message: expect.stringContaining('a → b → a') },
    ]);
    const paths = resolve({ a: 'b + 1', b: '1/0', '2x': 1 }).diagnostics.map(({ path }) => path);
    expect(paths).toEqual(['parameters.b', 'parameters.2x']);
  });

  it.each([
    [300, ''],
    [150, '+1'.repeat(900)],
  ])('reports a chain of %i that is too deep', (length, tail) => {
    const chain = Object.fromEntries(
      Array.from({ length }, (_, i) => [`p${i}`, i < length - 1 ? `p${i + 1}${tail}` : 1]),
    );
    expect(resolve(chain).diagnostics[0].message).toMatch(/deep/);
  });
});
