/** The messages between the main process and the preload script. */
export const channels = {
  chooseFileToOpen: 'choose-file-to-open',
  chooseFileToSave: 'choose-file-to-save',
  closeAsked: 'close-asked',
  /** From the page, once it no longer objects. */
  close: 'close',
  menuCommand: 'menu-command',
  openFile: 'open-file',
  /** From the page, once it listens for `openFile`. */
  readyForFiles: 'ready-for-files',
} as const;
