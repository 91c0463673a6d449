import { addImportedRun } from '../state/comparison.ts';
import { useProject } from '../state/project.ts';
import { showDock } from '../state/workspace.ts';
import { attempt } from './files.ts';

export async function importRun(file: File): Promise<void> {
  const { generation } = useProject.getState();
  const bytes = new Uint8Array(await file.arrayBuffer());
  const record = await attempt(`${file.name} was not imported`, (host) => host.importTouchstone(file.name, bytes));
  if (!record || useProject.getState().generation !== generation) return;
  addImportedRun(record);
  showDock('results');
}

/** Whether a dropped file is one to import. Only a `.ts` file is looked into. */
export async function holdsRun(file: File): Promise<boolean> {
  const { isTouchstone } = await import('../../solver/formats/touchstone/read.ts');
  return isTouchstone(file.name, new Uint8Array(/\.ts$/i.test(file.name) ? await file.arrayBuffer() : []));
}

export function importChosenRun(): void {
  const accept = [...Array.from({ length: 64 }, (_, i) => `.s${i + 1}p,.S${i + 1}P`), '.ts'].join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && importRun(input.files[0]));
  input.click();
}
