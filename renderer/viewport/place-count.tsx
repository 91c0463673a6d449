import { Crosshair } from 'lucide-react';
import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import { counted } from '../../solver/base/format.ts';
import { describePlaces } from '../../solver/base/places.ts';
import { visitedIndex } from '../stage/live-stage.ts';
import { useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';

/** Beside a diagnostic that a click zooms to: how many places it has, and which is in view. */
export function PlaceCount({ diagnostic }: { diagnostic: Diagnostic }) {
  const index = useWorkspace(({ visited }) => visitedIndex(diagnostic, visited));
  const unit = useProject(({ design }) => design.unit ?? 'm');
  const { places } = diagnostic;
  if (!places?.length) return null;
  return (
    <small className="place-count" title={describePlaces(places.slice(index), unit, 1)}>
      <Crosshair size={12} />
      {index === undefined ? counted(places.length, 'place') : `${index + 1} of ${places.length}`}
    </small>
  );
}
