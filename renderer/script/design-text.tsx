// The design as JSON. Edits flow both ways.
import { useEffect, useRef, useState } from 'react';
import { writeDesignJson } from '../../solver/formats/design-json.ts';
import { withoutFiles } from '../editing/hidden-files.ts';
import type { Problem } from '../state/problems.ts';
import { editText, useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { applyTheme, createEditor, monaco } from './monaco.ts';
import { changedSpan, type Span, spanFinder } from './text-spans.ts';

const severities = { error: monaco.MarkerSeverity.Error, warning: monaco.MarkerSeverity.Warning };

class TextEditor {
  private readonly model = monaco.editor.createModel('', 'json');
  private readonly editor: monaco.editor.IStandaloneCodeEditor;
  /** The state of the project that the text stands for. */
  private shown?: ReturnType<typeof useProject.getState>;
  private isFollowing = false;

  constructor(element: HTMLElement) {
    this.editor = createEditor(element, this.model, 'Design text');
    this.editor.onDidFocusEditorText(endTool);
    this.model.onDidChangeContent(() => {
      if (this.isFollowing) return;
      editText(this.model.getValue());
      this.shown = useProject.getState();
    });
  }

  /** Rewrites the text, unless it is the text that made the project what it is. */
  follow(): void {
    const [state, before] = [useProject.getState(), this.shown];
    if (state.design === before?.design && state.draftText === before.draftText) return;
    const text = state.draftText ?? writeDesignJson(withoutFiles(state.design));
    this.shown = state;
    this.isFollowing = true;
    if (state.generation === before?.generation) {
      const change = changedSpan(this.model.getValue(), text);
      this.model.pushStackElement();
      this.model.pushEditOperations(null, [{ range: this.rangeOf(change), text: change.text }], () => null);
      this.model.pushStackElement();
    } else {
      this.model.setValue(text);
    }
    this.isFollowing = false;
  }

  mark(problems: readonly Problem[]): void {
    const find = spanFinder(this.model.getValue());
    const markers = problems.flatMap(({ severity, message, path, source }) =>
      severity === 'info' || source === 'file'
        ? []
        : [{ ...this.rangeOf(find(path)), message, severity: severities[severity] }],
    );
    monaco.editor.setModelMarkers(this.model, 'design', markers);
  }

  goTo(path: string): void {
    const start = this.rangeOf(spanFinder(this.model.getValue())(path)).getStartPosition();
    this.editor.setPosition(start);
    this.editor.revealPositionInCenter(start);
    this.editor.focus();
  }

  dispose(): void {
    this.editor.dispose();
    this.model.dispose();
  }

  private rangeOf({ start, end }: Span): monaco.Range {
    return monaco.Range.fromPositions(this.model.getPositionAt(start), this.model.getPositionAt(end));
  }
}

export default function DesignText({ problems, isShown }: { problems: readonly Problem[]; isShown: boolean }) {
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<TextEditor>();
  const theme = useWorkspace((state) => state.theme);
  useEffect(() => applyTheme(theme), [theme]);
  useEffect(() => {
    const created = element.current ? new TextEditor(element.current) : undefined;
    setEditor(created);
    return () => created?.dispose();
  }, []);
  // Every change of the design makes a new list of problems. While hidden, the text costs an edit nothing.
  useEffect(() => {
    if (!isShown) return;
    editor?.follow();
    editor?.mark(problems);
  }, [editor, problems, isShown]);

  const blocker = problems.find(({ source }) => source === 'draft');
  return (
    <div className="design-text">
      <div ref={element} />
      {blocker && (
        <button type="button" onClick={() => editor?.goTo(blocker.path)}>
          <SeverityIcon severity="error" /> <code>{blocker.path}</code> {blocker.message}
        </button>
      )}
    </div>
  );
}
