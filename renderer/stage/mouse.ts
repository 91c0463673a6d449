import { lineageOf } from '../editing/item-paths.ts';
import { resolved } from '../editing/resolved.ts';
import { type Pixel, pixelDistance, type View } from '../editing/view.ts';
import { select, selectByClick, useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { beginDrag, clickHandle, type Drag } from '../tools/drag.ts';
import { finishStep, movePointer, pickAimed, useSession } from '../tools/session.ts';
import { type Pointer, snapPoint, usablePlane } from '../tools/snapping.ts';
import { useCursor } from '../view/cursor.ts';
import { type Handle, handlesOf, handleUnder } from '../view/gizmo.ts';
import { itemAt, itemsInBox } from '../view/picking.ts';

/** A press that moves further than this, in pixels, is a drag. */
const clickSlop = 4;

interface Press {
  pointer: Pointer;
  button: number;
  handle?: Handle;
  hasMoved?: boolean;
  drag?: Drag;
}

let press: Press | undefined;

/** Takes back the drag that is under way. Gives whether there was one. */
export function cancelDrag(): boolean {
  const wasDragging = press?.hasMoved === true && press.button === 0;
  press?.drag?.cancel();
  press = undefined;
  useCursor.setState({ readout: undefined, boxFrom: undefined, handle: undefined });
  return wasDragging;
}

export function currentHandles(view: View): Handle[] {
  const { design, selection, draftText } = useProject.getState();
  const { gizmo, shownMesh } = useWorkspace.getState();
  return useSession.getState().tool || draftText !== undefined || shownMesh
    ? []
    : handlesOf(view, design, selection, gizmo);
}

/** A click selects a whole group. Each further click goes one level into it. */
function levelToSelect(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const lineage = lineageOf(path);
  const open = new Set(useProject.getState().selection.flatMap(lineageOf));
  return lineage.find((level) => !open.has(level)) ?? path;
}

const isAdding = (event: MouseEvent) => event.ctrlKey || event.metaKey || event.shiftKey;

function selectWith(event: MouseEvent, { view, at, scene }: Pointer, boxFrom?: Pixel): void {
  if (!boxFrom) {
    const path = itemAt(view, at, scene);
    selectByClick(path && isAdding(event) ? lineageOf(path)[0] : levelToSelect(path), event);
    return;
  }
  const inside = itemsInBox(view, boxFrom, at, scene).map((path) => lineageOf(path)[0]);
  select([...new Set([...inside, ...(isAdding(event) ? useProject.getState().selection : [])])]);
}

export function listenToMouse(element: HTMLElement, viewNow: () => View, signal: AbortSignal): void {
  function track(event: MouseEvent): Pointer {
    const { left, top } = element.getBoundingClientRect();
    const at: Pixel = [event.clientX - left, event.clientY - top];
    const view = viewNow();
    const { tool } = useSession.getState();
    const workPlane = usablePlane(view, useWorkspace.getState().workPlane);
    if (tool && workPlane !== useWorkspace.getState().workPlane) useWorkspace.setState({ workPlane });
    const pointer: Pointer = { view, at, workPlane, scene: resolved(useProject.getState().design).scene };
    if (press) press.hasMoved ||= pixelDistance(press.pointer.at, at) > clickSlop;
    if (event.buttons > 1) useCursor.setState({ at, hovered: undefined });
    else if (tool) {
      movePointer(pointer);
      useCursor.setState({ at, point: useSession.getState().aim?.point }, true);
    } else if (press?.button === 0 && press.hasMoved) {
      press.drag ??= press.handle && beginDrag(press.handle, press.pointer);
      const boxFrom = press.drag ? undefined : press.pointer.at;
      useCursor.setState({ at, boxFrom, hovered: undefined, readout: press.drag?.follow(pointer, event.altKey) });
    } else {
      const handle = handleUnder(currentHandles(view), at)?.id;
      const hovered = handle ? undefined : levelToSelect(itemAt(view, at, pointer.scene));
      useCursor.setState({ at, handle, hovered, point: snapPoint(pointer).point }, true);
    }
    return pointer;
  }
  function release(event: PointerEvent): void {
    const pointer = track(event);
    const ended = press;
    press = undefined;
    useCursor.setState({ readout: undefined, boxFrom: undefined });
    if (!ended) return;
    if (useSession.getState().tool) {
      if (event.button === 0) pickAimed();
      else if (event.button === 2 && !ended.hasMoved) finishStep();
    } else if (event.button !== 0 || ended.drag) return;
    else if (ended.handle && !isAdding(event)) clickHandle(ended.handle);
    else selectWith(event, pointer, ended.hasMoved ? ended.pointer.at : undefined);
  }
  function begin(event: PointerEvent): void {
    const pointer = track(event);
    const handle = event.button === 0 ? handleUnder(currentHandles(pointer.view), pointer.at) : undefined;
    press = { pointer, button: event.button, handle };
  }
  element.addEventListener('pointerdown', begin, { signal });
  element.addEventListener('pointerup', release, { signal });
  element.addEventListener('pointercancel', cancelDrag, { signal });
  element.addEventListener('pointermove', track, { signal });
  element.addEventListener('wheel', track, { signal, passive: true });
  element.addEventListener('pointerleave', () => press || useCursor.setState({}, true), { signal });
  // While a tool runs, the keyboard stays with its prompt.
  element.addEventListener('mousedown', (event) => useSession.getState().tool && event.preventDefault(), { signal });
}
