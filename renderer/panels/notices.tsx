// What the window has to say about its own state.
import { useEffect } from 'react';
import { downloadDesign } from '../files/export.ts';
import { joinHost } from '../files/recovery.ts';
import { useHostLink } from '../state/host-link.ts';
import { useWorkspace } from '../state/workspace.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

const readingMsPerLetter = 45;
const minNoticeMs = 3000;

export function Notice() {
  const notice = useWorkspace((state) => state.notice);
  useEffect(() => {
    if (!notice) return undefined;
    const lifetime = minNoticeMs + readingMsPerLetter * notice.text.length;
    const timer = setTimeout(() => useWorkspace.setState({ notice: undefined }), lifetime);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="toast" role="status" aria-label="Notice">
      {notice && <p>{notice.text}</p>}
    </div>
  );
}

export function LostHostBanner() {
  if (useHostLink((link) => link.status) !== 'lost') return null;
  return (
    <div className="banner" role="alert">
      <SeverityIcon severity="error" />
      <span>
        The connection to Fieldwright's host is lost, so nothing can be run or saved. Reconnect, or start Fieldwright
        again to recover your work up to now. Later edits are only in this window.
      </span>
      <button type="button" className="button" onClick={() => joinHost()}>
        Reconnect
      </button>
      <button type="button" className="button" onClick={downloadDesign}>
        Download the design
      </button>
    </div>
  );
}
