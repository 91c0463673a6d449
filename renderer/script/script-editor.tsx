// The script's text, in Monaco.
import { type Ref, useEffect, useImperativeHandle, useRef } from 'react';
import { useProject } from '../state/project.ts';
import { useWorkspace } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { applyTheme, createEditor, monaco } from './monaco.ts';
import { currentScript, useScriptRun } from './script-run.ts';
import { lineOf } from './text-spans.ts';
import './typescript.ts';

export interface ScriptEditorHandle {
  goTo(line: number): void;
}

function markFaults(model: monaco.editor.ITextModel): void {
  const markers = useScriptRun.getState().diagnostics.flatMap(({ path, message }) => {
    const line = lineOf(path);
    if (line === undefined || line > model.getLineCount()) return [];
    const range = new monaco.Range(
      line,
      model.getLineFirstNonWhitespaceColumn(line),
      line,
      model.getLineMaxColumn(line),
    );
    return [{ ...range, message, severity: monaco.MarkerSeverity.Error }];
  });
  monaco.editor.setModelMarkers(model, 'run', markers);
}

export default function ScriptEditor({ ref }: { ref: Ref<ScriptEditorHandle> }) {
  const element = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneCodeEditor>(null);
  const theme = useWorkspace((state) => state.theme);
  useEffect(() => applyTheme(theme), [theme]);
  useEffect(() => {
    const model = monaco.editor.createModel(currentScript(), 'typescript', monaco.Uri.file('script.ts'));
    const created = createEditor(element.current as HTMLElement, model, 'Script');
    editor.current = created;
    created.onDidFocusEditorText(endTool);
    model.onDidChangeContent(({ isFlush }) => {
      // The last run's faults are about the text as it was.
      monaco.editor.setModelMarkers(model, 'run', []);
      if (!isFlush) useProject.setState({ script: model.getValue() });
    });
    const subscriptions = [
      useProject.subscribe((state, before) => {
        // A save may bring in the script that another window has saved.
        const isFromFile = state.script !== before.script && state.script !== model.getValue();
        if (state.generation !== before.generation || isFromFile) model.setValue(currentScript());
      }),
      useScriptRun.subscribe(() => markFaults(model)),
    ];
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      created.dispose();
      model.dispose();
    };
  }, []);
  useImperativeHandle(ref, () => ({
    goTo(lineNumber) {
      editor.current?.setPosition({ lineNumber, column: 1 });
      editor.current?.revealLineInCenter(lineNumber);
      editor.current?.focus();
    },
  }));
  return <div ref={element} className="script-editor" />;
}
