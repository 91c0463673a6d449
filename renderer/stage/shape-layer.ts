// Shows a list of shapes, changing only what differs from the list before.
import * as three from 'three';
import type { Form } from '../../solver/model/scene/scene.ts';
import { isSheet } from '../../solver/model/shapes/sheets.ts';
import type { View } from '../editing/view.ts';
import { type Drawable, drawableOf, surfaceOf } from '../view/surfaces.ts';
import { WireBatch } from './wire-batch.ts';

export interface Styled {
  shape: Form;
  colour: string;
  opacity: number;
}

export type SolidMesh = three.Mesh<three.BufferGeometry, three.Material>;

export interface ShownSolid extends Styled {
  mesh: SolidMesh;
}

export function surfaceMaterial(colour: string, opacity: number, sunkBy: number, clippingPlanes: three.Plane[]) {
  return new three.MeshPhongMaterial({
    color: colour,
    specular: 0x181818,
    side: three.DoubleSide,
    forceSinglePass: true,
    opacity,
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    polygonOffset: true,
    polygonOffsetFactor: sunkBy,
    polygonOffsetUnits: 4 * sunkBy,
    clippingPlanes,
  });
}

/** Leaves out names and paths, so that renaming or reordering rebuilds nothing. An import is known by its arrays. */
function signatureOf({ shape, colour, opacity }: Styled): string {
  const replacer = (key: string, value: unknown) => {
    if (key === 'name' || key === 'path' || key === 'material') return undefined;
    if (!ArrayBuffer.isView(value)) return value;
    if (!arrayNumbers.has(value)) arrayNumbers.set(value, arrayCount++);
    return arrayNumbers.get(value);
  };
  const signature = signatures.get(shape) ?? JSON.stringify(shape, replacer);
  signatures.set(shape, signature);
  return `${signature} ${colour} ${opacity}`;
}

const signatures = new WeakMap<Form, string>();
const arrayNumbers = new WeakMap<object, number>();
let arrayCount = 0;

/** How many layers show each geometry, which leaves the GPU with the last of them. */
const users = new Map<three.BufferGeometry, number>();

function count(geometry: three.BufferGeometry, change: 1 | -1): void {
  const total = (users.get(geometry) ?? 0) + change;
  users.set(geometry, total);
  if (total > 0) return;
  users.delete(geometry);
  geometry.dispose();
}

export class ShapeLayer extends three.Group {
  private meshes = new Map<string, SolidMesh>();
  private readonly wires: WireBatch;
  private readonly clippingPlanes: three.Plane[];
  private readonly lift: number;
  /** In the order given. */
  solids: ShownSolid[] = [];

  /** A layer with a `lift` is drawn over the same shapes in a layer without. */
  constructor(clippingPlanes: three.Plane[], lineWidth: number, lift = 0) {
    super();
    this.lift = lift;
    this.clippingPlanes = clippingPlanes;
    this.wires = new WireBatch(clippingPlanes, lineWidth, lift);
    this.add(this.wires);
  }

  follow({ metresPerPixel }: View): void {
    this.wires.follow(metresPerPixel);
  }

  show(items: readonly Styled[]): void {
    this.showSolids(items.filter(({ shape }) => shape.type !== 'wire'));
    this.wires.show(items.flatMap(({ shape, colour }) => (shape.type === 'wire' ? [{ wire: shape, colour }] : [])));
  }

  private build({ shape, colour, opacity }: Styled, { faces, edges, centre, scale }: Drawable): SolidMesh {
    const { clippingPlanes } = this;
    // Sheets lie on top of solids, and edges on top of both.
    const material = surfaceMaterial(colour, opacity, (isSheet(shape) ? 1 : 2) - this.lift / 2, clippingPlanes);
    material.flatShading = !edges;
    const mesh = new three.Mesh(faces, material);
    mesh.position.set(...centre);
    mesh.scale.setScalar(scale);
    const color = new three.Color(colour).multiplyScalar(opacity === 1 ? 0.35 : 0.9);
    if (edges) mesh.add(new three.LineSegments(edges, new three.LineBasicMaterial({ color, clippingPlanes })));
    mesh.traverse((part) => count((part as SolidMesh).geometry, 1));
    this.add(mesh);
    return mesh;
  }

  private showSolids(items: readonly Styled[]): void {
    const kept = new Map<string, SolidMesh>();
    this.solids = items.flatMap((item) => {
      const signature = signatureOf(item);
      const known = kept.get(signature) ?? this.meshes.get(signature);
      const surface = known ? undefined : surfaceOf(item.shape);
      const mesh = surface?.indices.length ? this.build(item, drawableOf(surface)) : known;
      if (mesh) kept.set(signature, mesh);
      return mesh ? [{ ...item, mesh }] : [];
    });
    const gone = [...this.meshes].flatMap(([signature, mesh]) =>
      kept.has(signature) ? [] : [mesh.removeFromParent()],
    );
    this.meshes = kept;
    // After the frame, whose new materials take over the shaders. Compiling them again would hold up every edit.
    setTimeout(() => {
      for (const part of gone.flatMap((mesh) => [mesh, ...mesh.children]) as SolidMesh[]) {
        part.material.dispose();
        count(part.geometry, -1);
      }
    });
  }
}
