// The README and the pages under docs/, taken apart for the tests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Slugger from 'github-slugger';
import { marked, type Token } from 'marked';
import { projectFiles } from '../project-files.ts';
import { root } from '../run-script.ts';

/** A code block. The words after its language are `slow` or `prints`, or a name under which it is saved. */
export interface Block {
  language: string;
  words: string[];
  text: string;
}

export interface Page {
  /** From the project's root, with forward slashes. */
  path: string;
  text: string;
  anchors: string[];
  /** Of links and images. */
  targets: string[];
  blocks: Block[];
  /** The code within its sentences and tables. */
  spans: string[];
}

export function parsePage(path: string, text: string): Page {
  const page: Page = { path, text, anchors: [], targets: [], blocks: [], spans: [] };
  const slugger = new Slugger();
  marked.walkTokens(marked.lexer(text), (token: Token) => {
    if (token.type === 'heading') page.anchors.push(slugger.slug(token.text));
    else if (token.type === 'link' || token.type === 'image') page.targets.push(token.href);
    else if (token.type === 'codespan') page.spans.push(token.text);
    else if (token.type === 'code') {
      const [language, ...words] = (token.lang ?? '').split(/\s+/);
      const isShell = ['bash', 'shell'].includes(language) || (!language && /^(fieldwright|npm) /m.test(token.text));
      page.blocks.push({ language: isShell ? 'sh' : language, words, text: token.text });
    }
  });
  return page;
}

export const pages: Page[] = ['README.md', ...projectFiles('docs/**/*.md')].map((path) =>
  parsePage(path, readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n')),
);
