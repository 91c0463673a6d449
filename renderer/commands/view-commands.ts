import * as icons from 'lucide-react';
import type { Axis, Vec3 } from '../../solver/geometry/vector.ts';
import { descriptionOf, previewingSolvers, type SolverId } from '../../solver/methods/descriptions.ts';
import { axisPlanes } from '../editing/work-plane.ts';
import { changePatternView, usePatternView } from '../patterns/pattern-view.ts';
import { cutAcross, fitSelection, fitView, lookFrom } from '../stage/live-stage.ts';
import { type DockTab, type GizmoMode, showDock, toggleTheme, useWorkspace } from '../state/workspace.ts';
import { chooseWorkPlane } from '../tools/inspect.ts';
import { isometric } from '../view/camera-rig.ts';
import { kindIcons } from '../widgets/kind-icons.ts';
import { FrontViewIcon, PerspectiveIcon, RightViewIcon, SegmentsIcon, TopViewIcon } from '../widgets/own-icons.tsx';
import { type Command, needsHost, tool } from './command.ts';

const workspace = useWorkspace.getState;
const set = useWorkspace.setState;

const isPatternOn = () => usePatternView.getState().isOn;

const view = (
  label: string,
  icon: icons.LucideIcon,
  key: string | undefined,
  run: () => void,
  isOn?: () => boolean,
): Command => ({
  label,
  icon,
  keys: key === undefined ? undefined : [key],
  keepsTool: true,
  run,
  isOn,
});

const from = (side: string, icon: icons.LucideIcon, key: string, toward: Vec3) =>
  view(`${side} view`, icon, key, () => lookFrom(toward));

const plane = (name: string, normal: Axis) =>
  view(`Draw in the ${name} plane`, kindIcons.rectangle, undefined, () => set({ workPlane: axisPlanes[normal] }));

const gizmo = (label: string, icon: icons.LucideIcon, key: string, mode: GizmoMode): Command => ({
  ...view(
    label,
    icon,
    key,
    () => set({ gizmo: mode }),
    () => workspace().gizmo === mode,
  ),
  keepsTool: false,
  synonyms: 'gizmo',
});

type MeshCommandId = `${SolverId}Mesh`;
export const meshCommandIds = previewingSolvers.map((solver): MeshCommandId => `${solver}Mesh`);

const meshKeys = ['7', '8'];

function meshCommand(solver: SolverId, key?: string): Command {
  const { label, preview } = descriptionOf(solver);
  const [noun, icon] = preview === 'cells' ? ['cells', icons.Grid3x3] : ['mesh', SegmentsIcon];
  const isOn = () => workspace().shownMesh === solver;
  return {
    ...view(`Show the ${label} ${noun}`, icon, key, () => set({ shownMesh: isOn() ? undefined : solver }), isOn),
    obstacle: needsHost,
    synonyms: 'mesh voxels',
  };
}

const meshCommands = Object.fromEntries(
  previewingSolvers.map((solver, i) => [meshCommandIds[i], meshCommand(solver, meshKeys[i])]),
) as Record<MeshCommandId, Command>;

const pane = (label: string, icon: icons.LucideIcon, tab: DockTab) => view(label, icon, undefined, () => showDock(tab));

export const viewCommands = {
  fit: { ...view('Fit', icons.Scan, 'F', fitView), synonyms: 'all zoom extents' },
  fitSelection: view('Fit the selection', icons.ScanSearch, 'Shift+F', fitSelection),
  isometric: from('Isometric', icons.Axis3d, '0', isometric),
  front: from('Front', FrontViewIcon, '1', [0, -1, 0]),
  right: from('Right', RightViewIcon, '2', [1, 0, 0]),
  top: from('Top', TopViewIcon, '3', [0, 0, 1]),
  back: from('Back', FrontViewIcon, 'Shift+1', [0, 1, 0]),
  left: from('Left', RightViewIcon, 'Shift+2', [-1, 0, 0]),
  bottom: from('Bottom', TopViewIcon, 'Shift+3', [0, 0, -1]),
  perspective: {
    ...view(
      'Perspective',
      PerspectiveIcon,
      '5',
      () => set({ isPerspective: !workspace().isPerspective }),
      () => workspace().isPerspective,
    ),
    synonyms: 'orthographic projection',
  },
  section: {
    ...view(
      'Section',
      icons.Slice,
      '6',
      () => (workspace().section ? set({ section: undefined }) : cutAcross(1)),
      () => workspace().section !== undefined,
    ),
    synonyms: 'cut clip plane',
  },
  ...meshCommands,
  pattern: {
    ...view(
      'Show the pattern on the model',
      icons.Radar,
      '9',
      () => changePatternView({ isOn: !isPatternOn() }),
      isPatternOn,
    ),
    synonyms: 'far field gain radiation 3D',
  },
  moveGizmo: gizmo('Drag to move', icons.Move3d, 'G', 'move'),
  rotateGizmo: gizmo('Drag to rotate', icons.Rotate3d, 'T', 'rotate'),
  scaleGizmo: gizmo('Drag to scale', icons.Scale3d, 'K', 'scale'),
  planeXy: plane('XY', 2),
  planeXz: plane('XZ', 1),
  planeYz: plane('YZ', 0),
  planeOnFace: tool('Draw on a face', icons.SquareMousePointer, chooseWorkPlane, { synonyms: 'work plane' }),
  showResults: pane('Show the results', icons.ChartSpline, 'results'),
  showScript: pane('Show the script', icons.SquareCode, 'script'),
  showText: pane('Show the design text', icons.Braces, 'text'),
  showProblems: pane('Show the problems', icons.TriangleAlert, 'problems'),
  toggleDock: view('Open or close the lower pane', icons.PanelBottom, 'Mod+J', () =>
    set({ dockSize: workspace().dockSize === 'closed' ? 'open' : 'closed' }),
  ),
  theme: { ...view('Switch theme', icons.SunMoon, undefined, toggleTheme), synonyms: 'dark light' },
} satisfies Record<string, Command>;
