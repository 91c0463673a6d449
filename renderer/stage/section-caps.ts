// Fills the cut faces of a section. A pixel is inside a solid where the faces left behind it are odd in number, which
// the stencil buffer counts. Later solids are drawn later, so the cut shows the material that the solvers will see.
import * as three from 'three';
import { acrossAxes } from '../../solver/geometry/vector.ts';
import { isSheet } from '../../solver/model/shapes/sheets.ts';
import type { Section } from '../editing/view.ts';
import { unitAlong } from '../editing/work-plane.ts';
import type { ShownSolid } from './shape-layer.ts';

const unitSquare = new three.PlaneGeometry();
/** After all else that is opaque. */
const firstOrder = 10;

export class SectionCaps extends three.Group {
  private readonly counter: three.Material;
  private readonly fills = new Map<string, three.Material>();

  constructor(clippingPlanes: three.Plane[]) {
    super();
    this.counter = new three.MeshBasicMaterial({
      clippingPlanes,
      side: three.DoubleSide,
      colorWrite: false,
      depthWrite: false,
      depthTest: false,
      stencilWrite: true,
      stencilZPass: three.InvertStencilOp,
    });
  }

  private fillOf(colour: string): three.Material {
    const fill =
      this.fills.get(colour) ??
      new three.MeshBasicMaterial({
        color: colour,
        side: three.DoubleSide,
        stencilWrite: true,
        stencilFunc: three.NotEqualStencilFunc,
        stencilZFail: three.ZeroStencilOp,
        stencilZPass: three.ZeroStencilOp,
      });
    this.fills.set(colour, fill);
    return fill;
  }

  /** All caps are one square, so that they are at exactly one depth. */
  show(solids: readonly ShownSolid[], section: Section | undefined, middle: three.Vector3, size: number): void {
    this.clear();
    if (!section) return;
    const [u, v, normal] = [...acrossAxes(section.axis), section.axis].map(
      (axis) => new three.Vector3(...unitAlong(axis)),
    );
    const square = new three.Matrix4().makeBasis(u, v, normal).scale(new three.Vector3(size, size, size));
    square.setPosition(middle.setComponent(section.axis, section.at));
    for (const [i, { mesh, colour }] of solids.filter(({ shape }) => !isSheet(shape)).entries()) {
      const faces = Object.assign(mesh.clone(false), { material: this.counter, renderOrder: firstOrder + 2 * i });
      const cap = Object.assign(new three.Mesh(unitSquare, this.fillOf(colour)), {
        renderOrder: faces.renderOrder + 1,
      });
      cap.applyMatrix4(square);
      this.add(faces, cap);
    }
  }
}
