// The open project. Every change to its design goes through `edit` or `editText`, and undo keeps snapshots.
import { freeze, produce } from 'immer';
import { create } from 'zustand';
import { type Diagnostic, Refusal } from '../../solver/base/diagnostic.ts';
import { readDesignJson } from '../../solver/formats/design-json.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { RunRecord } from '../../solver/results/run.ts';
import type { Study } from '../../solver/study/study.ts';
import { withHiddenFiles } from '../editing/hidden-files.ts';
import { itemPathOf } from '../editing/item-paths.ts';
import { emptyDesign } from '../editing/starting-values.ts';
import type { FileBase, OpenedProject, Project, Saved } from '../protocol/host.ts';

interface Snapshot {
  design: Design;
  /** While there is one, `design` is the last that parsed, and can be neither edited nor solved. */
  draftText?: string;
  /** Paths of items, the one in the properties panel first. */
  selection: readonly string[];
}

interface Step extends Snapshot {
  label: string;
}

export interface ProjectState extends Snapshot {
  runs: RunRecord[];
  studies?: Study[];
  /** The script pane has its own undo, so this is no part of a snapshot. */
  script?: string;
  path?: string;
  base?: FileBase;
  /** Notes from reading the file. */
  fileNotes: Diagnostic[];
  /** As last opened or saved. */
  saved: Project;
  past: Step[];
  future: Step[];
  /** Counts the projects opened, so that late answers about an earlier one can be told apart. */
  generation: number;
}

const maxSteps = 500;
/** Typing without a pause this long is one undo step. */
const typingPauseMs = 1500;
const typingLabel = 'Edit text';

function opened(project: OpenedProject, generation: number): ProjectState {
  const { design, draftText, script, runs, studies, path, base, diagnostics } = project;
  // What is frozen is resolved only once.
  const saved = { design: freeze(design, true), draftText, script, runs, studies };
  return { ...saved, saved, path, base, fileNotes: diagnostics, selection: [], past: [], future: [], generation };
}

const blank: OpenedProject = { design: emptyDesign, runs: [], diagnostics: [] };

export const useProject = create<ProjectState>(() => opened(blank, 0));

export function loadProject(project: OpenedProject & { isUnsaved?: boolean } = blank): void {
  const state = opened(project, useProject.getState().generation + 1);
  // What was saved of recovered work is not known, and no undo leads back to it.
  useProject.setState(project.isUnsaved ? { ...state, saved: { ...state.saved, design: { format: 1 } } } : state);
}

export const isUnsaved = ({ design, draftText, script, runs, studies, saved }: ProjectState): boolean =>
  design !== saved.design ||
  draftText !== saved.draftText ||
  script !== saved.script ||
  runs !== saved.runs ||
  studies !== saved.studies;

const stepOf = ({ design, draftText, selection }: Snapshot, label: string): Step => ({
  design,
  draftText,
  selection,
  label,
});

let lastTypedAt = Number.NEGATIVE_INFINITY;

function commit(label: string, next: Snapshot): void {
  const state = useProject.getState();
  if (next.design === state.design && next.draftText === state.draftText) return;
  const isTyping = label === typingLabel;
  const continues = isTyping && state.past.length > 0 && Date.now() - lastTypedAt < typingPauseMs;
  lastTypedAt = isTyping ? Date.now() : Number.NEGATIVE_INFINITY;
  useProject.setState({
    ...next,
    selection: next.selection.filter((path) => itemPathOf(next.design, path) === path),
    past: continues ? state.past : [...state.past.slice(1 - maxSteps), stepOf(state, label)],
    future: [],
  });
}

/**
 * Changes the design, as one undo step. The recipe changes a draft in place, and may return the paths to select.
 * While the text does not parse, nothing is changed: mending the text would silently undo it.
 */
export function edit(label: string, recipe: (design: Design) => unknown): void {
  const state = useProject.getState();
  if (state.draftText !== undefined) return;
  let { selection } = state;
  const design = produce(state.design, (draft) => {
    const chosen = recipe(draft);
    if (Array.isArray(chosen)) selection = chosen;
  });
  commit(label, { design, draftText: undefined, selection });
}

/** A drag. The design follows it, and all of it is one undo step. */
export interface Gesture {
  /** Each recipe starts from the design as it was before the gesture. */
  update(recipe: (design: Design) => unknown): void;
  cancel(): void;
}

export function beginGesture(label: string): Gesture {
  const { design, past, future, selection, draftText } = useProject.getState();
  const withStep = [...past.slice(1 - maxSteps), stepOf({ design, selection }, label)];
  let latest = design;
  function show(next: Design): void {
    // Undo, or another edit, has ended the gesture.
    if (draftText !== undefined || useProject.getState().design !== latest) return;
    latest = next;
    lastTypedAt = Number.NEGATIVE_INFINITY;
    useProject.setState(next === design ? { design, past, future } : { design: next, past: withStep, future: [] });
  }
  return { update: (recipe) => show(produce(design, (draft) => void recipe(draft))), cancel: () => show(design) };
}

/** The design in a text, or why there is none. */
export function parseText(text: string): { design?: Design; diagnostics: Diagnostic[] } {
  try {
    return { design: readDesignJson(text), diagnostics: [] };
  } catch (error) {
    if (error instanceof Refusal) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** Takes the design from its text, or keeps the text as a draft. */
export function editText(text: string): void {
  const { design, selection } = useProject.getState();
  const parsed = parseText(text).design;
  const typed = parsed && withHiddenFiles(parsed, design);
  commit(typingLabel, { design: typed ?? design, draftText: parsed ? undefined : text, selection });
}

export function discardDraft(): void {
  const { design, selection } = useProject.getState();
  commit('Discard text', { design, draftText: undefined, selection });
}

/**
 * After `sent` has been saved: takes in what the file had from elsewhere. Where the user has edited the same part during
 * the save, its base stays the old one, so that the next save finds the conflict.
 */
export function markSaved(path: string, sent: Project, { base, theirs }: Saved): void {
  const before = useProject.getState();
  const withTheirs = (runs: RunRecord[]) => {
    if (theirs.runs.length === 0) return runs;
    const others = runs.filter(({ id }) => !theirs.runs.some((record) => record.id === id));
    return [...others, ...theirs.runs].sort((a, b) => Date.parse(a.finishedAt) - Date.parse(b.finishedAt));
  };
  const text = theirs.text && { design: freeze(theirs.text.design, true), draftText: theirs.text.draftText };
  const saved = {
    ...sent,
    ...text,
    ...(theirs.script && { script: theirs.script.script }),
    runs: withTheirs(sent.runs),
  };
  const keepsText = text && (before.design !== sent.design || before.draftText !== sent.draftText);
  const keepsScript = theirs.script && before.script !== sent.script;
  if (text && !keepsText) commit('Take the design in the file', { ...text, selection: before.selection });
  useProject.setState({
    saved,
    path,
    base: {
      ...base,
      ...(keepsText && { design: before.base?.design }),
      ...(keepsScript && { script: before.base?.script }),
    } as FileBase,
    runs: before.runs === sent.runs ? saved.runs : withTheirs(before.runs),
    script: theirs.script && !keepsScript ? saved.script : before.script,
  });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useProject.getState();
  const step = state[from].at(-1);
  if (!step) return;
  const { label, ...snapshot } = step;
  lastTypedAt = Number.NEGATIVE_INFINITY;
  useProject.setState({ ...snapshot, [from]: state[from].slice(0, -1), [to]: [...state[to], stepOf(state, label)] });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

export const select = (selection: readonly string[]): void => useProject.setState({ selection });

/** A click selects one item. With Ctrl, Cmd or Shift, it adds the item or takes it out. */
export function selectByClick(path: string | undefined, keys: Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey'>) {
  const { selection } = useProject.getState();
  const clicked = path === undefined ? [] : [path];
  if (!keys.ctrlKey && !keys.metaKey && !keys.shiftKey) select(clicked);
  else select([...clicked.filter((p) => !selection.includes(p)), ...selection.filter((p) => p !== path)]);
}
