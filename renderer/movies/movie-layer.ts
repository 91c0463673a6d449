// Frames of movies on their planes in the 3D view.
import * as three from 'three';
import { perAxis } from '../../solver/geometry/vector.ts';
import type { PlaneGrid } from '../../solver/results/field-results.ts';
import { paletteOf } from '../report/charts/bitmap.ts';
import type { ColourScale } from '../report/charts/colour-scale.tsx';
import { resampled, sidesOf } from '../report/plots/plane-grid.ts';

export interface Still {
  grid: PlaneGrid;
  values: Float32Array;
  scale: ColourScale;
  isDecibels: boolean;
}

const texels = { width: 256, height: 256 };
/** A weak field is nearly clear, so that the model and the other planes show through it. */
const minOpacity = 0.18;

type Screen = three.Mesh<three.PlaneGeometry, three.MeshBasicMaterial>;

function newScreen(): Screen {
  const map = new three.DataTexture(new Uint8Array(4 * texels.width * texels.height), texels.width, texels.height);
  Object.assign(map, {
    colorSpace: three.SRGBColorSpace,
    magFilter: three.LinearFilter,
    minFilter: three.LinearFilter,
  });
  const material = new three.MeshBasicMaterial({ map, side: three.DoubleSide, transparent: true, depthWrite: false });
  // In front of a sheet that lies in the same plane.
  Object.assign(material, { polygonOffset: true, polygonOffsetFactor: -2, polygonOffsetUnits: -2 });
  return Object.assign(new three.Mesh(new three.PlaneGeometry(), material), { frustumCulled: false });
}

function paint({ geometry, material }: Screen, { grid, values, scale, isDecibels }: Still): void {
  const [across, up] = sidesOf(grid);
  // The texture's first row is the picture's top, and belongs to the geometry's last two corners.
  for (let corner = 0; corner < 4; corner++) {
    const [u, v] = [across.lines.at(-(corner % 2)), up.lines.at(-(corner >> 1))];
    const point = perAxis((axis) => (axis === across.axis ? u : axis === up.axis ? v : grid.at) ?? 0);
    geometry.attributes.position.setXYZ(corner, ...point);
  }
  geometry.attributes.position.needsUpdate = true;
  const map = material.map as three.DataTexture;
  const pixels = new Uint32Array((map.image.data as Uint8Array).buffer);
  const { colours, indexOf } = paletteOf(scale);
  const bytes = colours.flatMap(([red, green, blue, alpha], index) => {
    const strength = scale.ramp === 'signed' ? Math.abs(index - 128) / 127 : index / 255;
    return [red, green, blue, alpha * Math.min(0.95, minOpacity + 2 * strength)];
  });
  const packed = new Uint32Array(Uint8Array.from(bytes).buffer);
  const samples = resampled(grid, values, texels, true);
  for (let i = 0; i < samples.length; i++) {
    pixels[i] = packed[indexOf(isDecibels ? 20 * Math.log10(Math.abs(samples[i])) : samples[i])];
  }
  map.needsUpdate = true;
}

export class MovieLayer extends three.Group {
  private readonly screens: Screen[] = [];

  show(stills: Still[]): void {
    while (this.screens.length < stills.length) this.screens.push(newScreen());
    this.clear();
    for (const [i, still] of stills.entries()) {
      paint(this.screens[i], still);
      this.add(this.screens[i]);
    }
  }
}
