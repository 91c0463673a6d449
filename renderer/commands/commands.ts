// Everything that the toolbar, the menus and the keyboard can ask for.

import * as icons from 'lucide-react';
import { methodSettings } from '../../solver/methods/descriptions.ts';
import { showPalette } from '../dialogs/command-palette.tsx';
import { shell } from '../dialogs/file-dialog.tsx';
import { treeSections, withDescendants } from '../fields/tree-rows.ts';
import { exportAs } from '../files/export.ts';
import { newProject, openChosenExample, openChosenFile, saveProject, saveProjectAs } from '../files/files.ts';
import { importChosenRun } from '../files/import-run.ts';
import { showAbandoned } from '../files/recovery.ts';
import { isActive, runSolvers, stopJobs, useJobs } from '../state/jobs.ts';
import { select, useProject } from '../state/project.ts';
import { notify, showDock } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { iconOf } from '../widgets/kind-icons.ts';
import { addMoviePlanes } from './add-planes.ts';
import { type Command, needsDesign, needsHost, unless } from './command.ts';
import { drawingCommands } from './drawing-commands.ts';
import { editingCommands } from './editing-commands.ts';
import { importChosenMesh } from './import-mesh.tsx';
import { phantomCommands } from './phantom-commands.ts';
import { showShortcut } from './shortcut.ts';
import { verifySolvers } from './verify-solvers.ts';
import { viewCommands } from './view-commands.ts';

const project = useProject.getState;
const isRunning = () => useJobs.getState().jobs.some(isActive);
const needsResults = () => needsHost() ?? unless(project().runs.length, 'Run a solver first.');
const needsFindings = () => (project().studies?.length ? needsHost() : needsResults());
const needsModel = () => needsHost() ?? needsDesign();

const exporting = (label: string, icon: icons.LucideIcon, kind: Parameters<typeof exportAs>[0]): Command => ({
  label,
  icon,
  synonyms: 'export',
  obstacle: ['json', 'nec', 'stl'].includes(kind)
    ? needsModel
    : ['html', 'pdf'].includes(kind)
      ? needsFindings
      : needsResults,
  run: () => exportAs(kind),
});

/** What a section of the design holds that its title does not say. */
const settingSynonyms: Record<string, string> = {
  domain: 'boundaries walls PML periodic dimensions 1D 2D',
  ground: 'soil earth radials Sommerfeld',
  materials: 'dielectric ferrite dispersive Debye Lorentz Drude',
  networks: 'transformer balun matching',
  frequencies: 'frequency band',
  outputs: 'far field pattern RCS resonances characteristic modes',
  ...Object.fromEntries(methodSettings.map(({ key, keywords }) => [key, keywords])),
};

/** Every command, and every row of the model tree. */
function openPalette(): Promise<void> {
  const offered = (Object.keys(commands) as CommandId[]).filter((id) => id !== 'palette');
  return showPalette([
    ...offered.map((id) => {
      const { label, icon, synonyms, keys, obstacle } = commands[id];
      return {
        label,
        icon,
        synonyms,
        note: keys && showShortcut(keys[0]),
        obstacle: obstacle?.(),
        run: () => execute(id),
      };
    }),
    ...withDescendants(treeSections(project().design)).map(({ label, kind, path }) => ({
      label,
      icon: iconOf(kind),
      synonyms: settingSynonyms[path],
      note: /[.[]/.test(path) ? path : 'Settings',
      run: () => select([path]),
    })),
  ]);
}

const table = {
  // A browser keeps Ctrl+N for itself.
  new: { label: 'New', icon: icons.FilePlus, keys: [shell ? 'Mod+N' : 'Alt+N'], run: newProject },
  open: { label: 'Open', icon: icons.FolderOpen, keys: ['Mod+O'], obstacle: needsHost, run: openChosenFile },
  examples: {
    label: 'Templates and examples',
    icon: icons.LibraryBig,
    synonyms: 'start gallery recent files',
    obstacle: needsHost,
    run: openChosenExample,
  },
  save: { label: 'Save', icon: icons.Save, keys: ['Mod+S'], obstacle: needsHost, run: () => saveProject() },
  saveAs: { label: 'Save as', icon: icons.SaveAll, keys: ['Mod+Shift+S'], obstacle: needsHost, run: saveProjectAs },
  recover: {
    label: 'Recover unsaved work',
    icon: icons.LifeBuoy,
    synonyms: 'crash restore autosave',
    obstacle: needsHost,
    run: showAbandoned,
  },
  exportReport: { ...exporting('HTML report', icons.FileChartLine, 'html'), keys: ['Mod+E'] },
  exportPdf: exporting('PDF report', icons.FileText, 'pdf'),
  exportPatterns: exporting('Patterns as CSV', icons.Radar, 'pattern.csv'),
  exportFields: exporting('Fields as VTK, for ParaView', icons.Layers, 'vtm'),
  importRun: {
    label: 'Import a measurement',
    icon: icons.FileDigit,
    synonyms: 'Touchstone s1p s2p compare VNA',
    obstacle: needsHost,
    run: importChosenRun,
  },
  moviePlanes: {
    label: 'Movie on three planes',
    icon: icons.Clapperboard,
    synonyms: 'animation',
    obstacle: needsDesign,
    run: addMoviePlanes,
  },
  exportTouchstone: exporting('Touchstone', icons.FileDigit, 'touchstone'),
  exportCsv: exporting('CSV table', icons.FileSpreadsheet, 'csv'),
  exportDesign: exporting('Design as JSON', icons.Braces, 'json'),
  exportDeck: exporting('NEC-2 deck', icons.FileText, 'nec'),
  exportStl: exporting('Geometry as STL', icons.FileBox, 'stl'),
  import: {
    label: 'Import',
    icon: icons.Import,
    keys: ['Mod+I'],
    synonyms: 'STL OBJ STEP mesh CAD',
    obstacle: needsModel,
    run: importChosenMesh,
  },
  meshSettings: {
    label: 'Mesh settings',
    icon: icons.Settings2,
    synonyms: 'smallest cell size floor cells per wavelength density accuracy',
    run: () => select(['mesh']),
  },
  palette: { label: 'Find a command', icon: icons.Search, keys: ['Mod+K', 'Mod+Shift+P', 'F1'], run: openPalette },

  ...drawingCommands,
  ...phantomCommands,
  ...editingCommands,
  ...viewCommands,

  run: {
    label: 'Run',
    icon: icons.Play,
    keys: ['F5', 'Mod+Enter'],
    synonyms: 'solve simulate',
    obstacle: () => needsHost() ?? unless(!isRunning(), 'A run is under way.'),
    run: runSolvers,
  },
  verify: {
    label: 'Verify',
    icon: icons.BadgeCheck,
    synonyms: 'convergence error estimate refine mesh',
    obstacle: () => needsHost() ?? unless(!isRunning(), 'A run is under way.'),
    run: verifySolvers,
  },
  studies: {
    label: 'Studies',
    icon: icons.Target,
    synonyms: 'sweep optimise optimize tune',
    run: () => showDock('studies'),
  },
  stop: {
    label: 'Stop',
    icon: icons.Square,
    keys: ['Shift+F5'],
    keepsTool: true,
    run: () => stopJobs(),
    obstacle: () => unless(isRunning(), 'Nothing is running.'),
  },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof table;
export const commands: Readonly<Record<CommandId, Command>> = table;

/** Whatever is half done, in a field or a tool, is finished first, so that a command sees what the user sees. */
export async function execute(id: CommandId): Promise<void> {
  const { keepsTool, obstacle, run } = commands[id];
  if (!keepsTool) {
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.matches('.properties :is(input, textarea)')) {
      focused.blur();
      focused.focus();
    }
    await endTool();
  }
  const reason = obstacle?.();
  if (reason) notify(reason);
  else await run();
}
