import { expect, test } from 'vitest';
import { rawModel } from '../../solver/model/readers/voxels/voxels.fixture.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { opaqueBodies } from './appearance.ts';

const isOuter = (...indices) => indices.some((index) => index === 0 || index === 5);
const bodies = {
  voxels: rawModel([6, 6, 6], (...at) => (isOuter(...at) ? 1 : 2), { spacing: 20, labels: { 1: 'skin' } }),
  head: { objects: [{ type: 'headPhantom', name: 'head' }] },
};

test.for(Object.keys(bodies))('a body of %s is opaque, but shows a source inside it', (name) => {
  function opaqueWithSourceAt(position) {
    const sources = [{ type: 'electric', name: 'implant', position, direction: [0, 0, 1] }];
    return [
      ...opaqueBodies(resolveDesign({ format: 1, unit: 'mm', frequencies: [9e8], sources, ...bodies[name] }).scene),
    ];
  }
  expect(opaqueWithSourceAt([200, 5, 5])).toEqual(['objects[0]']);
  expect(opaqueWithSourceAt([5, 5, 5])).toEqual([]);
});
