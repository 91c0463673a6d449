import { isError } from '../../solver/base/diagnostic.ts';
import { formatBytes, formatDuration, formatNumber } from '../../solver/base/format.ts';
import { axes, axisNames } from '../../solver/geometry/vector.ts';
import { descriptionOf, solverIds } from '../../solver/methods/descriptions.ts';
import type { SolverId } from '../../solver/results/run.ts';
import type { Estimate } from '../../solver/results/solver.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { inUnit } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { useAssessment } from '../state/assessment.ts';
import { useHostLink } from '../state/host-link.ts';
import { select, useProject } from '../state/project.ts';
import { showDock, useWorkspace } from '../state/workspace.ts';
import { useCursor } from '../view/cursor.ts';
import { SolverName } from '../widgets/solver-name.tsx';

const counted = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

function describeEstimate({ cells, unknowns, memoryBytes, seconds }: Estimate): string {
  const size = cells === undefined ? `${counted.format(unknowns ?? 0)} unknowns` : `${counted.format(cells)} cells`;
  return `${size} · ${formatBytes(memoryBytes)} · ${seconds < 1 ? 'under 1 s' : `about ${formatDuration(seconds)}`}`;
}

function SolverEstimate({ solver }: { solver: SolverId }) {
  const assessment = useAssessment();
  const isConnected = useHostLink((link) => link.status === 'connected');
  const isReady = useProject(
    (state) => state.draftText === undefined && !resolved(state.design).diagnostics.some(isError),
  );
  const plan = assessment?.plans.find((found) => found.solver === solver);
  const refusal = isReady
    ? [...(assessment?.diagnostics ?? []), ...(plan?.diagnostics ?? [])].find(isError)
    : undefined;
  const { settings } = descriptionOf(solver);
  const estimate = plan?.estimate ? describeEstimate(plan.estimate) : isConnected ? 'meshing…' : 'no estimate';
  return (
    <button
      type="button"
      title={refusal?.message ?? 'The estimate for a run'}
      onClick={() =>
        isReady && !refusal ? select([settings?.setsMesh ? settings.key : 'mesh']) : showDock('problems')
      }
    >
      <SolverName solver={solver} />{' '}
      {refusal ? <span className="error">cannot solve this</span> : isReady ? estimate : 'not ready'}
    </button>
  );
}

function CursorPosition() {
  const point = useCursor((cursor) => cursor.point);
  const unit = useProject((state) => state.design.unit ?? 'm');
  return (
    <>
      <button type="button" title="Change the unit" onClick={() => select([''])}>
        Unit: {unit}
      </button>
      <span className="cursor-position">
        {axes.map((axis) => (
          <span key={axis}>
            <span className={`axis-${axisNames[axis]}`}>{axisNames[axis]}</span>{' '}
            {point ? formatNumber(inUnit(point[axis], unit), 6) : '–'}
          </span>
        ))}
      </span>
    </>
  );
}

export function StatusBar() {
  const solvers = useWorkspace((state) => state.solvers);
  return (
    <footer className="status-bar">
      <CursorPosition />
      {solverIds.map((solver) => solvers.includes(solver) && <SolverEstimate key={solver} solver={solver} />)}
      <CommandButton id="theme" small />
    </footer>
  );
}
