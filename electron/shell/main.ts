// Electron's main process. It joins a window to a host, then stays out of the way.
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog } from 'electron';
import { iconsFolder, version } from '../host/system/installation.ts';
import { channels } from './channels.ts';
import { offerFileDialogs } from './dialogs.ts';
import { startHostProcess } from './host-process.ts';
import { appId } from './identity.ts';
import { keepMenu } from './recent-menu.ts';
import { createWindow } from './window.ts';

/** When it is not packaged, the first argument that is not a switch is the application's own folder. */
function fileArgument(): string | undefined {
  const file = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[app.isPackaged ? 0 : 1];
  // A Linux desktop may name it by its address.
  return file && (file.startsWith('file://') ? fileURLToPath(file) : resolve(file));
}

/** Started from the desktop, the process stands in the root or its own folder, where nobody keeps designs. */
function workingFolder(): string {
  const folder = process.cwd();
  return folder === dirname(folder) || folder === dirname(process.execPath) ? app.getPath('documents') : folder;
}

let bringForward: (() => void) | undefined;
let openInPage: ((file: string) => void) | undefined;
/** A file that the system asked for before the page could take it. */
let waitingFile: string | undefined;

function openFile(file?: string): void {
  bringForward?.();
  if (file && openInPage) openInPage(file);
  else waitingFile = file ?? waitingFile;
}

function fail(error: Error): void {
  dialog.showErrorBox('Fieldwright cannot go on', error.message);
}

/** A crashed page leaves a blank window. It is not reloaded unasked, since the same work may crash it again. */
function offerReload(window: BrowserWindow, reason: string): void {
  const message = reason === 'oom' ? 'The window ran out of memory.' : 'The window has crashed.';
  const choice = dialog.showMessageBoxSync(window, {
    type: 'error',
    message,
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  if (choice === 0) window.webContents.reload();
  else window.destroy();
}

async function start(file?: string): Promise<void> {
  await app.whenReady();
  app.setAboutPanelOptions({ applicationName: 'Fieldwright', applicationVersion: version });
  const host = await startHostProcess({ workingFolder: workingFolder(), file });
  const window = createWindow(host.address);
  // Elsewhere the program's own file has the icon.
  if (process.platform === 'linux') window.setIcon(join(iconsFolder, '256x256.png'));
  const page = window.webContents;
  offerFileDialogs(window, host);
  await keepMenu((command) => page.send(channels.menuCommand, command), openFile);

  bringForward = () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  };
  page.ipc.on(channels.readyForFiles, () => {
    openInPage = (path) => void host.grant(path).then(() => page.send(channels.openFile, path), fail);
    if (waitingFile) openInPage(waitingFile);
    waitingFile = undefined;
  });
  // A page that is loading anew does not listen yet.
  page.on('did-navigate', () => {
    openInPage = undefined;
  });
  page.on('render-process-gone', (_, { reason }) => {
    openInPage = undefined;
    // Electron must first finish with the process that has gone.
    if (reason !== 'clean-exit') setImmediate(offerReload, window, reason);
  });
  await window.loadURL(host.address).catch((error) => {
    // Closing or reloading the window meanwhile is no failure.
    if (!window.isDestroyed() && error.code !== 'ERR_ABORTED') throw error;
  });
}

const file = fileArgument();
// A second instance's arguments arrive reordered, so it names its file apart from them.
if (app.requestSingleInstanceLock({ file })) {
  // Without it there is no 3D view on a remote desktop or a virtual machine. It is unsafe only for others' pages.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  // Windows ties the taskbar's button and its recent files to the installer's shortcut by this.
  if (process.platform === 'win32') app.setAppUserModelId(appId);
  app.on('second-instance', (_event, _argv, _folder, data) => openFile((data as { file?: string } | null)?.file));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFile(path);
  });
  app.on('window-all-closed', () => app.quit());
  start(file).catch((error) => {
    fail(error);
    app.exit(1);
  });
} else app.quit();
