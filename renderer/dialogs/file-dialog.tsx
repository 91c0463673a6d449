// Chooses a file on the host's disk: natively in the desktop application, and with this dialog in a browser.

import { ArrowUp, FileText, Folder } from 'lucide-react';
import { type SubmitEvent, useCallback, useEffect, useState } from 'react';
import type { FolderListing } from '../protocol/host.ts';
import type { FileFilter, ShellBridge } from '../protocol/shell-bridge.ts';
import { askHost } from '../state/host-link.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { AnswerButtons } from './answer-buttons.tsx';
import { ask, showDialog } from './dialog-stack.tsx';
import { baseName, folderOf, hasExtension, pathIn, withExtension } from './file-names.ts';

export const shell = (window as { fieldwrightShell?: ShellBridge }).fieldwrightShell;

interface FileDialogProps {
  folder: string;
  /** Given when saving. */
  suggestedName?: string;
  extensions: string[];
  answer(path?: string): void;
}

const list = (path: string) => askHost((host) => host.listFolder(path));

/** Asks first where the file exists. */
export async function mayWrite(path: string): Promise<boolean> {
  const folder = await list(folderOf(path));
  // Many disks ignore letter case.
  const name = baseName(path).toLowerCase();
  const twin = folder?.ok ? folder.value.entries.find((entry) => entry.name.toLowerCase() === name) : undefined;
  return !twin || (await ask('Replace the file?', `${twin.name} already exists.`, ['Replace'])) !== undefined;
}

function FileDialog({ folder, suggestedName, extensions, answer }: FileDialogProps) {
  const isSaving = suggestedName !== undefined;
  const [listing, setListing] = useState<FolderListing>();
  const [name, setName] = useState(suggestedName ?? '');
  const [complaint, setComplaint] = useState<string>();
  const here = listing?.path ?? folder;

  const enter = useCallback(async (path: string) => {
    const outcome = await list(path);
    if (outcome?.ok) setListing(outcome.value);
    setComplaint(outcome?.ok ? undefined : (outcome?.diagnostics[0]?.message ?? 'The host does not answer.'));
  }, []);
  useEffect(() => void enter(folder), [enter, folder]);

  async function choose(typed: string): Promise<void> {
    const given = pathIn(here, typed);
    if (!hasExtension(given, extensions) && (await list(given))?.ok) {
      setName(suggestedName ?? '');
      return enter(given);
    }
    if (!isSaving) return answer(given);
    const path = withExtension(given, extensions);
    const parent = await list(folderOf(path));
    if (!parent?.ok) return setComplaint(parent?.diagnostics[0]?.message);
    if (await mayWrite(path)) answer(path);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void choose(name.trim());
  }

  const entries = listing?.entries.filter((entry) => entry.isFolder || hasExtension(entry.name, extensions));
  const kinds = extensions.map((extension) => `.${extension}`).join(', ');
  return (
    <form className="file-dialog" onSubmit={submit}>
      <label className="file-name">
        File name
        <input
          value={name}
          placeholder={`A name or a path (${kinds})`}
          spellCheck={false}
          onChange={(event) => setName(event.target.value)}
        />
      </label>
      <div className="folder-bar">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          disabled={listing?.parent === undefined}
          onClick={() => enter(listing?.parent ?? here)}
        />
        <span title={here}>{here}</span>
      </div>
      <ul aria-label="Files">
        {entries?.map((entry) => (
          <li key={entry.path}>
            <button
              type="button"
              aria-current={entry.name === name}
              onClick={() => (entry.isFolder ? enter(entry.path) : setName(entry.name))}
              onDoubleClick={() => entry.isFolder || choose(entry.name)}
            >
              {entry.isFolder ? <Folder size={15} /> : <FileText size={15} />}
              {entry.name}
            </button>
          </li>
        ))}
        {entries?.length === 0 && <li className="empty">No {kinds} files here.</li>}
      </ul>
      <footer>
        <span className="error" role="alert">
          {complaint}
        </span>
        <AnswerButtons verb={isSaving ? 'Save' : 'Open'} disabled={name.trim() === ''} onCancel={() => answer()} />
      </footer>
    </form>
  );
}

export function chooseFileToOpen(folder: string, filter: FileFilter): Promise<string | undefined> {
  if (shell) return shell.chooseFileToOpen([filter]);
  return showDialog<string>('Open', (answer) => <FileDialog folder={folder} {...filter} answer={answer} />);
}

export async function chooseFileToSave(title: string, folder: string, stem: string, filter: FileFilter) {
  const name = `${stem}.${filter.extensions[0]}`;
  if (!shell) {
    return showDialog<string>(title, (answer) => (
      <FileDialog folder={folder} suggestedName={name} extensions={filter.extensions} answer={answer} />
    ));
  }
  const chosen = await shell.chooseFileToSave(pathIn(folder, name), [filter]);
  if (chosen === undefined || hasExtension(chosen, filter.extensions)) return chosen;
  // The native dialog did not see the name with its extension, so it has not asked about replacing that file.
  const path = withExtension(chosen, filter.extensions);
  return (await mayWrite(path)) ? path : undefined;
}
