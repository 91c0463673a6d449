import { Share, UserRound } from 'lucide-react';
import { labelOf, solverIds } from '../../solver/methods/descriptions.ts';
import { CommandButton, useCommand } from '../commands/command-button.tsx';
import { CommandMenu } from '../commands/command-menu.tsx';
import type { CommandId } from '../commands/commands.ts';
import { phantomMenu } from '../commands/phantom-commands.ts';
import { titleOf } from '../files/files.ts';
import { isActive, useJobs } from '../state/jobs.ts';
import { isUnsaved, useProject } from '../state/project.ts';
import { toggleSolver, useWorkspace } from '../state/workspace.ts';
import logo from '../styles/logo.svg';
import { WithTooltip } from '../widgets/icon-button.tsx';
import { inColourOf } from '../widgets/solver-name.tsx';
import { ConfigurationPicker } from './configuration-picker.tsx';

const buttons = (ids: CommandId[]) => ids.map((id) => <CommandButton key={id} id={id} />);

const modifications: CommandId[][] = [
  ['move', 'rotate', 'scale', 'mirror', 'mirrorCopy'],
  ['duplicate', 'linearArray', 'polarArray'],
  ['union', 'subtract', 'intersect', 'group', 'ungroup'],
  ['hide', 'showAll'],
];

function History() {
  const past = useProject((state) => state.past.at(-1)?.label);
  const future = useProject((state) => state.future.at(-1)?.label);
  return (
    <>
      <CommandButton id="undo" tip={past && `Undo: ${past}`} />
      <CommandButton id="redo" tip={future && `Redo: ${future}`} />
    </>
  );
}

function RunControls() {
  const solvers = useWorkspace((state) => state.solvers);
  const isRunning = useJobs((state) => state.jobs.some(isActive));
  const { label, icon: Icon, obstacle, keys, run } = useCommand(isRunning ? 'stop' : 'run');
  return (
    <div className="run-controls">
      <ConfigurationPicker />
      {solverIds.map((id) => (
        <label key={id} className="solver-choice" style={inColourOf(id)}>
          <input type="checkbox" checked={solvers.includes(id)} onChange={() => toggleSolver(id)} />
          {labelOf(id)}
        </label>
      ))}
      <WithTooltip tip={obstacle ?? (isRunning ? 'Stop every solver' : 'Run the ticked solvers')} keys={keys}>
        <button
          type="button"
          className={isRunning ? 'button run' : 'button run primary'}
          aria-disabled={obstacle !== undefined}
          // The second click of a double click on Run would land on Stop.
          onClick={(event) => event.detail < 2 && run()}
        >
          <Icon size={13} fill="currentColor" /> {label}
        </button>
      </WithTooltip>
      <CommandButton id="verify" tip="Verify: estimate each figure's error" />
    </div>
  );
}

export function Toolbar() {
  const title = useProject(titleOf);
  const hasChanges = useProject(isUnsaved);
  return (
    <header className="toolbar">
      <img src={logo} alt="Fieldwright" width={22} height={22} />
      {buttons(['new', 'open', 'examples', 'save', 'saveAs', 'import'])}
      <CommandMenu
        label="Export"
        groups={[
          ['exportReport', 'exportPdf'],
          ['exportTouchstone', 'exportCsv', 'exportPatterns', 'exportFields'],
          ['exportDesign', 'exportDeck', 'exportStl'],
        ]}
      >
        <Share size={17} strokeWidth={1.75} />
      </CommandMenu>
      <hr />
      <History />
      <hr />
      {buttons(['select', 'wire'])}
      <CommandMenu label="Curves" groups={[['arc', 'loop', 'helix', 'spiral']]} />
      {buttons(['rectangle'])}
      <CommandMenu label="Sheets" groups={[['disc', 'polygon']]} />
      {buttons(['box', 'sphere', 'cylinder'])}
      <CommandMenu
        label="Solids"
        groups={[
          ['ellipsoid', 'cone'],
          ['extrude', 'revolve'],
        ]}
      />
      <CommandMenu label="Phantoms" groups={phantomMenu}>
        <UserRound size={17} strokeWidth={1.75} />
      </CommandMenu>
      <hr />
      {buttons(['wirePort', 'lumpedPort', 'load'])}
      <CommandMenu
        label="Place"
        groups={[
          ['waveguidePort', 'source'],
          ['trap', 'lumpedLoad', 'line', 'diode'],
          ['probe', 'fieldPlane', 'movie', 'moviePlanes'],
          ['refinement'],
        ]}
      />
      <hr />
      <CommandMenu label="Modify" groups={modifications}>
        Modify
      </CommandMenu>
      <h1 title={hasChanges ? `${title} (not saved)` : title}>
        {hasChanges && <span className="unsaved" role="img" aria-label="Not saved" />}
        {title}
      </h1>
      {buttons(['palette'])}
      <RunControls />
    </header>
  );
}
