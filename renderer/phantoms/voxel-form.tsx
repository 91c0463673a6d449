// What a voxel model holds, and the choice of a tissue for each of its labels.

import { useMemo, useState } from 'react';
import { type Diagnostic, describeDiagnostic, Refusal } from '../../solver/base/diagnostic.ts';
import { formatNumber } from '../../solver/base/format.ts';
import { perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { importVoxelFile, type VoxelImport } from '../../solver/model/readers/voxels/import.ts';
import { readTissueTable } from '../../solver/model/readers/voxels/tissue-table.ts';
import { AnswerButtons } from '../dialogs/answer-buttons.tsx';
import { freshName } from '../editing/items.ts';
import { LabelTable } from '../fields/label-table.tsx';
import { materialNames } from '../fields/named-inputs.tsx';
import { useProject } from '../state/project.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

export interface VoxelChoice extends Pick<VoxelImport, 'materials'> {
  fields: VoxelImport['fields'] & { material: string };
}

/** One positive number for all axes, or three. */
function tripleIn(text: string, factor: number): Vec3 | undefined {
  const numbers = text
    .trim()
    .split(/[\s,x×]+/)
    .map(Number);
  const isSound = [1, 3].includes(numbers.length) && numbers.every((number) => number > 0 && number < Infinity);
  return isSound ? perAxis((axis) => factor * (numbers[axis] ?? numbers[0])) : undefined;
}

/** A material of the table must not replace another of the design's. */
function besideOwn(imported: VoxelImport, design: Design): VoxelImport {
  const taken = [...materialNames(design), ...Object.keys(imported.materials)];
  const isTaken = (name: string) =>
    Object.hasOwn(imported.materials, name) && Object.hasOwn(design.materials ?? {}, name);
  const free = (name: string) => (isTaken(name) ? freshName(`${name}-`, taken) : name);
  return {
    ...imported,
    labels: imported.labels.map((row) => ({ ...row, material: row.material && free(row.material) })),
    materials: Object.fromEntries(Object.entries(imported.materials).map(([name, material]) => [free(name), material])),
  };
}

interface FormProps {
  bytes: Uint8Array;
  firstTable?: Uint8Array;
  isRaw: boolean;
  answer(choice?: VoxelChoice): void;
}

export function VoxelForm({ bytes, firstTable, isRaw, answer }: FormProps) {
  const { design } = useProject.getState();
  const [table, setTable] = useState(firstTable);
  const [layout, setLayout] = useState({ size: '', spacing: '' });
  const [chosen, setChosen] = useState<Record<string, string>>({});
  const { imported, diagnostics } = useMemo((): { imported?: VoxelImport; diagnostics: Diagnostic[] } => {
    try {
      const [size, spacing] = [tripleIn(layout.size, 1), tripleIn(layout.spacing, 1e-3)];
      const imported = besideOwn(
        importVoxelFile(bytes, { table: table && readTissueTable(table), size, spacing }),
        design,
      );
      return {
        imported,
        diagnostics: imported.diagnostics.filter(({ message }) => !message.includes('no material yet')),
      };
    } catch (error) {
      if (error instanceof Refusal) return { diagnostics: error.diagnostics };
      throw error;
    }
  }, [bytes, table, layout, design]);
  const rows = (imported?.labels ?? []).map((row) => ({ ...row, material: chosen[row.label] ?? row.material }));
  const open = rows.filter(({ material }) => !material);

  function accept(): void {
    if (!imported) return;
    const labels = Object.fromEntries(rows.flatMap(({ label, material }) => (material ? [[label, material]] : [])));
    answer({ materials: imported.materials, fields: { ...imported.fields, material: 'muscle', labels } });
  }
  const entry = (label: string, key: keyof typeof layout, placeholder: string) => (
    <label>
      {label}
      <input
        placeholder={placeholder}
        value={layout[key]}
        onChange={({ target }) => setLayout({ ...layout, [key]: target.value })}
      />
    </label>
  );
  const sides = imported && perAxis((axis) => formatNumber(1e3 * imported.size[axis] * imported.spacing[axis]));
  return (
    <form className="import-form" action={accept}>
      {!firstTable && (
        <label>
          Table
          <input
            type="file"
            aria-label="Tissue table"
            onChange={async ({ target }) =>
              target.files?.[0] && setTable(new Uint8Array(await target.files[0].arrayBuffer()))
            }
          />
        </label>
      )}
      {isRaw && entry('Voxels', 'size', 'nx, ny, nz')}
      {isRaw && entry('Spacing, mm', 'spacing', 'One, or dx, dy, dz')}
      {imported && <output>{`${imported.size.join(' × ')} voxels, ${sides?.join(' × ')} mm`}</output>}
      {imported && (
        <LabelTable
          rows={rows}
          materials={[...Object.keys(imported.materials), ...materialNames(design)]}
          choose={(labels, material) =>
            setChosen({ ...chosen, ...Object.fromEntries(labels.map((label) => [label, material])) })
          }
        />
      )}
      <ul className="diagnostics">
        {diagnostics.map((diagnostic) => (
          <li key={diagnostic.message}>
            <SeverityIcon severity={diagnostic.severity} />
            <span>{describeDiagnostic(diagnostic)}</span>
          </li>
        ))}
      </ul>
      <footer>
        <AnswerButtons verb="Import" disabled={!imported || open.length > 0} onCancel={() => answer()} />
      </footer>
    </form>
  );
}
