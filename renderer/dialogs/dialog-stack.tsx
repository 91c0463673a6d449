// Modal dialogs, as promises of their answers.
import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

interface OpenDialog {
  id: number;
  title: string;
  body: ReactNode;
  dismiss(): void;
}

const useDialogs = create<{ open: OpenDialog[] }>(() => ({ open: [] }));
let dialogCount = 0;

export const isDialogOpen = (): boolean => useDialogs.getState().open.length > 0;

/** Gives undefined when the dialog is dismissed. */
export function showDialog<T>(title: string, body: (answer: (value?: T) => void) => ReactNode): Promise<T | undefined> {
  return new Promise((resolve) => {
    const id = dialogCount++;
    function answer(value?: T): void {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(value);
    }
    useDialogs.setState(({ open }) => ({
      open: [...open, { id, title, body: body(answer), dismiss: () => answer() }],
    }));
  });
}

/** The first choice is the default. Cancel is always offered. */
export function ask<const Choice extends string>(title: string, question: string, choices: Choice[]) {
  return showDialog<Choice>(title, (answer) => (
    <>
      <p>{question}</p>
      <footer>
        {choices.map((choice, i) => (
          <button key={choice} type="button" className={i ? 'button' : 'button primary'} onClick={() => answer(choice)}>
            {choice}
          </button>
        ))}
        <button type="button" className="button" onClick={() => answer()}>
          Cancel
        </button>
      </footer>
    </>
  ));
}

export async function tell(title: string, diagnostics: readonly Diagnostic[]): Promise<void> {
  await showDialog(title, (answer) => (
    <>
      <ul className="diagnostics">
        {diagnostics.map(({ severity, path, message }) => (
          <li key={path + message}>
            <SeverityIcon severity={severity} />
            <span>
              {path && <code>{path}</code>} {message}
            </span>
          </li>
        ))}
      </ul>
      <footer>
        <button type="button" className="button primary" onClick={() => answer()}>
          OK
        </button>
      </footer>
    </>
  ));
}

export function DialogStack() {
  return useDialogs((state) => state.open).map(({ id, title, body, dismiss }) => (
    <Dialog.Root key={id} open onOpenChange={dismiss}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-backdrop" />
        <Dialog.Content className="dialog" aria-describedby={undefined}>
          <Dialog.Title>{title}</Dialog.Title>
          {body}
          <Dialog.Close className="icon-button small dialog-close" aria-label="Close">
            <X size={15} />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  ));
}
