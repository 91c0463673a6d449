import { contextBridge, type IpcRendererEvent, ipcRenderer } from 'electron';
import type { ShellBridge } from '../../renderer/protocol/shell-bridge.ts';
import { channels } from './channels.ts';

/** The page gets the value alone: the event would hand it `ipcRenderer`. */
function subscribe<T>(channel: string, listener: (value: T) => void): () => void {
  const forward = (_: IpcRendererEvent, value: T) => listener(value);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.off(channel, forward);
}

const bridge: ShellBridge = {
  chooseFileToOpen: (filters) => ipcRenderer.invoke(channels.chooseFileToOpen, filters),
  chooseFileToSave: (suggestedPath, filters) => ipcRenderer.invoke(channels.chooseFileToSave, suggestedPath, filters),
  onMenuCommand: (listener) => subscribe(channels.menuCommand, listener),
  onCloseAsked: (listener) => subscribe(channels.closeAsked, listener),
  close: () => ipcRenderer.send(channels.close),
  onOpenFile(listener) {
    const unsubscribe = subscribe(channels.openFile, listener);
    ipcRenderer.send(channels.readyForFiles);
    return unsubscribe;
  },
};

contextBridge.exposeInMainWorld('fieldwrightShell', bridge);
