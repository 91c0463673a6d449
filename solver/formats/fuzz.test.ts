import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectFiles } from '../../scripts/project-files.ts';
import { expandConfigurations } from '../model/design/configurations.ts';
import { parseDesign } from '../model/design/parse.ts';
import { partsOf } from '../model/readers/mesh/parts.ts';
import { readSurface, readTriangles } from '../model/readers/mesh/read.ts';
import { decodeText } from '../model/readers/text.ts';
import { importVoxelFile } from '../model/readers/voxels/import.ts';
import { readTissueTable } from '../model/readers/voxels/tissue-table.ts';
import { labelsOf, nifti, nifti2 } from '../model/readers/voxels/voxels.fixture.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { runScript } from '../script/run.ts';
import { damagedBytes, damagedJson, damagedText, fuzz } from './damage.fixture.ts';
import { readDesignJson } from './design-json.ts';
import { invertedL } from './mmana/mmana.fixture.ts';
import { readMmana } from './mmana/read.ts';
import { everyCard } from './nec/deck.fixture.ts';
import { readNec } from './nec/read.ts';
import { everyShape, patchDeck, samples } from './samples.fixture.ts';
import { runOfNetwork } from './touchstone/network.ts';
import { readTouchstone } from './touchstone/read.ts';

const byLine = { refusal: /^line \d+: / };
const oneOf = (damage, ...all) => fc.oneof(...all.map(damage));

/** As it would be saved and opened again. Only a scene without errors is solved, so only that need be finite. */
function scenesOf(design) {
  const resolved = expandConfigurations(parseDesign(JSON.parse(JSON.stringify(design)))).map(resolveDesign);
  return resolved.map(({ scene, diagnostics }) => (diagnostics.length > 0 ? scene.objects : scene));
}

const examples = projectFiles('resources/examples/*.json').map((path) =>
  JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')),
);

test('the samples are sound before they are damaged', () => {
  const designs = [
    everyShape,
    readNec(everyCard, 'a').design,
    readNec(patchDeck, 'a').design,
    readMmana(invertedL, 'a').design,
  ];
  for (const design of designs.flatMap((each) => expandConfigurations(parseDesign(each))))
    expect(resolveDesign(design).diagnostics).toEqual([]);
});

fuzz(
  'text',
  fc.oneof(fc.uint8Array({ maxLength: 40 }), damagedBytes(Buffer.from('\ufeffCM é 日本\n', 'utf16le'))),
  decodeText,
);
fuzz(
  "a design's syntax",
  damagedText(JSON.stringify(everyShape, undefined, 1)),
  (text) => scenesOf(readDesignJson(text)),
  { runs: 60 },
);
fuzz('every shape', damagedJson(everyShape), (text) => scenesOf(readDesignJson(text)));
fuzz('the examples', oneOf(damagedJson, ...examples), (text) => scenesOf(readDesignJson(text)));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      '0',
      '1',
      '-2.5',
      '1e308',
      '1e-320',
      'a',
      'b',
      'pi',
      'c0',
      '3 mm',
      '2 GHz',
      '90°',
      '5%',
      '"',
      '[',
      'a.b',
    ),
    fc
      .tuple(tie('expression'), fc.constantFrom(...'+-*/^ ,?', '**', '&&'), tie('expression'))
      .map((parts) => `(${parts.join('')})`),
    fc
      .tuple(fc.constantFrom('sqrt', 'tan', 'ln', 'max', 'atan2', 'round', 'constructor', '-', '!'), tie('expression'))
      .map(([name, inner]) => `${name}(${inner})`),
  ),
}));
fuzz('expressions', fc.tuple(expression, expression), ([a, radius]) => {
  const objects = [{ type: 'sphere', name: 'ball', material: 'pec', center: [0, 0, 'a'], radius }];
  return scenesOf({ format: 1, parameters: { a, b: '2 mm' }, objects, frequencies: [1e9] });
});

fuzz('NEC', oneOf(damagedText, everyCard, patchDeck), (text) => scenesOf(readNec(text, 'a').design), byLine);
fuzz('MMANA', damagedText(invertedL), (text) => scenesOf(readMmana(text, 'a').design), byLine);
fuzz('scripts', damagedText(samples.script), (text) => runScript(text, undefined, { seconds: 1 }), { runs: 15 });
fuzz(
  'Touchstone',
  oneOf(damagedText, samples.touchstone, samples.touchstone2),
  (text) => runOfNetwork(readTouchstone(text, 'a.s2p').network),
  byLine,
);
fuzz('STL and OBJ', oneOf(damagedText, samples.stl, samples.obj), (text) => readSurface('a.stl', Buffer.from(text)));
fuzz('parts', oneOf(damagedText, samples.stl, samples.obj), (text) =>
  partsOf(readTriangles('a.stl', Buffer.from(text))),
);
fuzz('binary STL', damagedBytes(samples.binaryStl), (bytes) => readSurface('a.stl', bytes));
fuzz('tissue tables', oneOf(damagedText, samples.tissues, samples.rawTissues), (text) =>
  readTissueTable(Buffer.from(text)),
);

const size = [4, 3, 2];
const labels = labelsOf(size, (i, j) => i * j);
const volumes = [nifti(size, labels, { qform: [0, 0, 0.5, 1, 2, 3] }), nifti2(size, labels), Uint8Array.from(labels)];
fuzz(
  'voxels',
  fc.oneof(
    oneOf(damagedBytes, ...volumes, gzipSync(volumes[0])),
    oneOf(damagedBytes, ...volumes).map((bytes) => gzipSync(bytes)),
  ),
  (bytes) => importVoxelFile(bytes, { size, spacing: [1, 1, 1] }),
);
