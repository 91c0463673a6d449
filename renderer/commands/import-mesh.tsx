// Brings an STL, OBJ or STEP file into the open design.

import { useState } from 'react';
import { errorAt } from '../../solver/base/diagnostic.ts';
import { formatNumber } from '../../solver/base/format.ts';
import { type LengthUnit, lengthUnitNames, metresPer } from '../../solver/base/units.ts';
import { boundsOfPositions } from '../../solver/geometry/triangles.ts';
import { minus } from '../../solver/geometry/vector.ts';
import { toBase64 } from '../../solver/model/readers/base64.ts';
import type { MeshImport } from '../../solver/model/readers/mesh/import.ts';
import { AnswerButtons } from '../dialogs/answer-buttons.tsx';
import { showDialog, tell } from '../dialogs/dialog-stack.tsx';
import { stemOf } from '../dialogs/file-names.ts';
import { embedFile } from '../editing/clipping.ts';
import { freshName, namesIn, setAt } from '../editing/items.ts';
import { materialNames } from '../fields/named-inputs.tsx';
import { attempt } from '../files/files.ts';
import { fitView } from '../stage/live-stage.ts';
import { edit, useProject } from '../state/project.ts';
import { notify, useWorkspace } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { needsDesign } from './command.ts';

export const meshExtensions = ['stl', 'obj', 'step', 'stp'];

interface Choice {
  unit: LengthUnit;
  material: string;
}

function ImportForm({ imported, answer }: { imported: MeshImport; answer(choice?: Choice): void }) {
  const { design } = useProject.getState();
  const shownUnit = design.unit ?? 'm';
  const [unit, setUnit] = useState(imported.unit ?? shownUnit);
  const [material, setMaterial] = useState('pec');
  const { min, max } = boundsOfPositions(imported.triangles.positions);
  const size = minus(max, min).map((side) => formatNumber((side * metresPer[unit]) / metresPer[shownUnit]));
  return (
    <form className="import-form" action={() => answer({ unit, material })}>
      <p className="hint">
        {imported.unit
          ? 'The file states its unit.'
          : 'The file does not say which unit it is in. Choose the one that gives the right size.'}
      </p>
      <label>
        Unit
        <select
          value={unit}
          disabled={imported.unit !== undefined}
          onChange={({ target }) => setUnit(target.value as LengthUnit)}
        >
          {lengthUnitNames.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Material
        <select value={material} onChange={({ target }) => setMaterial(target.value)}>
          {materialNames(design).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <output>
        {size.join(' × ')} {shownUnit}, {(imported.triangles.indices.length / 3).toLocaleString('en')} triangles
      </output>
      <ul className="diagnostics">
        {imported.diagnostics.map(({ severity, message }) => (
          <li key={message}>
            <SeverityIcon severity={severity} />
            <span>{message}</span>
          </li>
        ))}
      </ul>
      <footer>
        <AnswerButtons verb="Import" onCancel={() => answer()} />
      </footer>
    </form>
  );
}

export async function importMesh(file: File): Promise<void> {
  await endTool();
  const failure = `${file.name} was not imported`;
  const obstacle = needsDesign();
  if (obstacle) return tell(failure, [errorAt('', obstacle)]);
  notify(`Reading ${file.name}…`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const imported = await attempt(failure, (host) => host.importMesh(file.name, bytes));
  useWorkspace.setState({ notice: undefined });
  if (!imported) return;
  const choice = await showDialog<Choice>(`Import ${file.name}`, (answer) => (
    <ImportForm imported={imported} answer={answer} />
  ));
  if (!choice) return;
  const base64 = toBase64(imported.bytes);
  edit(`Import ${file.name}`, (design) => {
    const [stem, taken, index] = [stemOf(file.name), namesIn(design, 'objects'), design.objects?.length ?? 0];
    const name = stem && !taken.includes(stem) ? stem : freshName(stem || 'mesh', taken);
    setAt(design, ['objects', index], { type: 'mesh', name, file: embedFile(design, file.name, base64), ...choice });
    return [`objects[${index}]`];
  });
  fitView();
}

/** The file comes from the machine that shows the window, as a dropped one does. */
export function importChosenMesh(): void {
  const accept = meshExtensions.flatMap((extension) => [`.${extension}`, `.${extension.toUpperCase()}`]).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && importMesh(input.files[0]));
  input.click();
}
