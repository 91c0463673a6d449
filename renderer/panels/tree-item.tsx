import { ChevronRight, Eye, EyeOff } from 'lucide-react';
import { type DragEvent, type MouseEvent, memo } from 'react';
import { type Severity, splitPath } from '../../solver/base/diagnostic.ts';
import { reorder, setHidden } from '../editing/arrange.ts';
import type { TreeRow } from '../fields/tree-rows.ts';
import { materialColour } from '../report/charts/palette.ts';
import { edit, select, useProject } from '../state/project.ts';
import { useCursor } from '../view/cursor.ts';
import { iconOf } from '../widgets/kind-icons.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

interface TreeItemProps extends Omit<TreeRow, 'children'> {
  level: number;
  /** Undefined where there is nothing to unfold. */
  isOpen?: boolean;
  isSelected: boolean;
  isTabStop: boolean;
  severity?: Severity;
  toggle(path: string): void;
  choose(path: string, event: MouseEvent): void;
}

let dragged: string | undefined;

const listOf = (path = '') => path.replace(/\[\d+\]$/, '[]');

/** An item is dropped on a sibling, whose place it takes. */
function reordering(path: string) {
  if (!path.endsWith(']')) return {};
  const mark = (event: DragEvent, isOver: boolean) => event.currentTarget.toggleAttribute('data-target', isOver);
  return {
    draggable: true,
    onDragStart() {
      dragged = path;
    },
    onDragEnd() {
      dragged = undefined;
    },
    onDragOver(event: DragEvent) {
      if (mark(event, listOf(dragged) === listOf(path))) event.preventDefault();
    },
    onDragLeave: (event: DragEvent) => mark(event, false),
    onDrop(event: DragEvent) {
      mark(event, false);
      const moved = dragged;
      if (moved) edit('Reorder', (design) => [reorder(design, moved, () => Number(splitPath(path).at(-1)))]);
    },
  };
}

export const TreeItem = memo(function TreeItem(props: TreeItemProps) {
  const {
    path,
    label,
    kind,
    detail,
    material,
    isHidden,
    level,
    isOpen,
    isSelected,
    isTabStop,
    severity,
    toggle,
    choose,
  } = props;
  const Icon = iconOf(kind);
  const selectAlone = () => useProject.getState().selection.includes(path) || select([path]);
  return (
    <div
      role="treeitem"
      className={isHidden ? 'tree-row hidden' : 'tree-row'}
      style={{ paddingLeft: 14 * (level - 1) }}
      aria-label={label}
      aria-level={level}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      tabIndex={isTabStop ? 0 : -1}
      onClick={(event) => choose(path, event)}
      onContextMenu={selectAlone}
      onDoubleClick={() => toggle(path)}
      onKeyDown={({ key }) => {
        if (key === 'Enter')
          document.querySelector<HTMLElement>('.properties fieldset :is(input, select, button)')?.focus();
        if (isOpen !== undefined && key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle(path);
      }}
      onPointerEnter={() => useCursor.setState({ hovered: path })}
      onPointerLeave={() => useCursor.setState({ hovered: undefined })}
      data-path={path}
      {...reordering(path)}
    >
      <span className="twisty" onPointerDown={() => toggle(path)}>
        {isOpen !== undefined && <ChevronRight size={12} />}
      </span>
      <Icon size={14} color={material === undefined ? undefined : materialColour(material)} />
      <span className="tree-label">{label}</span>
      {severity && <SeverityIcon severity={severity} />}
      <span className="tree-detail">{detail}</span>
      {isHidden !== undefined && (
        <button
          type="button"
          className="tree-eye"
          tabIndex={-1}
          aria-label={`${isHidden ? 'Show' : 'Hide'} ${label}`}
          title={isHidden ? 'Hidden, but still solved' : 'Hide'}
          onClick={(event) => {
            event.stopPropagation();
            edit(isHidden ? 'Show' : 'Hide', (design) => setHidden(design, [path], !isHidden));
          }}
        >
          {isHidden ? <EyeOff size={13} /> : <Eye size={13} />}
        </button>
      )}
    </div>
  );
});
