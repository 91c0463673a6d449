// Routes the keyboard, the native menus, dropped files and the window's closing.
import { errorAt } from '../../solver/base/diagnostic.ts';
import { isDialogOpen, tell } from '../dialogs/dialog-stack.tsx';
import { shell } from '../dialogs/file-dialog.tsx';
import { openDropped, openPath, titleOf } from '../files/files.ts';
import { holdsRun, importRun } from '../files/import-run.ts';
import { closeWindow, objectsToClosing } from '../files/recovery.ts';
import { sendWork } from '../state/kept-work.ts';
import { isUnsaved, useProject } from '../state/project.ts';
import { notify } from '../state/workspace.ts';
import { beginsParameter } from '../tools/typed.ts';
import { type CommandId, commands, execute } from './commands.ts';
import { importMesh, isMeshFile } from './import-mesh.tsx';
import { importVoxels, isVoxelFile } from './import-voxels.ts';
import { matchesShortcut } from './shortcut.ts';

const textCommands: CommandId[] = ['copy', 'cut', 'paste', 'selectAll', 'duplicate', 'group', 'ungroup', 'import'];

/** Whether a key belongs to the control that has the focus. */
function isForControl(id: CommandId, shortcut: string, key = ''): boolean {
  const focused = document.activeElement;
  if (focused?.closest('[role=menu]') || (id === 'copy' && String(getSelection()) !== '')) return true;
  if (shortcut === 'Mod+Enter' && focused?.closest('.script-pane')) return true;
  if (!focused?.matches('input:not([type=checkbox], [type=range]), textarea, select, .monaco-editor *')) return false;
  const isHistory = id === 'undo' || id === 'redo';
  if (isHistory) return focused.matches('[data-edited=true], .monaco-editor *');
  if (/Mod|F[15]/.test(shortcut)) return textCommands.includes(id) && !focused.matches('select');
  if (id === 'select') return !focused.closest('.tool-prompt');
  return !(focused.matches('[data-shortcuts=letters]') && /\b[A-Z]$/.test(shortcut) && !beginsParameter(key));
}

function onKeyDown(event: KeyboardEvent): void {
  for (const [id, { keys }] of Object.entries(commands) as [CommandId, { keys?: string[] }][]) {
    const shortcut = keys?.find((candidate) => matchesShortcut(candidate, event));
    if (shortcut === undefined) continue;
    // Left to a browser, F5 would reload the page.
    if (id === 'run' || id === 'stop') event.preventDefault();
    if (isDialogOpen() || isForControl(id, shortcut, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || id === 'undo' || id === 'redo') void execute(id);
    return;
  }
}

function onDrop(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  const [file, another] = files;
  if (!file) return;
  event.preventDefault();
  if (files.some(isVoxelFile) && !isDialogOpen()) void importVoxels(files);
  else if (files.every(isMeshFile) && !isDialogOpen()) void importMesh(files);
  else if (another) notify('Drop one file at a time.');
  else if (!isDialogOpen()) void holdsRun(file).then((isRun) => (isRun ? importRun : openDropped)(file));
}

/** The native Edit menu sends these events in place of keys. */
function listenToClipboard(): void {
  // On Linux the middle button pastes, and here it pans.
  let isMiddleClick = false;
  addEventListener('pointerup', ({ button }) => {
    isMiddleClick = button === 1;
    setTimeout(() => {
      isMiddleClick = false;
    }, 100);
  });
  for (const id of ['copy', 'cut', 'paste'] as const) {
    addEventListener(id, () => isMiddleClick || isDialogOpen() || isForControl(id, 'Mod') || execute(id));
  }
}

function showTitle(): void {
  const state = useProject.getState();
  document.title = `${isUnsaved(state) ? '• ' : ''}${titleOf(state)} – Fieldwright`;
}

export function listenToWindow(): void {
  // In the capture phase, so that Monaco does not keep Ctrl+Enter.
  addEventListener('keydown', onKeyDown, true);
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', onDrop, true);
  listenToClipboard();
  addEventListener('beforeunload', (event) => {
    sendWork();
    if (objectsToClosing()) event.preventDefault();
  });
  addEventListener('unhandledrejection', ({ reason }) => {
    // Monaco rejects the requests that it no longer needs.
    if (reason?.name !== 'Canceled') void tell('Something went wrong', [errorAt('', String(reason))]);
  });
  shell?.onOpenFile(openPath);
  shell?.onCloseAsked(closeWindow);
  shell?.onMenuCommand((id) => {
    if (isDialogOpen()) return;
    if (isForControl(id, 'Mod')) document.execCommand(id);
    else void execute(id);
  });
  useProject.subscribe(showTitle);
  showTitle();
}
