// A radiation pattern around the model in the 3D view.
import * as three from 'three';
import { norm, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Pattern } from '../../solver/results/run.ts';
import { ramps } from '../report/charts/colour-scale.tsx';
import { ringsOf } from '../report/plots/pattern-shape.ts';

export interface Balloon {
  pattern: Pattern;
  /** dBi at `radius`. */
  top: number;
  centre: Vec3;
  radius: number;
}

/** A degree apart. */
const maxRows = 180;

function geometryOf({ pattern, top }: Balloon): three.BufferGeometry {
  const rows = Math.min(maxRows, Math.round(180 / pattern.step));
  const nodes = ringsOf(pattern, top, rows).flat();
  const perRing = 2 * rows + 1;
  const corners: number[] = [];
  for (let i = 0; i < rows; i++) {
    for (let above = i * perRing; above < (i + 1) * perRing - 1; above++) {
      const below = above + perRing;
      corners.push(above, below, below + 1, above, below + 1, above + 1);
    }
  }
  const colours = nodes.flatMap((node) => new three.Color(ramps.magnitude(norm(node))).toArray());
  const geometry = new three.BufferGeometry()
    .setAttribute('position', new three.Float32BufferAttribute(nodes.flat(), 3))
    .setAttribute('color', new three.Float32BufferAttribute(colours, 3))
    .setIndex(corners);
  geometry.computeVertexNormals();
  return geometry;
}

export class PatternLayer extends three.Mesh {
  constructor() {
    // Clear enough for the model to show inside it.
    const look = { vertexColors: true, transparent: true, opacity: 0.6, depthWrite: false };
    super(new three.BufferGeometry(), new three.MeshLambertMaterial(look));
    this.visible = false;
  }

  show(balloon: Balloon | undefined): void {
    this.geometry.dispose();
    this.visible = balloon !== undefined;
    if (!balloon) return;
    this.geometry = geometryOf(balloon);
    this.position.set(...balloon.centre);
    this.scale.setScalar(balloon.radius);
  }
}
