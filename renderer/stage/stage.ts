// The 3D picture of a scene. It draws only when something has changed.

import * as three from 'three';
import type { Place } from '../../solver/base/diagnostic.ts';
import type { Bounds } from '../../solver/geometry/bounds.ts';
import { centreOf, cornersOf, diagonalOf, grown } from '../../solver/geometry/bounds.ts';
import { times } from '../../solver/geometry/vector.ts';
import type { Form, Scene } from '../../solver/model/scene/scene.ts';
import { opaqueBodies } from '../editing/appearance.ts';
import { boundsToFit, setupPlanes } from '../editing/setup-shapes.ts';
import { boundsOfObjects, objectsAt } from '../editing/shapes.ts';
import { gridStep, type Pixel, project, type Section, type View } from '../editing/view.ts';
import { unitAlong, type WorkPlane } from '../editing/work-plane.ts';
import { MovieLayer, type Still } from '../movies/movie-layer.ts';
import { type Balloon, PatternLayer } from '../patterns/pattern-layer.ts';
import { materialColour, materialOpacity, type Palette } from '../report/charts/palette.ts';
import type { ShownPreview } from '../state/mesh-preview.ts';
import type { Aim } from '../tools/session.ts';
import { usablePlane } from '../tools/snapping.ts';
import { CameraRig } from '../view/camera-rig.ts';
import { drawHandles, type Handle } from '../view/gizmo.ts';
import { Grid } from './grid.ts';
import { MeshLayer } from './mesh-layer.ts';
import { drawAim, drawScale, drawSelectionBox, drawTriad, drawWireMarks } from './overlay.ts';
import { drawPlaces } from './place-marks.ts';
import { SectionCaps } from './section-caps.ts';
import { drawSetup, planeColour } from './setup-overlay.ts';
import { ShapeLayer, type Styled } from './shape-layer.ts';
import { type WireMark, wireMarks } from './wire-marks.ts';

export interface Picture {
  scene: Scene;
  selection: readonly string[];
  hovered?: string;
  aim?: Aim;
  workPlane: WorkPlane;
  section?: Section;
  isPerspective: boolean;
  /** Shown in place of the model. */
  mesh?: ShownPreview;
  /** Those that diagnostics name, and the one that the view was last sent to. */
  places: readonly Place[];
  chosenPlace?: Place;
  /** A frame of each movie that is shown. */
  stills?: Still[];
  balloon?: Balloon;
  hasBooleans: boolean;
  handlesIn(view: View): Handle[];
  /** The id of the handle in use. */
  handle?: string;
  /** The corners of a box that is being dragged. */
  box?: [Pixel, Pixel];
  palette: Palette;
}

/** Finding the junctions of more objects than this would hold up the picture, so they follow a moment later. */
const maxMarkedAtOnce = 200;
const markingDelayMs = 400;
/** A model smaller than this on the screen, in pixels, is as good as out of sight. */
const minSeen = 90;

export class Stage {
  readonly rig: CameraRig;
  private readonly renderer: three.WebGLRenderer;
  private readonly overlay = document.createElement('canvas');
  private readonly world = new three.Scene();
  private readonly grid = new Grid();
  /** The section's plane, if there is one. Every material of the model shares this list. */
  private readonly cuts: three.Plane[] = [];
  private readonly model = new ShapeLayer(this.cuts, 2.5);
  private readonly planes = new ShapeLayer([], 1);
  private readonly highlight = new ShapeLayer(this.cuts, 3.5, 1);
  private readonly caps = new SectionCaps(this.cuts);
  private readonly mesh = new MeshLayer(this.cuts);
  private readonly movies = new MovieLayer();
  private readonly pattern = new PatternLayer();
  private readonly observer: ResizeObserver;
  private readonly picture: () => Picture;
  private readonly onDrawn: (view: View) => void;
  private drawn?: Picture;
  private bounds?: Bounds;
  private marks: WireMark[] = [];
  private marking?: ReturnType<typeof setTimeout>;
  private frame?: number;
  private size?: string;

  /** Throws where there is no WebGL. */
  constructor(element: HTMLElement, picture: () => Picture, onDrawn: (view: View) => void) {
    this.picture = picture;
    this.onDrawn = onDrawn;
    this.renderer = new three.WebGLRenderer({ antialias: true, stencil: true });
    this.renderer.localClippingEnabled = true;
    this.renderer.domElement.addEventListener('webglcontextrestored', this.invalidate);
    element.append(this.renderer.domElement, this.overlay);
    this.rig = new CameraRig(element, this.invalidate);
    const headlight = new three.DirectionalLight(0xffffff, 2);
    headlight.position.set(0.35, 0.7, 1);
    this.rig.camera.add(headlight, headlight.target);
    this.world.add(this.grid, this.model, this.planes, this.highlight, this.caps, this.mesh, this.movies, this.pattern);
    this.world.add(this.rig.camera, new three.AmbientLight(0xffffff, 1.3));
    this.resize(element);
    this.observer = new ResizeObserver(() => this.resize(element) && this.draw());
    this.observer.observe(element);
  }

  readonly invalidate = (): void => {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  };

  get view(): View {
    const { section, isPerspective } = this.picture();
    this.rig.isPerspective = isPerspective;
    return { ...this.rig.view, section };
  }

  /** By default, to all that is shown. */
  fit(wanted?: Bounds): void {
    const { scene, balloon } = this.picture();
    const around = balloon && grown({ min: balloon.centre, max: balloon.centre }, balloon.radius);
    this.rig.fit(wanted ?? around ?? boundsToFit(scene), !wanted && around !== undefined);
    this.invalidate();
  }

  /** For an object that was typed or imported, and may be of quite another size than the view. */
  keepInSight(): void {
    const bounds = boundsOfObjects(this.picture().scene.objects);
    if (!bounds) return;
    const { view } = this;
    const isFarOut = (pixel: Pixel) =>
      Math.abs(pixel[0] / view.width - 0.5) > 1 || Math.abs(pixel[1] / view.height - 0.5) > 1;
    const isFirst = this.bounds === undefined;
    const isTooLarge = isFirst && cornersOf(bounds).some((corner) => isFarOut(project(view, corner)));
    if (isTooLarge || (isFirst && diagonalOf(bounds) < minSeen * view.metresPerPixel)) this.fit();
  }

  /** Draws at once. WebGL's canvas can be read only until the caller yields. */
  snapshot(): HTMLCanvasElement[] {
    this.draw();
    return [this.renderer.domElement, this.overlay];
  }

  dispose(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    clearTimeout(this.marking);
    this.observer.disconnect();
    this.rig.dispose();
    this.renderer.dispose();
    this.renderer.domElement.remove();
    this.overlay.remove();
  }

  private resize({ clientWidth: width, clientHeight: height }: HTMLElement): boolean {
    // The observer's first call brings no change, and would draw the first frame twice.
    const size = [width, height, devicePixelRatio].join();
    if (width === 0 || height === 0 || size === this.size) return false;
    this.size = size;
    this.rig.resize(width, height);
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    Object.assign(this.overlay, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    return true;
  }

  private mark(scene: Scene): void {
    clearTimeout(this.marking);
    const isSmall = scene.objects.length <= maxMarkedAtOnce && !scene.objects.some(({ type }) => type === 'mesh');
    this.marks = isSmall ? wireMarks(scene) : [];
    if (isSmall) return;
    this.marking = setTimeout(() => {
      this.marks = wireMarks(scene);
      this.invalidate();
    }, markingDelayMs);
  }

  private update(picture: Picture, lit: ReadonlySet<string>): void {
    const { scene, aim, palette, section, mesh } = picture;
    const differs = (...keys: (keyof Picture)[]) => keys.some((key) => picture[key] !== this.drawn?.[key]);
    if (differs('scene', 'hasBooleans', 'palette')) {
      this.bounds = boundsOfObjects(scene.objects);
      this.mark(scene);
      const shown = scene.objects.filter(({ hidden }) => !hidden);
      const opaque = opaqueBodies(scene);
      this.model.show(
        shown.map((shape) => ({
          shape,
          colour: materialColour(shape.material.name),
          opacity: opaque.has(shape.path) ? 1 : materialOpacity(shape.material),
        })),
      );
      this.planes.show(
        setupPlanes(scene).map(
          (plane): Styled => ({
            shape: { type: 'box', min: plane.min, max: plane.max },
            colour: planeColour(plane, palette),
            opacity: 0.16,
          }),
        ),
      );
    }
    if (differs('scene', 'hasBooleans', 'section')) {
      this.cuts.length = 0;
      if (section)
        this.cuts.push(
          new three.Plane(
            new three.Vector3(...times(unitAlong(section.axis), -section.sign)),
            section.sign * section.at,
          ),
        );
      const { bounds } = this;
      this.caps.show(
        this.model.solids,
        section,
        new three.Vector3(...(bounds ? centreOf(bounds) : [])),
        bounds ? diagonalOf(bounds) : 1,
      );
    }
    if (differs('mesh', 'palette', 'section', 'workPlane')) this.mesh.show(mesh, palette, section, picture.workPlane);
    if (differs('scene', 'hasBooleans', 'palette', 'selection', 'hovered', 'aim', 'mesh')) {
      const ofMaterials = scene.objects.filter(({ material }) => lit.has(`materials.${material.name}`));
      const chosen = mesh ? [] : [...objectsAt(scene, lit), ...ofMaterials].filter(({ hidden }) => !hidden);
      const tinted = (shape: Form, opacity: number) => ({ shape, colour: palette.accent, opacity });
      this.highlight.show([
        // The full tint would turn skin a sickly green.
        ...chosen.map((shape) => tinted(shape, shape.material.tissue ? 0.14 : 0.35)),
        ...(aim?.preview ?? []).map((shape) => tinted(shape, 0.35)),
      ]);
    }
    if (differs('stills')) this.movies.show(picture.stills ?? []);
    if (differs('balloon')) this.pattern.show(picture.balloon);
    this.planes.visible = !picture.stills;
    for (const part of [this.model, this.caps]) part.visible = !mesh;
    this.grid.visible = mesh?.kind !== 'cells';
    this.drawn = picture;
  }

  private draw(): void {
    const picture = this.picture();
    const { scene, palette, aim, selection, hovered, box, mesh } = picture;
    const lit = new Set(hovered === undefined ? selection : [...selection, hovered]);
    const { view } = this;
    this.update(picture, lit);
    this.grid.follow(view, usablePlane(view, picture.workPlane), gridStep(view, scene.unit), palette);
    for (const layer of [this.model, this.highlight, this.mesh.wires]) layer.follow(view);
    this.renderer.setClearColor(palette.background);
    this.renderer.render(this.world, this.rig.prepare(this.bounds));
    this.onDrawn(view);

    const pen = this.overlay.getContext('2d');
    if (!pen) return;
    const canvas = { pen, view, palette };
    pen.reset();
    pen.scale(this.overlay.width / view.width, this.overlay.height / view.height);
    drawWireMarks(canvas, this.marks);
    drawPlaces(canvas, picture.places, picture.chosenPlace);
    drawSetup(canvas, scene, lit);
    drawHandles(canvas, picture.handlesIn(view), picture.handle);
    if (aim) drawAim(canvas, aim);
    if (box) drawSelectionBox(canvas, box);
    drawTriad(canvas);
    drawScale(canvas, scene, !mesh);
  }
}
