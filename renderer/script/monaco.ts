// Monaco with only the features that designs and scripts need, bundled so that it works offline.
import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/parameterHints/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { z } from 'zod';
import { designSchema } from '../../solver/model/design/schema.ts';
import type { Theme } from '../state/workspace.ts';

export const languageWorkers: Record<string, new () => Worker> = { json: JsonWorker };

self.MonacoEnvironment = { getWorker: (_, label) => new (languageWorkers[label] ?? EditorWorker)() };

// The schema serves completion and hovers. Markers come from the design's own diagnostics, which give remedies.
jsonDefaults.setDiagnosticsOptions({
  validate: false,
  schemas: [
    { uri: 'fieldwright:design', fileMatch: ['*'], schema: z.toJSONSchema(designSchema, { target: 'draft-7' }) },
  ],
});

export function applyTheme(theme: Theme): void {
  const style = getComputedStyle(document.documentElement);
  // Monaco takes no short forms such as #fff, which the build makes of the style sheet's colours.
  const colour = (name: string) => style.getPropertyValue(name).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  monaco.editor.defineTheme('fieldwright', {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: [],
    colors: { 'editor.background': colour('--surface'), 'editorLineNumber.foreground': colour('--text-muted') },
  });
  monaco.editor.setTheme('fieldwright');
}

export function createEditor(element: HTMLElement, model: monaco.editor.ITextModel, name: string) {
  model.updateOptions({ tabSize: 2 });
  return monaco.editor.create(element, {
    model,
    ariaLabel: `${name}. Ctrl+M lets Tab leave the editor.`,
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: getComputedStyle(element).getPropertyValue('--font-mono'),
    fontSize: 12,
    lineNumbersMinChars: 4,
    minimap: { enabled: false },
    padding: { top: 6 },
    quickSuggestions: { strings: true, other: true },
    scrollBeyondLastLine: false,
    suggestLineHeight: 22,
    wordBasedSuggestions: 'off',
    wordWrap: 'on',
    wrappingIndent: 'indent',
  });
}

export { monaco };
