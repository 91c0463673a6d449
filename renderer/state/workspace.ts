// How the window is arranged. None of this belongs to the project.

import { create } from 'zustand';
import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import { candidateSolvers, solverIds } from '../../solver/methods/descriptions.ts';
import type { SolverId } from '../../solver/results/run.ts';
import type { Section } from '../editing/view.ts';
import { axisPlanes, type WorkPlane } from '../editing/work-plane.ts';
import { solverColourVariables } from '../report/charts/solver-colours.ts';

export type GizmoMode = 'move' | 'rotate' | 'scale';
export type Theme = 'light' | 'dark';
export type DockTab = 'results' | 'verify' | 'studies' | 'script' | 'text' | 'problems';

interface Workspace {
  theme: Theme;
  solvers: readonly SolverId[];
  dockTab: DockTab;
  dockSize: 'closed' | 'open' | 'maximised';
  workPlane: WorkPlane;
  gizmo: GizmoMode;
  isPerspective: boolean;
  section?: Section;
  /** The solver whose mesh is shown in place of the model. */
  shownMesh?: SolverId;
  /** The diagnostic whose places are marked, and the number of the one that the view was last sent to. */
  visited?: { diagnostic: Diagnostic; index: number };
  /** A passing remark on what has just happened. */
  notice?: { text: string };
}

const themeKey = 'fieldwright.theme';

function startingTheme(): Theme {
  const chosen = localStorage.getItem(themeKey);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

export const useWorkspace = create<Workspace>(() => ({
  theme: startingTheme(),
  solvers: candidateSolvers,
  dockTab: 'results',
  dockSize: 'closed',
  workPlane: axisPlanes[2],
  gizmo: 'move',
  isPerspective: false,
}));

function applyTheme(theme: Theme): void {
  const { dataset, style } = document.documentElement;
  dataset.theme = theme;
  for (const [name, colour] of solverColourVariables(theme)) style.setProperty(name, colour);
}

applyTheme(useWorkspace.getState().theme);

export function toggleTheme(): void {
  const theme = useWorkspace.getState().theme === 'dark' ? 'light' : 'dark';
  // First, so that the canvases read the new colours when they hear of the change.
  applyTheme(theme);
  localStorage.setItem(themeKey, theme);
  useWorkspace.setState({ theme });
}

export function showDock(dockTab: DockTab): void {
  useWorkspace.setState(({ dockSize }) => ({ dockTab, dockSize: dockSize === 'closed' ? 'open' : dockSize }));
}

export function toggleSolver(solver: SolverId): void {
  useWorkspace.setState(({ solvers }) => ({
    solvers: solverIds.filter((id) => solvers.includes(id) !== (id === solver)),
  }));
}

/** For an edit that may have nothing to say. */
export const remark = (text?: string): void => void (text && notify(text));

export const notify = (text: string): void => useWorkspace.setState({ notice: { text } });
