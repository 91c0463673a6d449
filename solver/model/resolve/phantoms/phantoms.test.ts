import { describe, expect, it } from 'vitest';
import { unionOf } from '../../../geometry/bounds.ts';
import { cross, dot, minus, normalized } from '../../../geometry/vector.ts';
import { assessDesign } from '../../../methods/solve.ts';
import { runScript } from '../../../script/run.ts';
import { handsetFor } from '../../../templates/handset.ts';
import { partsOf, stretchesAlong } from '../../structure/assembly.ts';
import { resolveDesign, sceneOf } from '../resolve.ts';

const designOf = (type, fields = {}) => ({
  format: 1,
  unit: 'mm',
  frequencies: [9e8],
  objects: [{ type, name: 'p', ...fields }],
});
const partsFor = (type, fields) => partsOf(sceneOf(designOf(type, fields)), 9e8);
const named = (parts, label) => parts.find(({ solid }) => solid.name === `p: ${label}`);
const boundsOf = (parts) => unionOf(parts.map(({ shape }) => shape.bounds));

/** The materials down the z axis, each with its length in millimetres. */
const downward = (parts) =>
  stretchesAlong(parts, [0, 0, 1], [0, 0, -1], [0, 2])
    .filter(({ part }) => part)
    .map(({ from, to, part }) => [part.solid.material.name, Number((1e3 * (to - from)).toFixed(6))]);

/** The stretches in the body of lines along x, 4 mm apart. */
function scan(parts) {
  const { min, max } = boundsOf(parts);
  const lines = [];
  for (let y = min[1] + 1.7e-3; y < max[1]; y += 4e-3) {
    for (let z = min[2] + 1.7e-3; z < max[2]; z += 4e-3)
      lines.push(stretchesAlong(parts, [0, y, z], [1, 0, 0], [-1, 1]).filter(({ part }) => part));
  }
  return lines.filter((line) => line.length > 0);
}

const litresOf = (lines, isCounted = (_) => true) =>
  lines.flat().reduce((sum, { from, to, part }) => sum + (isCounted(part.solid.material.name) ? to - from : 0), 0) *
  16e-3;

describe('phantoms', () => {
  it('have their layers in order, as thick as asked, at any size', () => {
    const head = partsFor('headPhantom', { size: 0.8, skin: 1.5, fat: 4, skull: 5, csf: 3 });
    const layers = downward(head).filter(([name]) => name !== 'muscle');
    expect(layers.slice(0, 4).flat()).toEqual(['skin', 1.5, 'fat', 4, 'cortical-bone', 5, 'csf', 3]);
    expect(layers.slice(4, 6).map(([name]) => name)).toEqual(['grey-matter', 'white-matter']);
    const sphere = partsFor('spherePhantom', {
      radius: 50,
      material: 'muscle',
      layers: [{ material: 'fat', thickness: 7 }],
    });
    expect(downward(sphere).flat()).toEqual(['fat', 7, 'muscle', 86, 'fat', 7]);
    expect(downward(partsFor('flatPhantom')).flat()).toEqual(['head-liquid', 150, 'phantom-shell', 2]);
    expect(downward(partsFor('flatPhantom', { shell: 0 })).flat()).toEqual(['head-liquid', 150]);
    expect(downward(partsFor('headPhantom', { material: 'head-liquid' }))[0]).toEqual(['phantom-shell', 2]);
  });

  // An adult's head and neck displace 4 to 5 litres, a hand with its wrist 0.4 to 0.6, and a trunk 25 to 45.
  it.each([
    ['headPhantom', 3.8, 5],
    ['handPhantom', 0.35, 0.6],
    ['torsoPhantom', 25, 45],
  ])('%s has an adult’s volume, and no inner tissue breaks its skin', (type, smallest, largest) => {
    const lines = scan(partsFor(type));
    expect(litresOf(lines)).toBeGreaterThan(smallest);
    expect(litresOf(lines)).toBeLessThan(largest);
    const outermost = new Set(
      lines.flatMap((line) => [line[0], line.at(-1)].map(({ part }) => part.solid.material.name)),
    );
    expect([...outermost].filter((name) => name !== 'vitreous-humour')).toEqual(['skin']);
  });

  it.each([
    ['headPhantom', { skull: 80 }, 'skull', /no room inside its braincase/],
    ['headPhantom', { size: 0 }, 'size', /greater than zero/],
    ['headPhantom', { material: 'head-liquid', fat: 3 }, 'fat', /has no fat/],
    ['headPhantom', { material: 'head-liqid' }, 'material', /head-liquid/],
    ['headPhantom', { center: [0, 0, 0], handset: { position: 'cheek' } }, 'center', /placed by its handset/],
    ['headPhantom', { handset: { position: 'tilt', top: '-y' } }, 'handset.top', /another axis/],
    ['headPhantom', { handset: { position: 'tilt', distance: -1 } }, 'handset.distance', /zero or more/],
    ['spherePhantom', { radius: 13 }, 'radius', /no room for its core/],
    ['spherePhantom', { layers: [{ material: 'skn', thickness: 1 }] }, 'layers[0].material', /skin/],
    ['handPhantom', { curl: 90 }, 'curl', /0° to 60°/],
  ])('refuse a %s with %j', (type, fields, key, message) => {
    const { scene, diagnostics } = resolveDesign(designOf(type, fields));
    expect(diagnostics).toMatchObject([{ path: `objects[0].${key}`, message: expect.stringMatching(message) }]);
    expect(scene.objects).toEqual([]);
  });

  it('are placed from a script, and follow its parameters', async () => {
    const design = await runScript(`design.unit = 'mm';
      design.frequencies = ['900 MHz'];
      add.headPhantom({ handset: { position: 'tilt', distance: parameter('gap', 7) } });`);
    expect(boundsOf(partsOf(sceneOf(design), 9e8)).min[1]).toBeCloseTo(7e-3, 9);
  });
});

describe('the head at a handset', () => {
  const centre = (parts, label) => named(parts, label).solid.frame.origin;
  const earToEar = (parts) => normalized(minus(centre(parts, 'left ear'), centre(parts, 'right ear')));

  it.each(['right', 'left'])('rests on the %s ear and the cheek, or is tilted 15° from there', (ear) => {
    const [cheek, tilt] = ['cheek', 'tilt'].map((position) =>
      partsFor('headPhantom', { size: 0.9, handset: { position, ear, distance: 3, earpiece: [10, 20, 30] } }),
    );
    const gap = (parts, label) => named(parts, label).shape.bounds.min[1] - 23e-3;
    for (const parts of [cheek, tilt]) {
      expect(boundsOf(parts).min[1]).toBeCloseTo(23e-3, 9);
      expect(gap(parts, `${ear} ear`)).toBeLessThan(2e-3);
      const [x, , z] = centre(parts, `${ear} ear`);
      expect([x, z]).toEqual([expect.closeTo(10e-3, 9), expect.closeTo(30e-3, 9)]);
      // The ears and the mouth lie in the handset's middle plane, with the mouth toward its foot.
      expect(earToEar(parts)[2]).toBeCloseTo(0, 9);
      expect(Math.abs(centre(parts, 'upper lip')[2] + centre(parts, 'lower lip')[2] - 60e-3)).toBeLessThan(12e-3);
      expect(centre(parts, 'upper lip')[0]).toBeGreaterThan(80e-3);
    }
    expect([gap(cheek, `${ear} ear`), gap(cheek, 'face')]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
    expect(gap(tilt, 'face')).toBeGreaterThan(5e-3);
    expect(dot(earToEar(cheek), earToEar(tilt))).toBeCloseTo(Math.cos(Math.PI / 12), 9);
  });

  it('turns to any axes without becoming its mirror image', () => {
    const parts = partsFor('headPhantom', { handset: { position: 'cheek', facing: '-z', top: '+y', distance: 5 } });
    expect(boundsOf(parts).max[2]).toBeCloseTo(-5e-3, 9);
    const [forward, upward] = ['nose', 'cranium'].map((label) =>
      minus(centre(parts, label), centre(parts, 'right ear')),
    );
    expect(dot(cross(forward, earToEar(parts)), upward)).toBeGreaterThan(0);
  });

  it.each([{}, { material: 'head-liquid' }])('with %j needs about a million cells at 900 MHz', (fields) => {
    const handset = handsetFor('900 MHz');
    const { objects, ...rest } = designOf('headPhantom', { ...fields, handset: { position: 'tilt' } });
    const [plan] = assessDesign({ ...rest, ...handset, objects: [...objects, ...handset.objects] }, ['fdtd']).plans;
    expect(plan.diagnostics).toEqual([]);
    expect(plan.estimate.cells).toBeLessThan(1.3e6);
  });
});
