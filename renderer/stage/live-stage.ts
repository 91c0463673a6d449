// Ties the stage to the project, the tools and the mouse.

import { create } from 'zustand';
import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import { centreOf, diagonalOf, grown } from '../../solver/geometry/bounds.ts';
import { type Axis, axes, type Vec3 } from '../../solver/geometry/vector.ts';
import { resolved } from '../editing/resolved.ts';
import { boundsOfObjects, objectsAt } from '../editing/shapes.ts';
import type { View } from '../editing/view.ts';
import { axisPlanes } from '../editing/work-plane.ts';
import { useMovieView } from '../movies/movie-view.ts';
import { usePatternView } from '../patterns/pattern-view.ts';
import { readPalette } from '../report/charts/palette.ts';
import { placedDiagnostics, shownPreview, useMeshPreview } from '../state/mesh-preview.ts';
import { useProject } from '../state/project.ts';
import { notify, useWorkspace } from '../state/workspace.ts';
import { useSession } from '../tools/session.ts';
import { isometric } from '../view/camera-rig.ts';
import { useCursor } from '../view/cursor.ts';
import { useBooleans } from '../view/surfaces.ts';
import { currentHandles, listenToMouse } from './mouse.ts';
import { type Picture, Stage } from './stage.ts';

/** The view as it was last drawn. */
export const useView = create<{ view?: View }>(() => ({}));

let mounted: Stage | undefined;

const sceneNow = () => resolved(useProject.getState().design).scene;

export const fitView = (): void => mounted?.fit();

export const snapshotView = (): HTMLCanvasElement[] => mounted?.snapshot() ?? [];

export function fitSelection(): void {
  mounted?.fit(boundsOfObjects(objectsAt(sceneNow(), new Set(useProject.getState().selection))));
}

/** Around a place, the view takes in at least this fraction of the model, so that it can be recognised. */
const leastSurroundings = 0.02;

/** Which of a diagnostic's places the view was last sent to. Diagnostics are made anew at each check. */
export function visitedIndex({ path, message }: Diagnostic, visited = useWorkspace.getState().visited) {
  return visited?.diagnostic.path === path && visited.diagnostic.message === message ? visited.index : undefined;
}

/** Zooms to a diagnostic's first place, and at each further call to its next. */
export function visitPlace(diagnostic: Diagnostic): void {
  const { places } = diagnostic;
  if (!places?.length) return;
  const index = ((visitedIndex(diagnostic) ?? -1) + 1) % places.length;
  const model = boundsOfObjects(sceneNow().objects);
  const margin = Math.max(diagonalOf(places[index]) / 2, model ? leastSurroundings * diagonalOf(model) : 0);
  useWorkspace.setState({ visited: { diagnostic, index } });
  mounted?.fit(grown(places[index], margin));
}

/** `toward` runs from the model to the viewer. A view along an axis draws in the plane that faces it. */
export function lookFrom(toward: Vec3): void {
  mounted?.rig.lookFrom(toward);
  const [axis, another] = axes.filter((each) => toward[each] !== 0);
  const { workPlane } = useWorkspace.getState();
  const normal = another === undefined ? axis : 2;
  const isKept = another === undefined ? workPlane.basis[2][axis] === 1 : !axisPlanes.includes(workPlane);
  if (!isKept) useWorkspace.setState({ workPlane: axisPlanes[normal] });
}

/** Cuts through the middle of the model, and takes away the half that faces the viewer. */
export function cutAcross(axis: Axis): void {
  const bounds = boundsOfObjects(sceneNow().objects);
  const sign = (mounted?.rig.view.forward[axis] ?? 0) > 0 ? -1 : 1;
  useWorkspace.setState({ section: { axis, sign, at: bounds ? centreOf(bounds)[axis] : 0 } });
}

/** Gives a function that takes the stage down again. Throws where there is no WebGL. */
export function mountStage(element: HTMLElement): () => void {
  let palette = readPalette();
  function picture(): Picture {
    const { workPlane, section, isPerspective, visited } = useWorkspace.getState();
    const others = placedDiagnostics().filter((each) => visitedIndex(each) === undefined);
    const { hovered, handle, boxFrom, at } = useCursor.getState();
    const { aim, typedAim } = useSession.getState();
    return {
      scene: sceneNow(),
      selection: useProject.getState().selection,
      aim: typedAim ?? aim,
      box: boxFrom && at && [boxFrom, at],
      mesh: shownPreview(),
      places: [...others, visited?.diagnostic].flatMap((each) => each?.places ?? []),
      chosenPlace: visited?.diagnostic.places?.[visited.index],
      stills: useMovieView.getState().stills,
      balloon: usePatternView.getState().shown?.balloon,
      hasBooleans: useBooleans.getState().areReady,
      handlesIn: currentHandles,
      ...{ hovered, handle, workPlane, section, isPerspective, palette },
    };
  }
  const stage = new Stage(element, picture, (view) => useView.setState({ view }));
  const listening = new AbortController();
  listenToMouse(element, () => stage.view, listening.signal);
  const subscriptions = [
    useProject.subscribe((state, before) => {
      if (state.design !== before.design) useCursor.setState({ hovered: undefined });
      if (state.design !== before.design || (state.selection !== before.selection && state.selection.length === 0))
        useWorkspace.setState({ visited: undefined });
      if (state.generation !== before.generation) {
        useWorkspace.setState({ workPlane: axisPlanes[2], section: undefined, shownMesh: undefined });
        lookFrom(isometric);
        stage.fit();
      } else if ((state.design.objects?.length ?? 0) > (before.design.objects?.length ?? 0)) stage.keepInSight();
      stage.invalidate();
    }),
    useWorkspace.subscribe((state, before) => {
      if (state.theme !== before.theme) palette = readPalette();
      if (state.shownMesh !== before.shownMesh) useWorkspace.setState({ visited: undefined });
      stage.invalidate();
    }),
    useSession.subscribe(({ tool }) => {
      // The prompt is about to go, and the keyboard's place with it.
      if (!tool && document.activeElement?.closest('.tool-prompt')) element.focus();
      stage.invalidate();
    }),
    useCursor.subscribe((cursor, before) => {
      const isChanged = cursor.hovered !== before.hovered || cursor.handle !== before.handle;
      if (isChanged || cursor.boxFrom || before.boxFrom) stage.invalidate();
    }),
    useMeshPreview.subscribe(stage.invalidate),
    useMovieView.subscribe(stage.invalidate),
    usePatternView.subscribe(({ isOn, shown }, before) =>
      isOn && !before.isOn && shown ? stage.fit() : stage.invalidate(),
    ),
    useBooleans.subscribe(({ failure }, before) =>
      failure && failure !== before.failure ? notify(failure) : stage.invalidate(),
    ),
  ];
  void document.fonts.ready.then(stage.invalidate);
  mounted = stage;
  stage.fit();
  return () => {
    mounted = undefined;
    listening.abort();
    for (const unsubscribe of subscriptions) unsubscribe();
    stage.dispose();
  };
}
