import { isDesignWire, walkObjects } from '../../solver/model/design/schema.ts';
import { useCommand } from '../commands/command-button.tsx';
import type { CommandId } from '../commands/commands.ts';
import { nextStep } from '../state/problems.ts';
import { discardDraft, useProject } from '../state/project.ts';
import { showDock } from '../state/workspace.ts';
import { useSession } from '../tools/session.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

function Suggestion({ id, children }: { id: CommandId; children: string }) {
  const { icon: Icon, keys, run } = useCommand(id);
  return (
    <button type="button" className="button" onClick={run}>
      <Icon size={14} /> {children} {keys && <kbd>{keys}</kbd>}
    </button>
  );
}

/** Leads from an empty project to its first run, and says why the model is frozen while the text has an error. */
export function Guidance() {
  const { design, draftText } = useProject();
  const tool = useSession((session) => session.tool);
  if (draftText !== undefined) {
    return (
      <div className="tool-prompt floating" role="alert">
        <SeverityIcon severity="warning" />
        <span>The design text has an error. This is the model from before it.</span>
        <button type="button" className="button" onClick={() => showDock('text')}>
          Show the text
        </button>
        <button type="button" className="button" onClick={discardDraft}>
          Discard it
        </button>
      </div>
    );
  }
  if (tool || !nextStep(design)) return null;
  if (design.objects?.length || design.domain) {
    const hasWire = walkObjects(design.objects).some(({ object }) => isDesignWire(object));
    const port = hasWire ? 'wirePort' : design.objects?.length ? 'lumpedPort' : 'waveguidePort';
    return (
      <div className="tool-prompt floating">
        <span>Next, feed it:</span>
        <Suggestion id={port}>Place a port</Suggestion>
      </div>
    );
  }
  return (
    <div className="welcome floating">
      <h2>Draw a wire, put a port on it, press Run</h2>
      <div className="choices">
        <Suggestion id="wire">Draw a wire</Suggestion>
        <Suggestion id="examples">Start from a template</Suggestion>
        <Suggestion id="open">Choose a file</Suggestion>
      </div>
      <p className="hint">
        Or drop a project, a NEC deck or a CAD file here. Right drag orbits, middle drag pans, the wheel zooms.
      </p>
    </div>
  );
}
