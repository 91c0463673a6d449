import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../renderer/protocol/shell-bridge.ts';

const isMac = process.platform === 'darwin';

export interface RecentMenu {
  paths: string[];
  open(path: string): void;
  clear(): void;
}

function recentItems({ paths, open, clear }: RecentMenu): MenuItemConstructorOptions[] {
  return [
    // A single & would mark the next letter as the item's key.
    ...paths.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) })),
    { type: 'separator' },
    { label: '&Clear List', enabled: paths.length > 0, click: clear },
  ];
}

export function buildMenu(send: (command: MenuCommand) => void, recent: RecentMenu): Menu {
  // The page handles the keys itself, as it must in a browser, so the menu only shows them. On macOS, where that
  // cannot be asked for, the menu gets a key only if the page has not taken it.
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  });
  const separator = { type: 'separator' } as const;
  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('&New', 'new', 'CmdOrCtrl+N'),
        item('&Open…', 'open', 'CmdOrCtrl+O'),
        { label: 'Open &Recent', submenu: recentItems(recent) },
        separator,
        item('&Save', 'save', 'CmdOrCtrl+S'),
        item('Save &As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
        separator,
        item('&Import STL, OBJ or STEP…', 'import', 'CmdOrCtrl+I'),
        item('&Export Report…', 'exportReport', 'CmdOrCtrl+E'),
        item('Export S&TL…', 'exportStl'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'undo', 'CmdOrCtrl+Z'),
        item('&Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        item('&Commands…', 'palette', 'CmdOrCtrl+K'),
        item('&Fit', 'fit'),
        separator,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Solve', submenu: [item('&Run', 'run', 'F5'), item('&Stop', 'stop', 'Shift+F5')] },
    isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ]);
}
