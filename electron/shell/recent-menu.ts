import { watchFile } from 'node:fs';
import { app, Menu } from 'electron';
import type { MenuCommand } from '../../renderer/protocol/shell-bridge.ts';
import { RecentFiles } from '../host/server/recent-files.ts';
import { buildMenu } from './menu.ts';

/** Sets the application's menu, and again whenever the list of recent files changes, since a menu cannot be edited. */
export async function keepMenu(send: (command: MenuCommand) => void, open: (path: string) => void): Promise<void> {
  const recent = new RecentFiles();
  async function update(): Promise<void> {
    const paths = (await recent.list()).map(({ path }) => path);
    Menu.setApplicationMenu(buildMenu(send, { paths, open, clear: () => recent.clear() }));
    // For the Dock on macOS and the taskbar on Windows. On Windows, clearing erases the list of every application.
    if (process.platform === 'darwin') app.clearRecentDocuments();
    for (const path of paths.toReversed()) app.addRecentDocument(path);
  }
  // Polling also sees a file that does not exist yet, or is replaced.
  watchFile(recent.path, { interval: 1000, persistent: false }, () => void update());
  await update();
}
