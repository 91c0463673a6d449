import { ChevronRight, CircleOff, Eye, EyeOff, type LucideIcon } from 'lucide-react';
import { type DragEvent, type MouseEvent, memo } from 'react';
import { type Severity, splitPath } from '../../solver/base/diagnostic.ts';
import { reorder, setFlag } from '../editing/arrange.ts';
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

/** What the button does and shows while its flag is off, and while it is on. */
const toggles: Record<'hidden' | 'leftOut', { verb: string; icon: LucideIcon; tip?: string }[]> = {
  hidden: [
    { verb: 'Hide', icon: Eye },
    { verb: 'Show', icon: EyeOff, tip: 'Hidden, but still solved' },
  ],
  leftOut: [
    { verb: 'Leave out', icon: CircleOff },
    { verb: 'Put back', icon: CircleOff, tip: 'Left out: neither drawn nor solved' },
  ],
};

function Toggle({
  flag,
  isOn,
  path,
  label,
}: {
  flag: keyof typeof toggles;
  isOn: boolean;
  path: string;
  label: string;
}) {
  const { verb, icon: Icon, tip = verb } = toggles[flag][Number(isOn)];
  return (
    <button
      type="button"
      className={isOn ? 'tree-toggle on' : 'tree-toggle'}
      tabIndex={-1}
      aria-label={`${verb} ${label}`}
      title={tip}
      onClick={(event) => {
        event.stopPropagation();
        edit(verb, (design) => setFlag(design, flag, [path], !isOn));
      }}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      <Icon size={13} />
    </button>
  );
}

export const TreeItem = memo(function TreeItem(props: TreeItemProps) {
  const {
    path,
    label,
    kind,
    detail,
    material,
    isHidden,
    isLeftOut,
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
      className={`tree-row${isHidden ? ' hidden' : ''}${isLeftOut ? ' left-out' : ''}`}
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
      {isLeftOut !== undefined && <Toggle flag="leftOut" isOn={isLeftOut} {...{ path, label }} />}
      {isHidden !== undefined && <Toggle flag="hidden" isOn={isHidden} {...{ path, label }} />}
    </div>
  );
});
