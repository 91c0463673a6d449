import { useSyncExternalStore } from 'react';
import { usePatternView } from '../patterns/pattern-view.ts';
import { useHostLink } from '../state/host-link.ts';
import { useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useSession } from '../tools/session.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { type CommandId, commands, execute } from './commands.ts';
import { showShortcut } from './shortcut.ts';

function onAnyChange(listener: () => void): () => void {
  const subscriptions = [useProject, useJobs, useHostLink, useSession, useWorkspace, usePatternView].map((store) =>
    store.subscribe(listener),
  );
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}

/** What a control needs to offer a command. One that cannot be used stays focusable, and says why not. */
export function useCommand(id: CommandId) {
  const { label, icon, keys } = commands[id];
  const obstacle = useSyncExternalStore(onAnyChange, () => commands[id].obstacle?.());
  const isOn = useSyncExternalStore(onAnyChange, () => commands[id].isOn?.());
  return { label, icon, obstacle, isOn, keys: keys && showShortcut(keys[0]), run: () => void execute(id) };
}

export function LabelledButton({ id }: { id: CommandId }) {
  const { label, icon: Icon, obstacle, isOn, keys, run } = useCommand(id);
  return (
    <button
      type="button"
      className="button"
      title={obstacle ?? keys}
      aria-disabled={obstacle !== undefined}
      aria-pressed={isOn}
      onClick={run}
    >
      <Icon size={14} /> {label}
    </button>
  );
}

export function CommandButton({ id, tip, small }: { id: CommandId; tip?: string; small?: boolean }) {
  const { label, icon, obstacle, isOn, keys, run } = useCommand(id);
  return (
    <IconButton
      {...{ label, icon, keys, small }}
      tip={obstacle ? `${label}: ${obstacle}` : tip}
      aria-disabled={obstacle !== undefined}
      aria-pressed={isOn}
      onClick={run}
    />
  );
}
