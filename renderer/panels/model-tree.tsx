import { Fragment, type KeyboardEvent, type MouseEvent, useEffect, useMemo, useRef, useState } from 'react';
import { WithContextMenu } from '../commands/command-menu.tsx';
import { itemPathOf, lineageOf } from '../editing/item-paths.ts';
import { type TreeRow, treeSections } from '../fields/tree-rows.ts';
import type { Problem } from '../state/problems.ts';
import { select, selectByClick, useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { TreeItem } from './tree-item.tsx';

/** A longer list begins folded, or it would push the rest of the tree out of sight. */
const maxUnfolded = 40;
/** Of one list. The rest are reached in the viewport or the palette. */
const maxListed = 500;

const rowsIn = (element: Element) => [
  ...(element.closest('.tree')?.querySelectorAll<HTMLElement>('[role=treeitem]') ?? []),
];
const pathOf = (row: HTMLElement) => row.dataset.path ?? '';

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const rows = rowsIn(event.currentTarget);
  const here = rows.indexOf(event.target as HTMLElement);
  const next = rows[{ ArrowUp: here - 1, ArrowDown: here + 1, Home: 0, End: rows.length - 1 }[event.key] ?? -1];
  if (!next || here < 0) return;
  event.preventDefault();
  next.focus();
  select([...new Set([pathOf(next), ...(event.shiftKey ? useProject.getState().selection : [])])]);
}

/** Shift takes in the items between this and the one selected first. */
function choose(path: string, event: MouseEvent): void {
  const paths = rowsIn(event.currentTarget).map(pathOf);
  const [from, to] = [useProject.getState().selection.at(-1) ?? path, path].map((end) => paths.indexOf(end));
  const between = paths.slice(Math.min(from, to), Math.max(from, to) + 1).filter((each) => each.endsWith(']'));
  if (event.shiftKey && from >= 0 && path.endsWith(']')) select(from < to ? between.reverse() : between);
  else selectByClick(path, event);
}

const menu = [
  ['rename', 'hide', 'leaveOut', 'fitSelection'],
  ['cut', 'copy', 'paste', 'duplicate', 'delete'],
  ['group', 'ungroup', 'union', 'subtract', 'intersect'],
  ['earlier', 'later'],
] as const;

export function ModelTree({ problems }: { problems: readonly Problem[] }) {
  const design = useProject((state) => state.design);
  const selection = useProject((state) => state.selection);
  const solvers = useWorkspace((state) => state.solvers);
  const [toggled, setToggled] = useState<readonly string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const [toggle] = useState(
    () => (path: string) => setToggled((old) => (old.includes(path) ? old.filter((p) => p !== path) : [...old, path])),
  );
  const tree = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row =
      selection.length > 0 ? tree.current?.querySelector<HTMLElement>('[tabindex="0"][aria-selected=true]') : undefined;
    row?.scrollIntoView({ block: 'nearest' });
    if (tree.current?.contains(document.activeElement)) row?.focus();
  }, [selection]);

  const sections = useMemo(() => treeSections(design), [design]);
  const selected = new Set(selection);
  const marked = problems
    .filter(({ source, severity, isExcused }) => !source && !isExcused && severity !== 'info')
    .reverse();
  const severities = new Map(
    marked.flatMap(({ path, severity }) =>
      lineageOf(itemPathOf(design, path)).map((level) => [level, severity] as const),
    ),
  );
  function unfolded(
    { children = [], ...row }: TreeRow,
    level: number,
  ): (TreeRow & { level: number; isOpen?: boolean })[] {
    const isOpen = children.length > 0 ? children.length <= maxUnfolded !== toggled.includes(row.path) : undefined;
    // A folded or long list still shows the item whose properties are open.
    const isChosen = ({ path }: TreeRow) => lineageOf(selection[0] ?? '').includes(path);
    const shown = children.filter(
      (child, i) => (isOpen && i < maxListed) || (children.length > maxUnfolded && isChosen(child)),
    );
    const detail = row.detail ?? String(children.length || '');
    return [{ ...row, detail, level, isOpen }, ...shown.flatMap((child) => unfolded(child, level + 1))];
  }
  const groups = sections
    .filter(({ isSpare, path }) => showsAll || !isSpare || selected.has(path) || solvers.some((id) => id === path))
    .map(({ heading, isSpare: _, ...section }) => ({ heading, rows: unfolded(section, 1) }));
  const tabStop = groups.flatMap(({ rows }) => rows).find(({ path }) => path === selection[0])?.path ?? '';
  return (
    <nav className="pane" aria-label="Model">
      <h2 className="pane-title">
        Model
        <button
          type="button"
          className="link"
          title="Networks, point sources, devices, the plane wave, symmetry"
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? 'Fewer settings' : 'More settings'}
        </button>
      </h2>
      <WithContextMenu groups={menu}>
        <div ref={tree} className="tree" role="tree" aria-label="Model tree" aria-multiselectable onKeyDown={moveFocus}>
          {groups.map(({ heading, rows }) => (
            <Fragment key={rows[0].path}>
              {heading && (
                <div className="tree-heading" aria-hidden>
                  {heading}
                </div>
              )}
              {rows.map((row) => (
                <TreeItem
                  key={row.path}
                  {...row}
                  {...{ toggle, choose }}
                  isSelected={selected.has(row.path)}
                  isTabStop={row.path === tabStop}
                  severity={severities.get(row.path)}
                />
              ))}
            </Fragment>
          ))}
        </div>
      </WithContextMenu>
    </nav>
  );
}
