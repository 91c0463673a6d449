// What the Electron preload script offers the window as `window.fieldwrightShell`. A browser has none.

export type MenuCommand =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'import'
  | 'exportStl'
  | 'palette'
  | 'exportReport'
  | 'undo'
  | 'redo'
  | 'run'
  | 'stop'
  | 'fit';

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface ShellBridge {
  /** Native dialogs. They give undefined when cancelled. */
  chooseFileToOpen(filters: FileFilter[]): Promise<string | undefined>;
  chooseFileToSave(suggestedPath: string, filters: FileFilter[]): Promise<string | undefined>;
  /** Each of these returns a function that ends the subscription. */
  onMenuCommand(listener: (command: MenuCommand) => void): () => void;
  /** The system asks for a file to be opened, as on a double click. */
  onOpenFile(listener: (path: string) => void): () => void;
  /** The user wants to close the window, and the page has objected. It is for the page to ask, and then to `close`. */
  onCloseAsked(listener: () => void): () => void;
  close(): void;
}
