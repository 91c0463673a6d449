import { useEffect, useRef, useState } from 'react';
import { mountStage } from '../stage/live-stage.ts';
import { useSession } from '../tools/session.ts';
import { ToolPrompt } from '../tools/tool-prompt.tsx';
import { useCursor } from '../view/cursor.ts';
import { Guidance } from './guidance.tsx';
import { ViewControls } from './view-controls.tsx';

function Readout() {
  const aim = useSession((session) => session.aim);
  const { at, readout = aim?.readout } = useCursor();
  if (!at || !(readout || aim?.label)) return null;
  return (
    <div className="readout floating" style={{ left: `min(${at[0] + 16}px, 100% - 190px)`, top: at[1] + 14 }}>
      {readout && <b>{readout}</b>} <span className="hint">{aim?.label}</span>
    </div>
  );
}

export function Viewport() {
  const element = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<string>();
  const isPicking = useSession((session) => session.tool !== undefined);
  const isOverItem = useCursor((cursor) => (cursor.hovered ?? cursor.handle) !== undefined);
  useEffect(() => {
    try {
      return element.current ? mountStage(element.current) : undefined;
    } catch (error) {
      setFailure(String(error));
      return undefined;
    }
  }, []);
  return (
    <main className="viewport">
      <div
        ref={element}
        className="stage"
        data-cursor={isPicking ? 'pick' : isOverItem ? 'item' : undefined}
        role="application"
        aria-label="3D view"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan and orbit it.
        tabIndex={0}
      />
      {failure && (
        <p className="empty">The 3D view needs WebGL 2. The rest of the window works without it. {failure}</p>
      )}
      <ViewControls />
      <Guidance />
      <ToolPrompt />
      <Readout />
    </main>
  );
}
