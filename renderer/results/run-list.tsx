// Every run that the project keeps, the latest first.

import { History, Trash2 } from 'lucide-react';
import { useMemo } from 'react';
import { formatLocalTime } from '../../solver/base/format.ts';
import { labelOf } from '../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../solver/model/design/configurations.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { importChosenRun } from '../files/import-run.ts';
import { isImported, type Trace } from '../report/charts/traces.ts';
import { allTraces } from '../report/results/chosen-traces.ts';
import { TableHead } from '../report/results/table-head.tsx';
import { compare, deleteRun, maxCompared, renameRun, restoreDesign, useComparison } from '../state/comparison.ts';
import { useProject } from '../state/project.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import './compare.css';

async function askToDelete({ record, name }: Trace): Promise<void> {
  const question = `The results of ${name} will leave the project. Undo does not bring them back.`;
  if (await ask('Delete the run?', question, ['Delete'])) deleteRun(record.id);
}

function RunRow({ trace, shown }: { trace: Trace; shown: Trace[] }) {
  const { record, name, isStale } = trace;
  const isFrozen = useProject(({ draftText }) => draftText !== undefined);
  const ids = shown.map((each) => each.record.id);
  const isShown = ids.includes(record.id);
  return (
    <tr>
      <td>
        <input
          type="checkbox"
          aria-label={`Compare ${name}`}
          checked={isShown}
          disabled={isShown ? ids.length === 1 : ids.length >= maxCompared}
          style={{ accentColor: shown[ids.indexOf(record.id)]?.pen.colour }}
          onChange={() => compare(isShown ? ids.filter((id) => id !== record.id) : [...ids, record.id])}
        />
      </td>
      <td>
        <input
          key={record.name}
          aria-label={`Name of ${name}`}
          defaultValue={record.name}
          placeholder={name}
          maxLength={40}
          onBlur={({ target }) => renameRun(record.id, target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        />
      </td>
      <td>{[labelOf(record.run.solver), shownConfiguration(record.design)].filter(Boolean).join(', ')}</td>
      <td>{formatLocalTime(record.finishedAt)}</td>
      <td className={isStale ? 'is-stale' : 'muted'}>
        {isImported(record) ? record.design.name : isStale ? 'Changed since' : 'Current'}
      </td>
      <td>
        <IconButton
          small
          icon={History}
          label={`Restore the design of ${name}`}
          disabled={!isStale || isFrozen}
          onClick={() => restoreDesign(record, name)}
        />
        <IconButton small icon={Trash2} label={`Delete ${name}`} onClick={() => askToDelete(trace)} />
      </td>
    </tr>
  );
}

export function RunList({ shown }: { shown: Trace[] }) {
  const { design, runs } = useProject();
  const isChosen = useComparison(({ ids }) => ids !== undefined);
  const traces = useMemo(() => allTraces(design, runs).toReversed(), [design, runs]);
  const kept = shown.filter(({ record }) => runs.some(({ id }) => id === record.id));
  return (
    <div className="run-list">
      <header>
        <button type="button" className="button" onClick={importChosenRun}>
          Import a measurement…
        </button>
        <button type="button" className="button" disabled={!isChosen} onClick={() => compare()}>
          Show the latest of each solver
        </button>
        <span className="muted">Tick up to {maxCompared} runs. Every tab, report and export then has those.</span>
      </header>
      <table aria-label="Runs">
        <TableHead headings={['Compare', 'Name', 'From', 'When', 'Design', 'Actions']} />
        <tbody>
          {traces.map((trace) => (
            <RunRow key={trace.record.id} trace={trace} shown={kept} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
