// Brings an STL, OBJ or STEP file into the open design.

import { useState } from 'react';
import { errorAt } from '../../solver/base/diagnostic.ts';
import { formatNumber } from '../../solver/base/format.ts';
import { type LengthUnit, lengthUnitNames, metresPer } from '../../solver/base/units.ts';
import { boundsOfPositions } from '../../solver/geometry/triangles.ts';
import { minus } from '../../solver/geometry/vector.ts';
import { toBase64 } from '../../solver/model/readers/base64.ts';
import { meshExtensions } from '../../solver/model/readers/mesh/extensions.ts';
import type { MeshImport } from '../../solver/model/readers/mesh/import.ts';
import { partTree } from '../../solver/model/readers/mesh/part-tree.ts';
import { AnswerButtons } from '../dialogs/answer-buttons.tsx';
import { showDialog, tell } from '../dialogs/dialog-stack.tsx';
import { stemOf } from '../dialogs/file-names.ts';
import { embedFile } from '../editing/clipping.ts';
import { freshName, namesIn, setAt } from '../editing/items.ts';
import { materialNames } from '../fields/named-inputs.tsx';
import { attemptReading } from '../files/files.ts';
import { fitView } from '../stage/live-stage.ts';
import { edit, useProject } from '../state/project.ts';
import { endTool } from '../tools/session.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { needsDesign } from './command.ts';

export const isMeshFile = ({ name }: File): boolean => meshExtensions.some((end) => name.toLowerCase().endsWith(end));

interface Choice {
  unit: LengthUnit;
  material: string;
  isSplit: boolean;
}

function ImportForm({ imported, answer }: { imported: MeshImport; answer(choice?: Choice): void }) {
  const { design } = useProject.getState();
  const shownUnit = design.unit ?? 'm';
  const [unit, setUnit] = useState(imported.unit ?? shownUnit);
  const [material, setMaterial] = useState('pec');
  const [isSplit, setSplit] = useState(true);
  const { min, max } = boundsOfPositions(imported.triangles.positions);
  const size = minus(max, min).map((side) => formatNumber((side * metresPer[unit]) / metresPer[shownUnit]));
  return (
    <form className="import-form" action={() => answer({ unit, material, isSplit })}>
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
      {imported.parts.length > 1 && (
        <label>
          Parts
          <select value={String(isSplit)} onChange={({ target }) => setSplit(target.value === 'true')}>
            <option value="true">{imported.parts.length} objects</option>
            <option value="false">One object</option>
          </select>
        </label>
      )}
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

/** One file, or a STEP assembly with the files that it refers to. */
export async function importMesh(chosen: File[]): Promise<void> {
  await endTool();
  const subject = chosen.length > 1 ? 'the assembly' : chosen[0].name;
  const failure = `${chosen.length > 1 ? 'The assembly' : subject} was not imported`;
  const obstacle = needsDesign();
  if (obstacle) return tell(failure, [errorAt('', obstacle)]);
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const imported = await attemptReading(subject, failure, (host, jobId) => host.importMesh(jobId, files));
  if (!imported) return;
  const { fileName, parts } = imported;
  const choice = await showDialog<Choice>(`Import ${fileName}`, (answer) => (
    <ImportForm imported={imported} answer={answer} />
  ));
  if (!choice) return;
  const { unit, material, isSplit } = choice;
  const base64 = toBase64(imported.bytes);
  edit(`Import ${fileName}`, (design) => {
    const [stem, taken, index] = [stemOf(fileName), namesIn(design, 'objects'), design.objects?.length ?? 0];
    const name = stem && !taken.includes(stem) ? stem : freshName(stem || 'mesh', taken);
    const file = embedFile(design, fileName, base64);
    setAt(
      design,
      ['objects', index],
      partTree({ type: 'mesh', name, file, unit, material }, isSplit ? parts : [], taken),
    );
    return [`objects[${index}]`];
  });
  fitView();
}

/** The files come from the machine that shows the window, as dropped ones do. */
export function importChosenMesh(): void {
  const accept = meshExtensions.flatMap((extension) => [extension, extension.toUpperCase()]).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: true });
  input.addEventListener('change', () => input.files?.length && importMesh([...input.files]));
  input.click();
}
