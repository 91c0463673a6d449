// All wires are two draw calls: rods of their true radius, and lines that keep the thinnest visible.
import * as three from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { distance, lerp, minus } from '../../solver/geometry/vector.ts';
import type { Form, Wire } from '../../solver/model/scene/scene.ts';

const unitRod = new three.CylinderGeometry(1, 1, 1, 12);
const yAxis = new three.Vector3(0, 1, 0);

export class WireBatch extends three.Group {
  private rods?: three.InstancedMesh;
  private readonly rodMaterial: three.Material;
  private readonly lines: LineSegments2;
  private readonly lift: number;
  private thickest = 0;

  constructor(clippingPlanes: three.Plane[], linewidth: number, lift: number) {
    super();
    this.lift = lift;
    this.rodMaterial = new three.MeshPhongMaterial({ specular: 0x222222, clippingPlanes });
    const material = new LineMaterial({
      linewidth,
      vertexColors: true,
      depthTest: lift === 0,
      clipping: true,
      clippingPlanes,
    });
    this.lines = new LineSegments2(new LineSegmentsGeometry(), material);
    Object.assign(this.lines, { renderOrder: lift, visible: false, frustumCulled: false });
    this.add(this.lines);
  }

  /** Rods that the lines would cover are not drawn. */
  follow(metresPerPixel: number): void {
    if (this.rods) this.rods.visible = this.thickest > metresPerPixel;
  }

  show(wires: readonly { wire: Form<Wire>; colour: string }[]): void {
    const count = wires.reduce((sum, { wire }) => sum + wire.points.length - 1, 0);
    this.rods?.removeFromParent().dispose();
    this.rods = undefined;
    this.lines.visible = count > 0;
    if (count === 0) return;

    const rods = new three.InstancedMesh(unitRod, this.rodMaterial, count);
    const [ends, tints] = [new Float32Array(6 * count), new Float32Array(6 * count)];
    const [placing, along] = [new three.Object3D(), new three.Vector3()];
    const colours = new Map(
      [...new Set(wires.map(({ colour }) => colour))].map((name) => [name, new three.Color(name)]),
    );
    let piece = 0;
    this.thickest = 0;
    for (const { wire, colour } of wires) {
      const { points, radius: first, endRadius = first } = wire;
      const tint = colours.get(colour) as three.Color;
      this.thickest = Math.max(this.thickest, first, endRadius);
      for (let i = 1; i < points.length; i++, piece++) {
        const [from, to] = [points[i - 1], points[i]];
        const radius = (first + ((endRadius - first) * (i - 0.5)) / (points.length - 1)) * (1 + 0.02 * this.lift);
        placing.position.fromArray(lerp(from, to, 0.5));
        placing.quaternion.setFromUnitVectors(yAxis, along.fromArray(minus(to, from)).normalize());
        placing.scale.set(radius, distance(from, to), radius);
        placing.updateMatrix();
        rods.setMatrixAt(piece, placing.matrix);
        rods.setColorAt(piece, tint);
        for (const [k, end] of [from, to].entries()) {
          ends.set(end, 6 * piece + 3 * k);
          tint.toArray(tints, 6 * piece + 3 * k);
        }
      }
    }
    this.rods = Object.assign(rods, { frustumCulled: false });
    this.add(rods);
    this.lines.geometry.dispose();
    this.lines.geometry = new LineSegmentsGeometry().setPositions(ends).setColors(tints);
  }
}
