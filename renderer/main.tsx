import './no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/viewport.css';
import './styles/panels.css';
import './styles/dialogs.css';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { listenToWindow } from './commands/listen.ts';
import { openPath } from './files/files.ts';
import { joinHost } from './files/recovery.ts';
import { keepAssessing } from './state/assessment.ts';
import { useHostLink } from './state/host-link.ts';
import { keepSendingWork } from './state/kept-work.ts';
import { keepPreviewing } from './state/mesh-preview.ts';

async function start(): Promise<void> {
  listenToWindow();
  keepAssessing();
  keepPreviewing();
  keepSendingWork();
  const hasRejoined = await joinHost();
  const file = useHostLink.getState().startup?.file;
  if (file !== undefined && !hasRejoined) await openPath(file);
}

// Drawing the empty window first would hold up the project, unless that is slow to open or has something to ask.
const timeoutMs = 250;
const root = createRoot(document.getElementById('root') as HTMLElement);
void Promise.race([start(), new Promise((resolve) => setTimeout(resolve, timeoutMs))]).finally(() =>
  root.render(<App />),
);
