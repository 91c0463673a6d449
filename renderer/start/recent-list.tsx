import { useEffect, useState } from 'react';
import { baseName, folderOf } from '../dialogs/file-names.ts';
import type { RecentFile } from '../protocol/host.ts';
import { askHost } from '../state/host-link.ts';

function whenUsed(time: string): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, isToday ? { timeStyle: 'short' } : { day: 'numeric', month: 'short' });
}

export function RecentList({ onChoose }: { onChoose(name: string, path: string): void }) {
  const [files, setFiles] = useState<RecentFile[]>();
  useEffect(() => void askHost((host) => host.recentFiles()).then(setFiles), []);
  const clear = () => askHost((host) => host.clearRecentFiles()).then(() => setFiles([]));
  return (
    <section className="start-recent" aria-label="Recent files">
      <header>
        <h3>Recent files</h3>
        {files?.[0] && (
          <button type="button" className="link" onClick={clear}>
            Clear list
          </button>
        )}
      </header>
      {files?.length === 0 && <p className="hint">The files that you open and save are listed here.</p>}
      <ul>
        {files?.map(({ path, usedAt }) => (
          <li key={path}>
            <button type="button" title={path} onClick={() => onChoose(baseName(path), path)}>
              <strong>{baseName(path)}</strong>
              <time dateTime={usedAt}>{whenUsed(usedAt)}</time>
              <span>
                <bdi>{folderOf(path)}</bdi>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
