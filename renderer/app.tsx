import { Tooltip } from 'radix-ui';
import { useEffect } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { DialogStack } from './dialogs/dialog-stack.tsx';
import { Dock } from './panels/dock.tsx';
import { JobBar } from './panels/job-bar.tsx';
import { ModelTree } from './panels/model-tree.tsx';
import { LostHostBanner, Notice } from './panels/notices.tsx';
import { Properties } from './panels/properties.tsx';
import { RecoveryBanners } from './panels/recovery-banners.tsx';
import { ResumeBar } from './panels/resume-bar.tsx';
import { StatusBar } from './panels/status-bar.tsx';
import { Toolbar } from './panels/toolbar.tsx';
import { useProblems } from './state/problems.ts';
import { useWorkspace } from './state/workspace.ts';
import { Viewport } from './viewport/viewport.tsx';
import { PaneGuard } from './widgets/pane-guard.tsx';

const dockBarHeight = 30;
/** The minimum height, in percent, that each tab opens to. */
const minDockPercent = { results: 62, verify: 62, studies: 62, script: 48, text: 48, problems: 30 };

function Panes() {
  const problems = useProblems();
  const tab = useWorkspace((state) => state.dockTab);
  const size = useWorkspace((state) => state.dockSize);
  const dock = usePanelRef();
  useEffect(() => {
    if (size === 'closed') dock.current?.collapse();
    else if ((dock.current?.getSize().asPercentage ?? 0) < minDockPercent[tab])
      dock.current?.resize(`${minDockPercent[tab]}%`);
  }, [dock, size, tab]);
  function followDrag(_: unknown, { isUserInteraction }: { isUserInteraction: boolean }): void {
    if (isUserInteraction) useWorkspace.setState({ dockSize: dock.current?.isCollapsed() ? 'closed' : 'open' });
  }
  const isCovered = size === 'maximised';
  const side = { minSize: 170, maxSize: '40%', groupResizeBehavior: 'preserve-pixel-size', inert: isCovered } as const;
  return (
    <Group className="panes" disabled={isCovered}>
      <Panel {...side} defaultSize={216}>
        <PaneGuard>
          <ModelTree problems={problems} />
        </PaneGuard>
      </Panel>
      <Separator className="separator" aria-label="Resize the model tree" />
      <Panel minSize={320}>
        <Group orientation="vertical" disabled={isCovered} onLayoutChanged={followDrag}>
          <Panel minSize={120} inert={isCovered}>
            <Viewport />
          </Panel>
          <Separator className="separator" aria-label="Resize the lower pane" />
          <Panel panelRef={dock} collapsible collapsedSize={dockBarHeight} defaultSize={dockBarHeight} minSize={110}>
            <Dock problems={problems} />
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" aria-label="Resize the properties" />
      <Panel {...side} defaultSize={272} minSize={230}>
        <PaneGuard>
          <Properties problems={problems} />
        </PaneGuard>
      </Panel>
    </Group>
  );
}

export function App() {
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <Toolbar />
      <LostHostBanner />
      <RecoveryBanners />
      <Panes />
      <ResumeBar />
      <JobBar />
      <StatusBar />
      <Notice />
      <DialogStack />
    </Tooltip.Provider>
  );
}
