// A camera with Z up: right drag orbits, middle drag pans, the wheel zooms to the pointer.
import * as three from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { type Bounds, cornersOf } from '../../solver/geometry/bounds.ts';
import { distance, lerp, minus, plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import { project, type View } from '../editing/view.ts';

/** From the model toward the viewer. */
export const isometric: Vec3 = [0.62, -1, 0.62];

/** In degrees, from top to bottom. */
const fieldOfView = 32;

/** Suits a dipole for a few hundred megahertz. */
const emptyViewHeight = 0.8;

export class CameraRig {
  /** One unit high at zoom 1, so the view's height in metres is 1 / zoom. */
  readonly camera = new three.OrthographicCamera();
  private readonly controls: OrbitControls;
  /** Made from the orthographic camera for each frame, so that the two show the view's centre at one scale. */
  private readonly lens = new three.PerspectiveCamera(fieldOfView);
  private size = { width: 1, height: 1 };
  /** What the view was last fitted to, until it is moved. */
  private fitted?: [bounds: Bounds, isBall: boolean];
  isPerspective = false;

  constructor(element: HTMLElement, onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(...isometric);
    this.controls = new OrbitControls(this.camera, element);
    this.controls.mouseButtons = { MIDDLE: three.MOUSE.PAN, RIGHT: three.MOUSE.ROTATE };
    Object.assign(this.controls, { zoomToCursor: true, zoomSpeed: 2, minZoom: 1e-6, maxZoom: 1e10 });
    this.controls.listenToKeyEvents(element);
    this.controls.addEventListener('change', () => {
      this.fitted = undefined;
      onChange();
    });
    element.style.removeProperty('cursor');
  }

  get view(): View {
    const along = (x: number, y: number, z: number) =>
      new three.Vector3(x, y, z).applyQuaternion(this.camera.quaternion).toArray();
    return {
      centre: this.controls.target.toArray(),
      right: along(1, 0, 0),
      up: along(0, 1, 0),
      forward: along(0, 0, -1),
      metresPerPixel: 1 / (this.camera.zoom * this.size.height),
      eyeDistance: this.isPerspective ? 0.5 / (this.camera.zoom * Math.tan((fieldOfView * Math.PI) / 360)) : undefined,
      ...this.size,
    };
  }

  resize(width: number, height: number): void {
    this.size = { width, height };
    Object.assign(this.camera, { left: -width / height / 2, right: width / height / 2, top: 0.5, bottom: -0.5 });
    // The scale follows the height, so a view that grows taller would crop a wide model.
    if (this.fitted) this.fit(...this.fitted);
  }

  lookFrom(toward: Vec3): void {
    const { position } = this.camera;
    const range = position.distanceTo(this.controls.target);
    const [x, y, z] = toward;
    // A view from straight above leans a little, which fixes which way is up in it.
    position
      .set(x, x === 0 && y === 0 ? -1e-6 : y, z)
      .setLength(range)
      .add(this.controls.target);
    this.controls.update();
  }

  /** With `isBall`, to the ball within a cube, whose corners would leave it small. */
  fit(bounds: Bounds | undefined, isBall = false): void {
    const { target } = this.controls;
    const size = (bounds && distance(bounds.min, bounds.max)) || emptyViewHeight;
    const offset = this.camera.position.clone().sub(target).setLength(size);
    target.set(...(bounds ? lerp(bounds.min, bounds.max, 0.5) : ([0, 0, 0] as const)));
    this.camera.position.copy(target).add(offset);
    this.camera.zoom = 1 / size;
    this.controls.update();
    this.fitted = undefined;
    if (!bounds) return;
    const { view } = this;
    const radius = (bounds.max[0] - bounds.min[0]) / 2;
    const rim = [view.right, view.up].map((way) => plus(view.centre, times(way, radius)));
    const filled = (isBall ? rim : cornersOf(bounds)).map((corner) => {
      const [x, y] = project(view, corner);
      return Math.max(Math.abs((2 * x) / view.width - 1), Math.abs((2 * y) / view.height - 1));
    });
    this.camera.zoom *= 0.72 / Math.max(0.3, ...filled);
    // The controls report the new zoom as a move.
    this.controls.update();
    this.fitted = [bounds, isBall];
  }

  /** Gives the camera to draw with. Its depth range holds the model and the grid, at whatever scale they are. */
  prepare(bounds: Bounds | undefined): three.Camera {
    const { camera, lens } = this;
    const eye = camera.position.toArray();
    const farthest = Math.max(
      ...[[0, 0, 0] as const, ...(bounds ? cornersOf(bounds) : [])].map((p) => distance(p, eye)),
    );
    camera.far = 2 * farthest + 8 / camera.zoom;
    camera.near = -camera.far;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    const { centre, forward, eyeDistance, width, height } = this.view;
    if (eyeDistance === undefined) return camera;
    lens.position.set(...minus(centre, times(forward, eyeDistance)));
    lens.quaternion.copy(camera.quaternion);
    Object.assign(lens, { aspect: width / height, near: eyeDistance / 50, far: eyeDistance + camera.far });
    lens.updateProjectionMatrix();
    return lens;
  }

  dispose(): void {
    this.controls.dispose();
  }
}
