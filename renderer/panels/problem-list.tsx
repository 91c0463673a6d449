import { CircleCheck } from 'lucide-react';
import { labelOf } from '../../solver/methods/descriptions.ts';
import { itemPathOf } from '../editing/item-paths.ts';
import { visitPlace } from '../stage/live-stage.ts';
import { useAssessment } from '../state/assessment.ts';
import type { Problem } from '../state/problems.ts';
import { select, useProject } from '../state/project.ts';
import { showDock, useWorkspace } from '../state/workspace.ts';
import { PlaceCount } from '../viewport/place-count.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { SolverName } from '../widgets/solver-name.tsx';

const maxShown = 300;

function goTo(problem: Problem): void {
  const { path, related = [], source } = problem;
  const { design } = useProject.getState();
  if (source === 'draft') {
    showDock('text');
    return;
  }
  // The culprit must not be hidden behind the list.
  useWorkspace.setState({ dockSize: 'open' });
  select([...new Set([path, ...related].map((place) => itemPathOf(design, place)))]);
  visitPlace(problem);
}

/** Led by its solver's name, which many messages begin with anyway. */
function Message({ solver, message }: Problem) {
  if (!solver) return message;
  const name = `${labelOf(solver)} `;
  return (
    <>
      <SolverName solver={solver} /> {message.startsWith(name) ? message.slice(name.length) : message}
    </>
  );
}

export function ProblemList({ problems }: { problems: readonly Problem[] }) {
  const isChecked = useAssessment() !== undefined;
  if (problems.length === 0 && !isChecked) return <div className="empty">Checking the design…</div>;
  if (problems.length === 0) {
    return (
      <div className="empty">
        <CircleCheck size={22} />
        No problems found.
      </div>
    );
  }
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, maxShown).map((problem) => (
        <li key={problem.path + problem.message}>
          <button type="button" onClick={() => goTo(problem)}>
            <SeverityIcon severity={problem.severity} />
            <span>
              <Message {...problem} />
            </span>
            <PlaceCount diagnostic={problem} />
            <code>{problem.path}</code>
          </button>
        </li>
      ))}
      {problems.length > maxShown && <li className="empty">And {problems.length - maxShown} more.</li>}
    </ul>
  );
}
