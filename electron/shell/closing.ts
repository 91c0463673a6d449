// The page objects to being unloaded while it has unsaved work or a run. It then puts the question itself, since only
// it can save.
import type { BrowserWindow } from 'electron';
import { channels } from './channels.ts';

export function askBeforeClosing(window: BrowserWindow): void {
  const page = window.webContents;
  let isClosing = false;
  // This comes before the page is asked, for the close button and for Quit alike.
  window.on('close', () => {
    isClosing = true;
  });
  page.on('will-prevent-unload', (event) => {
    if (isClosing) page.send(channels.closeAsked);
    // Here this overrules the page's objection. A reload loses nothing.
    else event.preventDefault();
    isClosing = false;
  });
  page.ipc.on(channels.close, () => window.close());
}
