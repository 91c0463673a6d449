// Commands that act on the selection, and undo.

import * as icons from 'lucide-react';
import { Refusal } from '../../solver/base/diagnostic.ts';
import { type Design, isDesignWire, walkObjects } from '../../solver/model/design/schema.ts';
import {
  areSiblings,
  hasFlag,
  isWholeFile,
  makeBoolean,
  objectsAmong,
  reorder,
  setFlag,
  splitIntoParts,
  unwrapObjects,
  wrapObjects,
} from '../editing/arrange.ts';
import { withRiders } from '../editing/carry.ts';
import { clippingOf, copiableAmong, fittedTo, paste } from '../editing/clipping.ts';
import { isRemovable, removeItems } from '../editing/items.ts';
import { movableAmong, objectAt } from '../editing/move.ts';
import { cancelDrag } from '../stage/mouse.ts';
import { edit, redo, select, undo, useProject } from '../state/project.ts';
import { notify, useWorkspace } from '../state/workspace.ts';
import { linearArray, mirror, moveBetweenPoints, polarArray, rotateAboutPoint, scaleAbout } from '../tools/modify.ts';
import { endTool, useSession } from '../tools/session.ts';
import { kindIcons } from '../widgets/kind-icons.ts';
import { type Command, needsDesign, tool, unless } from './command.ts';

const project = useProject.getState;

let latest: { selection: readonly string[]; objects: string[] } | undefined;

/** Every button asks at every change, so this is found once for each selection. */
function selectedObjects(): string[] {
  const { selection } = project();
  if (latest?.selection !== selection) latest = { selection, objects: objectsAmong(selection) };
  return latest.objects;
}

const needsObjects = () => needsDesign() ?? unless(selectedObjects().length, 'Select an object first.');
const needsSiblings = () => needsObjects() ?? unless(areSiblings(selectedObjects()), 'Select objects of one group.');
const needsCopiable = () =>
  needsDesign() ?? unless(copiableAmong(project().selection).length, 'Select something first.');
const needsOne = () =>
  needsDesign() ??
  unless(project().selection.length === 1 && project().selection[0].endsWith(']'), 'Select one item first.');

function boolean(type: 'union' | 'subtract' | 'intersect', label: string, synonyms: string): Command {
  function obstacle(): string | undefined {
    const paths = selectedObjects();
    const reason =
      type === 'subtract' ? 'Select the solid to keep, then those to take away.' : 'Select two solids or sheets first.';
    const hasWire = () =>
      walkObjects(paths.map((path) => objectAt(project().design, path))).some(({ object }) => isDesignWire(object));
    return (
      needsDesign() ??
      unless(paths.length > 1, reason) ??
      unless(!hasWire(), 'Leave the wires out: those that touch are joined anyway.') ??
      needsSiblings()
    );
  }
  function run(): void {
    // The selection has the latest first.
    const paths = project()
      .selection.filter((path) => selectedObjects().includes(path))
      .reverse();
    edit(label, (design) => [makeBoolean(design, paths, type)]);
  }
  return { label, icon: kindIcons[type], synonyms: `boolean ${synonyms}`, obstacle, run };
}

let clipboard: Design | undefined;

function copy(): void {
  clipboard = clippingOf(project().design, project().selection);
}

function pasteFrom(clipping: Design, label: string): void {
  const fitted = fittedTo(project().design, clipping);
  if (!fitted) {
    notify(
      `The copy's expressions mix bare numbers with units. Change the unit to ${clipping.unit ?? 'm'}, then paste.`,
    );
    return;
  }
  edit(label, (design) => paste(design, fitted));
  useWorkspace.setState({ gizmo: 'move' });
  notify('The copy lies where the original did. Drag an arrow, or press M, to move it.');
}

function deleteItems(label: string, paths: readonly string[]): void {
  edit(label, (design) => {
    removeItems(design, paths);
    return [];
  });
}

function toggle(flag: 'hidden' | 'leftOut', on: string, off: string): void {
  const paths = selectedObjects();
  const isOn = paths.some((path) => !hasFlag(project().design, flag, path));
  edit(isOn ? on : off, (design) => setFlag(design, flag, paths, isOn));
}

/** An import becomes a group of its parts, and all else falls apart. */
function takeApart(): void {
  const paths = selectedObjects();
  const files = paths.filter((path) => isWholeFile(objectAt(project().design, path)));
  try {
    edit('Take apart', (design) => {
      const single = files.filter((path) => !splitIntoParts(design, path));
      if (single.length > 0) notify(`'${objectAt(design, single[0]).name}' has only one part.`);
      const parents = paths.filter((path) => !files.includes(path));
      return parents.length > 0 ? unwrapObjects(design, parents) : paths;
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify(error.message);
  }
}

const hiddenPaths = () =>
  walkObjects(project().design.objects).flatMap(({ object, path }) => (object.hidden ? [path] : []));

const shift = (label: string, icon: icons.LucideIcon, key: string, by: number): Command => ({
  label,
  icon,
  keys: [key],
  synonyms: 'reorder priority',
  obstacle: needsOne,
  run: () => edit(label, (design) => [reorder(design, project().selection[0], (index) => index + by)]),
});

const nameField = () => document.querySelector<HTMLInputElement>('.properties input[aria-label=Name]');

export const editingCommands = {
  undo: {
    label: 'Undo',
    icon: icons.Undo2,
    keys: ['Mod+Z'],
    obstacle: () => unless(project().past.length || useSession.getState().tool, 'There is nothing to undo.'),
    keepsTool: true,
    run: async () => {
      if (cancelDrag()) return;
      const { past } = project();
      const wasDrawing = useSession.getState().tool !== undefined;
      await endTool();
      // In a tool, it is the unfinished gesture that is undone.
      if (!wasDrawing || project().past !== past) undo();
    },
  },
  redo: {
    label: 'Redo',
    icon: icons.Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    obstacle: () => unless(project().future.length, 'There is nothing to redo.'),
    run: redo,
  },
  select: {
    label: 'Select',
    icon: icons.MousePointer2,
    keys: ['Escape'],
    keepsTool: true,
    isOn: () => !useSession.getState().tool,
    run: () => cancelDrag() || (useSession.getState().tool ? endTool() : select([])),
  },
  selectAll: {
    label: 'Select all objects',
    icon: icons.SquareDashedMousePointer,
    keys: ['Mod+A'],
    run: () => select(project().design.objects?.map((_, i) => `objects[${i}]`) ?? []),
  },
  delete: {
    label: 'Delete',
    icon: icons.Trash2,
    keys: ['Delete', 'Backspace'],
    obstacle: () =>
      needsDesign() ??
      unless(
        project().selection.some((path) => isRemovable(project().design, path)),
        'Select something to delete first.',
      ),
    run: () => deleteItems('Delete', project().selection),
  },
  copy: { label: 'Copy', icon: icons.Copy, keys: ['Mod+C'], obstacle: needsCopiable, run: copy },
  cut: {
    label: 'Cut',
    icon: icons.Scissors,
    keys: ['Mod+X'],
    obstacle: needsCopiable,
    run() {
      copy();
      deleteItems('Cut', withRiders(project().design, project().selection));
    },
  },
  paste: {
    label: 'Paste',
    icon: icons.ClipboardPaste,
    keys: ['Mod+V'],
    obstacle: () => needsDesign() ?? unless(clipboard, 'Copy something first.'),
    run: () => clipboard && pasteFrom(clipboard, 'Paste'),
  },
  duplicate: {
    label: 'Duplicate',
    icon: icons.CopyPlus,
    keys: ['Mod+D'],
    obstacle: needsCopiable,
    run: () => pasteFrom(clippingOf(project().design, project().selection), 'Duplicate'),
  },
  rename: {
    label: 'Rename',
    icon: icons.TextCursorInput,
    keys: ['F2'],
    obstacle: () => needsDesign() ?? unless(project().selection.length === 1, 'Select one item first.'),
    // A menu or the palette gives the focus back as it closes.
    run: () => setTimeout(() => nameField()?.select(), 30),
  },
  hide: {
    label: 'Hide or show',
    icon: icons.EyeOff,
    keys: ['H'],
    obstacle: needsObjects,
    run: () => toggle('hidden', 'Hide', 'Show'),
  },
  leaveOut: {
    label: 'Leave out or put back',
    icon: icons.CircleOff,
    synonyms: 'suppress exclude disable omit',
    obstacle: needsObjects,
    run: () => toggle('leftOut', 'Leave out', 'Put back'),
  },
  showAll: {
    label: 'Show all',
    icon: icons.Eye,
    keys: ['Shift+H'],
    obstacle: needsDesign,
    run: () => edit('Show all', (design) => setFlag(design, 'hidden', hiddenPaths(), false)),
  },
  earlier: shift('Move up the list', icons.ArrowUp, 'Alt+ArrowUp', -1),
  later: shift('Move down the list', icons.ArrowDown, 'Alt+ArrowDown', 1),

  move: tool('Move', icons.Move, moveBetweenPoints, {
    keys: ['M'],
    synonyms: 'translate',
    obstacle: () =>
      needsDesign() ??
      unless(movableAmong(project().design, project().selection).length, 'Select something to move first.'),
  }),
  rotate: tool('Rotate', icons.RotateCw, rotateAboutPoint, {
    keys: ['Shift+T'],
    synonyms: 'turn',
    obstacle: needsObjects,
  }),
  scale: tool('Scale', icons.Scaling, () => scaleAbout(), { keys: ['Shift+K'], obstacle: needsObjects }),
  mirror: tool('Mirror', icons.FlipHorizontal2, () => mirror(false), {
    synonyms: 'flip reflect',
    obstacle: needsObjects,
  }),
  mirrorCopy: tool('Mirror a copy', icons.FlipHorizontal, () => mirror(true), {
    keys: ['Shift+M'],
    obstacle: needsObjects,
  }),
  linearArray: tool('Linear array', kindIcons.linearArray, linearArray, {
    synonyms: 'pattern repeat',
    obstacle: needsSiblings,
  }),
  polarArray: tool('Polar array', kindIcons.polarArray, polarArray, {
    synonyms: 'circular pattern radials',
    obstacle: needsSiblings,
  }),
  group: {
    label: 'Group',
    icon: kindIcons.group,
    keys: ['Mod+G'],
    obstacle: needsSiblings,
    run: () => edit('Group', (design) => [wrapObjects(design, selectedObjects(), 'group', { type: 'group' })]),
  },
  ungroup: {
    label: 'Take apart',
    icon: icons.Ungroup,
    keys: ['Mod+Shift+G'],
    synonyms: 'ungroup explode split parts',
    obstacle: () =>
      needsDesign() ??
      unless(
        selectedObjects()
          .map((path) => objectAt(project().design, path))
          .some((object) => 'children' in object || isWholeFile(object)),
        'Select a group, Boolean, array or imported file first.',
      ),
    run: takeApart,
  },
  union: boolean('union', 'Union', 'unite add join'),
  subtract: boolean('subtract', 'Subtract', 'difference cut slot hole'),
  intersect: boolean('intersect', 'Intersect', 'common'),
} satisfies Record<string, Command>;
