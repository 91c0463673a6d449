// A twin whose solids and sheets are STL files, as a CAD program writes them: in single precision, with facets in
// place of curves, and with slivers and repeats among the triangles.
import { cornersOfTriangle, normalOfTriangle, type TriangleMesh } from '../../../solver/geometry/triangles.ts';
import { distance, lerp, normalized, type Vec3 } from '../../../solver/geometry/vector.ts';
import { parseDesign } from '../../../solver/model/design/parse.ts';
import type { DesignObject, DesignSolid, DesignSurface } from '../../../solver/model/design/schema.ts';
import { toBase64 } from '../../../solver/model/readers/base64.ts';
import { binaryStl } from '../../../solver/model/readers/mesh/stl.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import { isSheet } from '../../../solver/model/shapes/sheets.ts';
import { trianglesOf } from '../../../solver/model/shapes/tessellate.ts';
import type { Drawn } from '../families/family.ts';
import { drawnOffset, moved, type Roughness } from './roughness.ts';

/** About so many of an object's triangles are split, and as many are written twice. */
const flawsPerObject = 6;

/** Into three, about a point that is all but on one side. On a solid, the point stands proud of the face. */
function split([a, b, c]: Vec3[], isFlat: boolean, roughness: Roughness): Vec3[][] {
  const onSide = lerp(a, b, roughness.random.between(0.2, 0.8));
  const inside = lerp(onSide, c, Math.min(0.25, drawnOffset(roughness) / distance(onSide, c)));
  const raised = moved(inside, [normalized(normalOfTriangle([a, b, c])), drawnOffset(roughness) / 4]);
  const point = isFlat || raised[2] < roughness.floor ? inside : raised;
  return [
    [a, b, point],
    [b, c, point],
    [c, a, point],
  ];
}

function flawed(mesh: TriangleMesh, isFlat: boolean, roughness: Roughness): TriangleMesh {
  const count = mesh.indices.length / 3;
  const isChosen = () => roughness.random.between(0, count) < flawsPerObject;
  const corners = Array.from({ length: count }, (_, triangle) => cornersOfTriangle(mesh, triangle))
    .flatMap((triangle) => {
      const pieces = isChosen() ? split(triangle, isFlat, roughness) : [triangle];
      return isChosen() ? [...pieces, pieces[pieces.length - 1]] : pieces;
    })
    .flat();
  return { positions: Float64Array.from(corners.flat()), indices: Uint32Array.from(corners.keys()) };
}

export async function exported(design: Drawn, roughness: Roughness): Promise<Drawn> {
  const { scene } = resolveDesign(parseDesign({ ...design, format: 1 }));
  const [objects, files]: [DesignObject[], Record<string, string>] = [[], {}];
  for (const object of design.objects ?? []) {
    const solid = scene.objects.find((each) => each.name === object.name);
    const { name, material, surface } = object as DesignSolid & { surface?: DesignSurface };
    if (!solid || solid.type === 'wire') {
      objects.push(object);
      continue;
    }
    const file = `${name}.stl`;
    files[file] = toBase64(binaryStl(flawed(await trianglesOf(solid), isSheet(solid), roughness), name));
    objects.push({ type: 'mesh', name, material, surface, file, keepHoles: true });
  }
  return Object.keys(files).length > 0 ? { ...design, objects, files } : design;
}
