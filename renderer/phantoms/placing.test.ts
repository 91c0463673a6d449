import { expect, test } from 'vitest';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { askForSar } from '../editing/ask-for-sar.ts';
import { boundsOfObjects } from '../editing/shapes.ts';
import { addHandset, earpieceOf, handsetClash, likelyHeading, poseHead } from './placing.ts';

test('a handset that is placed anywhere, in any unit, gets the head at its earpiece and asks for SAR once', () => {
  const design = { format: 1, unit: 'in', objects: [] };
  const place = [0.1, -0.2, 0.05];
  addHandset(design, '1800 MHz', place);
  expect(handsetClash(design)).toBe('handset');
  const { objects, ports } = sceneOf(design);
  expect(askForSar(design, sceneOf(design))).toBeUndefined();
  const bounds = boundsOfObjects(objects);
  const heading = likelyHeading(bounds, centreOf(ports[0]));
  expect(heading).toEqual({ facing: '+y', top: '-x' });
  expect(earpieceOf(bounds, heading)).toEqual(place.map((at) => expect.closeTo(at, 9)));

  design.objects.push({ type: 'headPhantom', name: 'child', size: 0.8, center: [1, 2, 3] });
  expect(poseHead(design, { position: 'tilt', distance: '4 mm', ...heading }, place)).toBe('objects[1]');
  const scene = sceneOf(design);
  expect(boundsOfObjects(scene.objects.filter(({ material }) => material.tissue)).min[1]).toBeCloseTo(-0.196, 9);
  expect(askForSar(design, scene)).toContain('1.8 GHz');
  expect(askForSar(design, scene)).toBeUndefined();
  expect(design.outputs.filter(({ type }) => type === 'sar')).toEqual([{ type: 'sar', frequency: 'band' }]);
});
