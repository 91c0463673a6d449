// The outside of the tissue, coloured by its SAR.

import { normalOfTriangle, type TriangleMesh, vertexOf } from '../../../solver/geometry/triangles.ts';
import { dot, minus, normalized, plus, times, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { Scene, Solid } from '../../../solver/model/scene/scene.ts';
import { shapeOf } from '../../../solver/model/shapes/shape.ts';
import { readyTriangles } from '../../../solver/model/shapes/tessellate.ts';
import { isSolid } from '../../../solver/model/structure/assembly.ts';
import type { SarResult } from '../../../solver/results/sar-results.ts';
import { paletteOf, pngAddress } from '../charts/bitmap.ts';
import type { Size } from '../charts/frame.tsx';
import { cornersAt, rasterized } from '../charts/rasterize.ts';
import { samplerOf } from './sampling.ts';
import type { SarScale } from './sar-scale.ts';

const probedVertices = 80;
/** Slight, so that colours can still be read. */
const shades = [1, 0.93, 0.86, 0.79, 0.72];
const greyCount = 48;

/** A Boolean whose triangles are not ready is drawn as what it is made of, or cut from. */
function meshesOf(solid: Solid): TriangleMesh[] {
  const mesh = readyTriangles(solid);
  if (mesh || !('children' in solid)) return mesh ? [mesh] : [];
  return solid.children.slice(0, solid.type === 'union' ? undefined : 1).flatMap(meshesOf);
}

const surfaces = new WeakMap<Scene, Float32Array>();

/** Nine numbers a triangle. Inner layers are left out, to save drawing them. */
function outerTriangles(scene: Scene): Float32Array {
  const known = surfaces.get(scene);
  if (known) return known;
  const covers: ReturnType<typeof shapeOf>[] = [];
  const corners: number[] = [];
  for (const solid of scene.objects.filter(isSolid).filter(({ material }) => material.tissue)) {
    const shown = meshesOf(solid).filter((mesh) => {
      const probes = Array.from({ length: probedVertices }, (_, i) =>
        vertexOf(mesh, Math.floor((((i * 0.618034) % 1) * mesh.positions.length) / 3)),
      );
      return !probes.every((point) => covers.some((cover) => cover.signedDistance(point) < 0));
    });
    if (shown.length > 0 && solid.type !== 'voxels') covers.push(shapeOf(solid));
    for (const mesh of shown) for (const vertex of mesh.indices) corners.push(...vertexOf(mesh, vertex));
  }
  const triangles = Float32Array.from(corners);
  surfaces.set(scene, triangles);
  return triangles;
}

/** A parallel view: the point at the picture's top left corner, the steps of a pixel, and the way to the eye. */
export interface Viewpoint extends Size {
  corner: Vec3;
  right: Vec3;
  down: Vec3;
  eye: Vec3;
}

/** The shaded body, and over it the SAR. */
export function surfacePictures(scene: Scene, { volume }: SarResult, scale: SarScale, view: Viewpoint): string[] {
  const { corner, right, down, eye, width } = view;
  const corners = outerTriangles(scene);
  function place(point: Vec3): Vec3 {
    const offset = minus(point, corner);
    return [dot(offset, right) / dot(right, right), dot(offset, down) / dot(down, down), dot(offset, eye)];
  }
  const nearest = rasterized(corners, place, view);
  const light = normalized(minus(eye, times(normalized(plus(right, down)), 0.5)));
  const [palette, sarAt] = [paletteOf(scale.colours, shades), samplerOf(volume)];
  const [body, levels] = [new Uint8Array(nearest.length), new Uint8Array(nearest.length)];
  const faces = new Map<number, { point: Vec3; normal: Vec3 }>();
  function faceOf(triangle: number) {
    const points = cornersAt(corners, triangle);
    const face = { point: points[0], normal: normalized(normalOfTriangle(points)) };
    faces.set(triangle, face);
    return face;
  }
  nearest.forEach((triangle, pixel) => {
    if (triangle < 0) return;
    const { point, normal } = faces.get(triangle) ?? faceOf(triangle);
    const start = plus(corner, plus(times(right, (pixel % width) + 0.5), times(down, Math.floor(pixel / width) + 0.5)));
    const hit = plus(start, times(eye, dot(minus(point, start), normal) / dot(eye, normal)));
    const darkness = 0.999 * (1 - Math.min(1, Math.abs(dot(normal, light))));
    body[pixel] = 1 + Math.floor(darkness * greyCount);
    levels[pixel] = palette.indexOf(scale.level(sarAt(hit)), Math.floor(darkness * shades.length));
  });
  const greys = Array.from({ length: greyCount }, (_, i) => [
    ...Array<number>(3)
      .fill(212 - 2.5 * i)
      .map(Math.round),
    255,
  ]);
  return [pngAddress(body, width, { colours: [[0, 0, 0, 0], ...greys] }), pngAddress(levels, width, palette)];
}
