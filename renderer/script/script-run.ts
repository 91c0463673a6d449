// Running the project's script on the host, and taking what it makes as one undo step.
import { create } from 'zustand';
import { type Diagnostic, errorAt } from '../../solver/base/diagnostic.ts';
import { norm } from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { boundsOfObject } from '../../solver/model/structure/assembly.ts';
import { resolved } from '../editing/resolved.ts';
import { fitView } from '../stage/live-stage.ts';
import { askHost } from '../state/host-link.ts';
import { edit, useProject } from '../state/project.ts';
import { endTool } from '../tools/session.ts';
import { startingScript } from './starting-script.ts';

interface ScriptRun {
  /** While it runs. */
  jobId?: string;
  printed: string[];
  /** Why the design was left as it was. */
  diagnostics: Diagnostic[];
  /** What a run that succeeded did. */
  summary?: string;
}

const notRun: ScriptRun = { printed: [], diagnostics: [] };

export const useScriptRun = create<ScriptRun>(() => notRun);

export const currentScript = (): string => useProject.getState().script ?? startingScript;

export function stopScript(): void {
  const { jobId } = useScriptRun.getState();
  if (jobId) void askHost((host) => host.stop(jobId));
}

useProject.subscribe(({ generation }, before) => {
  if (generation === before.generation) return;
  stopScript();
  useScriptRun.setState(notRun, true);
});

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** How far the model reaches from the origin. */
const reachOf = (design: Design): number =>
  resolved(design)
    .scene.objects.map(boundsOfObject)
    .reduce((largest, { min, max }) => Math.max(largest, norm(min), norm(max)), 0);

/** Parts that the script left alone keep their identity, so that nothing is derived from them again. */
function adopt(made: Design): string {
  const before = useProject.getState().design;
  const keys = Object.keys({ ...before, ...made }) as (keyof Design)[];
  const changed = keys.filter((key) => !isSame(before[key], made[key]));
  if (changed.length === 0) return 'The script changed nothing.';
  const reach = reachOf(before);
  edit('Run script', (design: Partial<Design>) => {
    for (const key of changed) {
      if (key in made) Object.assign(design, { [key]: made[key] });
      else delete design[key];
    }
    return [];
  });
  // A small change leaves the view where the user has put it.
  const growth = reachOf(useProject.getState().design) / reach;
  if (growth > 1.5 || growth < 1 / 1.5) fitView();
  return `The script changed ${new Intl.ListFormat('en-GB').format(changed)}.`;
}

const refusal = (message: string) => ({ diagnostics: [errorAt('', message)] });

export async function runScript(): Promise<void> {
  await endTool();
  if (useScriptRun.getState().jobId) return;
  const show = (run: Partial<ScriptRun>) => useScriptRun.setState({ ...notRun, ...run }, true);
  const { design, draftText } = useProject.getState();
  if (draftText !== undefined) return show(refusal('The design text has an error. Mend it or discard it first.'));
  const [jobId, script] = [crypto.randomUUID(), currentScript()];
  // Once it has been run, even the starting text belongs to the project.
  useProject.setState({ script });
  show({ jobId });
  const result = await askHost((host) => host.runScript(jobId, script, design));
  // Another project has been opened meanwhile.
  if (useScriptRun.getState().jobId !== jobId) return;
  if (!result) return show(refusal('The host is lost. Reconnect, then run the script again.'));
  const { printed } = result;
  const now = useProject.getState();
  if (!result.ok) show({ printed, diagnostics: result.diagnostics });
  else if (now.design === design && now.draftText === undefined) show({ printed, summary: adopt(result.value) });
  else show({ printed, ...refusal('The design was edited while the script ran. Run it again.') });
}
