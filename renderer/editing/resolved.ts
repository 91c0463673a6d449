import type { Design } from '../../solver/model/design/schema.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';

let latest: { design: Design; result: ReturnType<typeof resolveDesign> } | undefined;

/** `resolveDesign`, done once for all the panes that show a design. Undo history keeps no scenes alive. */
export function resolved(design: Design): ReturnType<typeof resolveDesign> {
  if (latest?.design !== design) latest = { design, result: resolveDesign(design) };
  return latest.result;
}
