// A slice as two bitmaps: the anatomy, from the exact shapes, and the SAR that lies over it.

import { perAxis } from '../../../solver/geometry/vector.ts';
import { isVacuum } from '../../../solver/model/materials/classify.ts';
import type { Material, Scene } from '../../../solver/model/scene/scene.ts';
import { partsOf, stretchesAlong } from '../../../solver/model/structure/assembly.ts';
import type { PlaneGrid } from '../../../solver/results/field-results.ts';
import type { SarResult } from '../../../solver/results/sar-results.ts';
import { channelsOf, paletteOf, pngAddress } from '../charts/bitmap.ts';
import type { Size } from '../charts/frame.tsx';
import { materialColour } from '../charts/palette.ts';
import { lengthOf, sidesOf } from '../plots/plane-grid.ts';
import { samplerOf } from './sampling.ts';
import type { SarScale } from './sar-scale.ts';

/** A palette has 256 colours, and the first is transparent. */
const maxMaterials = 255;
const borderShade = 0.72;

/** Under SAR the tissues are grey, so that no colour can be taken for a level. */
function anatomyColour(name: string, isGrey: boolean): number[] {
  const [r, g, b] = channelsOf(materialColour(name));
  const grey = Math.round(0.3 * r + 0.59 * g + 0.11 * b) - 20;
  return isGrey ? [grey, grey, grey, 255] : [r, g, b, 255];
}

/** Without a scale, the anatomy alone. Rows run from the top. */
export function slicePictures(
  scene: Scene,
  result: SarResult,
  grid: PlaneGrid,
  size: Size,
  scale?: SarScale,
): string[] {
  const { width, height } = size;
  const [across, up] = sidesOf(grid);
  const parts = partsOf(scene, result.frequency).filter(
    ({ shape: { bounds } }) => bounds.min[grid.normal] <= grid.at && grid.at <= bounds.max[grid.normal],
  );
  const materials = [...new Set(parts.map(({ solid }) => solid.material))].filter((each) => !isVacuum(each));
  const numberOf = (material?: Material) => (material ? materials.indexOf(material) + 1 : 0);
  const [pitch, left] = [lengthOf(across) / width, across.lines[0]];
  const pointAt = (x: number, row: number) => {
    const y = up.lines[0] + lengthOf(up) * (1 - (row + 0.5) / height);
    return perAxis((axis) => (axis === across.axis ? x : axis === up.axis ? y : grid.at));
  };
  const rightward = perAxis((axis) => Number(axis === across.axis));
  const anatomy = new Uint16Array(width * height);
  for (let row = 0; row < height; row++) {
    for (const { from, to, part } of stretchesAlong(parts, pointAt(left, row), rightward, [0, lengthOf(across)])) {
      const [start, end] = [from, to].map((x) => row * width + Math.round(x / pitch));
      anatomy.fill(numberOf(part?.solid.material), start, end);
    }
  }
  const colours = materials.slice(0, maxMaterials).map(({ name }) => anatomyColour(name, scale !== undefined));
  const indices = Uint8Array.from(anatomy, (number) => number && 1 + ((number - 1) % maxMaterials));
  const beneath = pngAddress(indices, width, { colours: [[0, 0, 0, 0], ...colours] });
  if (!scale) return [beneath];

  const [palette, sarAt] = [paletteOf(scale.colours, [1, borderShade]), samplerOf(result.volume)];
  const levels = Uint8Array.from(anatomy, (number, pixel) => {
    if (!materials[number - 1]?.tissue) return 0;
    const isBorder = [pixel - 1, pixel - width].some(
      (other) => anatomy[other] !== number && materials[anatomy[other] - 1]?.tissue,
    );
    const sar = sarAt(pointAt(left + pitch * ((pixel % width) + 0.5), Math.floor(pixel / width)));
    return palette.indexOf(scale.level(sar), Number(isBorder));
  });
  return [beneath, pngAddress(levels, width, palette)];
}
