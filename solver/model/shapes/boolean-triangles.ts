// The triangles of Booleans, by Manifold. It is WebAssembly, and is loaded only for a design that has a Boolean.
import type { CrossSection, Manifold, ManifoldToplevel } from 'manifold-3d';
import { type Affine, composed, identity, inverse, scaling, translation } from '../../geometry/affine.ts';
import { centreOf, diagonalOf } from '../../geometry/bounds.ts';
import { joinedTriangles, mappedTriangles, type TriangleMesh, vertexOf } from '../../geometry/triangles.ts';
import { times } from '../../geometry/vector.ts';
import type { BooleanSolid, Form, Solid } from '../scene/scene.ts';
import { plainTriangles } from './plain-triangles.ts';
import { shapeOf } from './shape.ts';
import { isSheet, planeOfSheet, type SheetPiece, sheetPieces } from './sheets.ts';

export async function loadManifold(): Promise<ManifoldToplevel> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return library;
}

/** In sizes of the result: above the rounding of Manifold's single-precision input, and below what can be seen. */
const flush = 1e-6;

/** Works in a frame in which the result is of about unit size, as Manifold's outlines have a fixed precision. */
class ManifoldContext {
  private readonly library: ManifoldToplevel;
  private readonly toLocal: Affine;
  private readonly made: { delete(): void }[] = [];

  constructor(library: ManifoldToplevel, toLocal: Affine) {
    this.library = library;
    this.toLocal = toLocal;
  }

  private kept<T extends { delete(): void }>(thing: T): T {
    this.made.push(thing);
    return thing;
  }

  solid(solid: Form<Solid>): Manifold {
    const { Manifold, Mesh } = this.library;
    if ('children' in solid) {
      const operation = ({ union: 'union', subtract: 'difference', intersect: 'intersection' } as const)[solid.type];
      return this.kept(Manifold[operation](solid.children.map((child) => this.solid(child))));
    }
    const { positions, indices } = mappedTriangles(plainTriangles(solid), this.toLocal);
    return this.kept(
      new Manifold(new Mesh({ numProp: 3, vertProperties: Float32Array.from(positions), triVerts: indices })),
    );
  }

  /** What a solid or sheet covers of the plane z = 0. */
  private section(solid: Form<Solid>): CrossSection {
    const { CrossSection } = this.library;
    const union = (sections: CrossSection[]) => this.kept(CrossSection.union(sections));
    if (!isSheet(solid)) {
      const body = this.solid(solid);
      return union([flush, -flush].map((height) => this.kept(body.slice(height))));
    }
    if ('children' in solid) return union(sheetPieces(solid).map((piece) => this.piece(piece)));
    const mesh = mappedTriangles(plainTriangles(solid), this.toLocal);
    const corners = Array.from(mesh.indices, (vertex) => vertexOf(mesh, vertex));
    if (corners.some(([, , z]) => Math.abs(z) > flush)) return this.kept(CrossSection.square(0));
    const rings = Array.from({ length: corners.length / 3 }, (_, i) =>
      corners.slice(3 * i, 3 * i + 3).map(([x, y]): [number, number] => [x, y]),
    );
    return this.kept(new CrossSection(rings, 'NonZero'));
  }

  piece({ sheet, within, without }: SheetPiece): CrossSection {
    const kept = within.reduce((left, tool) => this.kept(left.intersect(this.section(tool))), this.section(sheet));
    return without.reduce((left, tool) => this.kept(left.subtract(this.section(tool))), kept);
  }

  /** Frees all that `work` made, and gives its triangles in the scene's frame. */
  finish(work: (context: ManifoldContext) => TriangleMesh): TriangleMesh {
    try {
      return mappedTriangles(work(this), inverse(this.toLocal));
    } finally {
      for (const thing of this.made) thing.delete();
    }
  }
}

export function booleanTriangles(boolean: Form<BooleanSolid>, library: ManifoldToplevel): TriangleMesh {
  const { bounds } = shapeOf(boolean);
  const size = diagonalOf(bounds);
  if (size === 0) return joinedTriangles([]);
  const contextIn = (frame: Affine) =>
    new ManifoldContext(library, composed(inverse(frame), scaling(times([1, 1, 1], 1 / size), identity.origin)));
  if (!isSheet(boolean)) {
    return contextIn(translation(centreOf(bounds))).finish((context) => {
      const { vertProperties, triVerts } = context.solid(boolean).getMesh();
      return { positions: Float64Array.from(vertProperties), indices: triVerts.slice() };
    });
  }
  const pieces = sheetPieces(boolean).map((piece) =>
    contextIn(planeOfSheet(piece.sheet)).finish((context) => {
      const rings = context.piece(piece).toPolygons();
      return {
        positions: Float64Array.from(rings.flat().flatMap(([x, y]) => [x, y, 0])),
        indices: Uint32Array.from(rings.length > 0 ? library.triangulate(rings).flat() : []),
      };
    }),
  );
  return joinedTriangles(pieces);
}
