import { type BrowserWindow, dialog, type IpcMainInvokeEvent } from 'electron';
import type { FileFilter } from '../../renderer/protocol/shell-bridge.ts';
import { channels } from './channels.ts';
import type { HostProcess } from './host-process.ts';

/** Answers the page's requests for native file dialogs. What the user chooses there, the host then serves. */
export function offerFileDialogs(window: BrowserWindow, host: HostProcess): void {
  const page = window.webContents;
  function handle<Args extends unknown[]>(channel: string, ask: (...args: Args) => Promise<string | undefined>) {
    page.ipc.handle(channel, async ({ senderFrame }: IpcMainInvokeEvent, ...args) => {
      if (senderFrame?.origin !== new URL(host.address).origin) throw new Error('Only the window may ask for a file.');
      const path = await ask(...(args as Args));
      if (path) await host.grant(path);
      return path;
    });
  }

  handle(channels.chooseFileToOpen, async (filters: FileFilter[]) => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { filters, properties: ['openFile'] });
    return canceled ? undefined : filePaths[0];
  });
  handle(channels.chooseFileToSave, async (defaultPath: string, filters: FileFilter[]) => {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  });
}
