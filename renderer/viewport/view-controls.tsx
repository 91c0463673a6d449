import { formatLength } from '../../solver/base/format.ts';
import { axisAlong } from '../../solver/geometry/affine.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { CommandMenu } from '../commands/command-menu.tsx';
import { meshCommandIds } from '../commands/view-commands.ts';
import { useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { MeshBar } from './mesh-bar.tsx';
import { MovieBar } from './movie-bar.tsx';
import { PatternBar } from './pattern-bar.tsx';
import { SectionBar } from './section-bar.tsx';
import { ViewCube } from './view-cube.tsx';

function WorkPlaneMenu() {
  const { origin, basis } = useWorkspace((state) => state.workPlane);
  const unit = useProject((state) => state.design.unit ?? 'm');
  const normal = axisAlong(basis[2]);
  const level = normal !== undefined && origin[normal] !== 0 && ` at ${formatLength(origin[normal], unit)}`;
  return (
    <CommandMenu label="Work plane" groups={[['planeXy', 'planeXz', 'planeYz'], ['planeOnFace']]}>
      {normal === undefined ? 'Face' : ['YZ', 'XZ', 'XY'][normal]}
      {level}
    </CommandMenu>
  );
}

export function ViewControls() {
  const section = useWorkspace((state) => state.section);
  const shownMesh = useWorkspace((state) => state.shownMesh);
  return (
    <>
      <ViewCube />
      <div className="view-controls floating" role="toolbar" aria-label="View">
        {(['fit', 'isometric', 'front', 'right', 'top', 'perspective'] as const).map((id) => (
          <CommandButton key={id} id={id} />
        ))}
        <hr />
        {(['measure', 'section', ...meshCommandIds, 'pattern'] as const).map((id) => (
          <CommandButton key={id} id={id} />
        ))}
        <hr />
        {(['moveGizmo', 'rotateGizmo', 'scaleGizmo'] as const).map((id) => (
          <CommandButton key={id} id={id} />
        ))}
        <hr />
        <WorkPlaneMenu />
      </div>
      <div className="view-bars">
        {shownMesh && <MeshBar solver={shownMesh} />}
        {section && <SectionBar section={section} />}
        <PatternBar />
        <MovieBar />
      </div>
    </>
  );
}
