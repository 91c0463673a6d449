// Says how large a solver's mesh is and what it simplified, while it is shown.

import { Settings2, X } from 'lucide-react';
import { useState } from 'react';
import { type Diagnostic, isError } from '../../solver/base/diagnostic.ts';
import { counted, formatLength, formatNumber } from '../../solver/base/format.ts';
import type { SolverId } from '../../solver/methods/descriptions.ts';
import type { MeshPreview } from '../../solver/results/mesh-preview.ts';
import { slenderAngle, type TrianglePreview } from '../../solver/results/mesh-preview.ts';
import { visitPlace } from '../stage/live-stage.ts';
import { placedDiagnostics, useMeshPreview } from '../state/mesh-preview.ts';
import { select, useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { SolverName } from '../widgets/solver-name.tsx';
import { PlaceCount } from './place-count.tsx';

function describeTriangles({ count, quality, groups }: TrianglePreview, show: (metres: number) => string): string {
  const slender = groups.reduce((sum, { kind, corners }) => sum + (kind === 'slender' ? corners.length / 9 : 0), 0);
  const marked = slender > 0 ? `, ${slender} under ${slenderAngle}° marked` : '';
  const angles = `least angle ${formatNumber(quality.leastAngle, 2)}°, mean ${formatNumber(quality.meanLeastAngle, 2)}°`;
  return `${count} triangles of ${show(quality.shortestEdge)} to ${show(quality.longestEdge)} (${angles}${marked})`;
}

function describeMesh(preview: MeshPreview, show: (metres: number) => string): string {
  if (preview.kind === 'elements') {
    const { triangles, radii, unknowns } = preview;
    const segments = radii.length > 0 && `${radii.length} segments`;
    return [triangles && describeTriangles(triangles, show), segments, `${unknowns} unknowns`]
      .filter(Boolean)
      .join(', ');
  }
  const cells = preview.lines.map((line) => [...line.subarray(1)].map((at, i) => at - line[i]));
  const sizes = [Math.min, Math.max].map((end) => show(end(...cells.flat())));
  const counts = cells.map(({ length }) => length).join(' × ');
  return `${counts} cells of ${[...new Set(sizes)].join(' to ')}${preview.isPartial ? '; not all are drawn' : ''}`;
}

function PlacedList({ diagnostics }: { diagnostics: Diagnostic[] }) {
  return (
    <ul className="problems mesh-notes floating" aria-label="Marked in the mesh">
      {diagnostics.map((diagnostic) => (
        <li key={diagnostic.path + diagnostic.message}>
          <button type="button" onClick={() => visitPlace(diagnostic)}>
            <SeverityIcon severity={diagnostic.severity} />
            <span>{diagnostic.message}</span>
            <PlaceCount diagnostic={diagnostic} />
          </button>
        </li>
      ))}
    </ul>
  );
}

export function MeshBar({ solver }: { solver: SolverId }) {
  const design = useProject((state) => state.design);
  const latest = useMeshPreview();
  const isCurrent = latest.design === design && latest.solver === solver;
  const refusal = isCurrent ? latest.diagnostics.find(isError)?.message : undefined;
  const summary = latest.preview
    ? describeMesh(latest.preview, (metres) => formatLength(metres, design.unit ?? 'm', 3))
    : 'There is nothing to mesh.';
  const [isListed, setListed] = useState(false);
  const placed = placedDiagnostics(latest);
  const noun = placed.every(({ isSimplification }) => isSimplification) ? 'simplification' : 'note';
  return (
    <>
      {isListed && placed.length > 0 && <PlacedList diagnostics={placed} />}
      <div className="view-bar floating" role="status" aria-label="Mesh">
        <SolverName solver={solver} />
        <span className={refusal && 'error'}>{refusal ?? (isCurrent ? summary : 'Meshing…')}</span>
        {placed.length > 0 && (
          <button type="button" className="link" aria-expanded={isListed} onClick={() => setListed(!isListed)}>
            {counted(placed.length, noun)}
          </button>
        )}
        <IconButton small icon={Settings2} label="Mesh settings" onClick={() => select(['mesh'])} />
        <IconButton
          small
          icon={X}
          label="Show the model"
          onClick={() => useWorkspace.setState({ shownMesh: undefined })}
        />
      </div>
    </>
  );
}
