// The one window, locked down as https://www.electronjs.org/docs/latest/tutorial/security asks.
import { fileURLToPath } from 'node:url';
import { BrowserWindow } from 'electron';
import { askBeforeClosing } from './closing.ts';

/** For Monaco's copy command. */
const isPermitted = (permission: string) => permission === 'clipboard-sanitized-write';

/** It may show the page at `address`, and no other. */
export function createWindow(address: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: fileURLToPath(new URL('./preload.cjs', import.meta.url)),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // It would download dictionaries.
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());

  const page = window.webContents;
  page.session.setPermissionRequestHandler((_, permission, answer) => answer(isPermitted(permission)));
  page.session.setPermissionCheckHandler((_, permission) => isPermitted(permission));
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-frame-navigate', (event) => {
    if (event.url !== address) event.preventDefault();
  });
  askBeforeClosing(window);
  return window;
}
