import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../base/diagnostic.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { readDesignJson, writeDesignJson } from './design-json.ts';

const example = readFileSync(new URL('../../resources/examples/dipole.json', import.meta.url), 'utf8');
const withKeys = (keys) => `{"format": 1, ${keys}}`;

describe('design JSON', () => {
  it('reads back what it writes, in order, with a point on one line', () => {
    const design = { ...readDesignJson(`\ufeff${example}`), notes: 'λ/2, "quoted"\nand more', loads: [] };
    const text = writeDesignJson({ ...design, ground: undefined });
    expect(JSON.stringify(readDesignJson(text))).toBe(JSON.stringify(design));
    expect(text).toContain('[0, 0, "L/2"]');
  });

  it.each([
    ['', /^line 1: This is not valid JSON/],
    ['{\r\n"format": 1\r\n"name": "a"}', /^line 3: .*comma expected/],
    ['{"format": 1,\n"unit": "m",\n"unit": "mm"}', /^line 3: The key 'unit' is given twice/],
    ['['.repeat(100_000), /^line 1: Brackets are nested/],
    ['null', /not a Fieldwright design/],
    ['{"format": 2}', /newer Fieldwright/],
    ['{"format": "1"}', /^format: Expected the number 1/],
    [withKeys('"unit": "MM"'), /^unit: .*Did you mean 'mm'/],
    [withKeys('"object": []'), /^object: Unknown key. Did you mean 'objects'/],
    [withKeys('"objects": [{"type": "wir"}]'), /^objects\[0\].type: .*Did you mean 'wire'/],
    [withKeys('"objects": [{"type": "sphere", "centre": []}]'), /objects\[0\].centre: .*Did you mean 'center'/],
    [withKeys('"frequencies": {"from": 1, "to": 2}'), /^frequencies.count: 'count' is missing/],
    [withKeys('"frequencies": 3e8'), /^frequencies: Expected a list or an object/],
    [withKeys('"frequencies": [1e999]'), /^frequencies\[0\]: Expected a number/],
    [withKeys('"materials": {"a": {"epsR": [1, 2]}}'), /^materials.a.epsR: Expected 3 values, not 2/],
    [withKeys('"parameters": {"__proto__": {}}'), /^parameters.__proto__: This name is reserved/],
  ])('refuses case %#, naming the place', (text, message) => {
    expect(() => readDesignJson(text)).toThrow(message);
  });

  it('refuses or resolves a design with any one value replaced', () => {
    const property = fc.property(fc.integer({ min: 1, max: 38 }), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
      let count = 0;
      const text = JSON.stringify(JSON.parse(example), (_, old) => (count++ === place ? value : old));
      try {
        return resolveDesign(readDesignJson(text)).diagnostics.every(({ path }) => path !== '');
      } catch (error) {
        return error instanceof Refusal && error.diagnostics.length > 0;
      }
    });
    return fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
