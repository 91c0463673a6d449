// Brings a labelled voxel model into the open design.
import { createElement } from 'react';
import { errorAt } from '../../solver/base/diagnostic.ts';
import { toBase64 } from '../../solver/model/readers/base64.ts';
import { voxelExtensions } from '../../solver/model/readers/voxels/import.ts';
import { showDialog, tell } from '../dialogs/dialog-stack.tsx';
import { embedFile } from '../editing/clipping.ts';
import { addItem, setAt } from '../editing/items.ts';
import { editForSar } from '../phantoms/place-phantoms.ts';
import { type VoxelChoice, VoxelForm } from '../phantoms/voxel-form.tsx';
import { fitView } from '../stage/live-stage.ts';
import { endTool } from '../tools/session.ts';
import { needsDesign } from './command.ts';

const extensionOf = ({ name }: File) => voxelExtensions.find((extension) => name.toLowerCase().endsWith(extension));

export const isVoxelFile = (file: File): boolean => extensionOf(file) !== undefined;

/** A model, and perhaps its tissue table. */
export async function importVoxels(files: readonly File[]): Promise<void> {
  await endTool();
  const [[file, another], [table, third]] = [files.filter(isVoxelFile), files.filter((each) => !isVoxelFile(each))];
  const obstacle =
    needsDesign() ??
    ((!file || another || third) && `Choose one model (${voxelExtensions.join(', ')}), and at most one tissue table.`);
  if (obstacle) return tell('The voxel model was not imported', [errorAt('', obstacle)]);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const firstTable = table && new Uint8Array(await table.arrayBuffer());
  const isRaw = extensionOf(file)?.startsWith('.raw') === true;
  const choice = await showDialog<VoxelChoice>(`Import ${file.name}`, (answer) =>
    createElement(VoxelForm, { bytes, firstTable, isRaw, answer }),
  );
  if (!choice) return;
  editForSar(`Import ${file.name}`, (design) => {
    for (const [name, material] of Object.entries(choice.materials)) setAt(design, ['materials', name], material);
    const stem = file.name.slice(0, -(extensionOf(file)?.length ?? 0)) || 'model';
    return addItem(design, 'objects', stem, { ...choice.fields, file: embedFile(design, file.name, toBase64(bytes)) });
  });
  fitView();
}

export function importChosenVoxels(): void {
  const accept = '.nii,.raw,.gz,.txt,.csv,.tsv';
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
  input.addEventListener('change', () => input.files?.length && importVoxels([...input.files]));
  input.click();
}
