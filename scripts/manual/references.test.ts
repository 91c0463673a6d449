// What the pages point to exists, and what exists is in the pages.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designSchema, objectSchema, outputSchema } from '../../solver/model/design/schema.ts';
import { materialLibrary } from '../../solver/model/materials/library.ts';
import { projectFiles } from '../project-files.ts';
import { root } from '../run-script.ts';
import { checkCommand, commandsIn, idleProgram, manifest } from './commands.fixture.ts';
import { pages } from './pages.ts';

const pageAt = (path) => pages.find((page) => page.path === path);

const linksOf = ({ path, targets }) =>
  targets
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [file, anchor] = decodeURIComponent(target).split('#');
      return { target, anchor, path: file ? posix.join(posix.dirname(path), file) : path };
    });

describe.for(pages)('$path', (page) => {
  test('has no dead link, anchor or image', () => {
    const isDead = ({ path, anchor }) =>
      !existsSync(join(root, path)) || (anchor && !pageAt(path)?.anchors.includes(anchor));
    expect(
      linksOf(page)
        .filter(isDead)
        .map(({ target }) => target),
    ).toEqual([]);
  });

  test('names only files that exist', () => {
    const paths = page.spans.filter((span) =>
      /^(docs|e2e|electron|renderer|resources|scripts|solver)\/[\w./-]*$/.test(span),
    );
    expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });

  test('gives only commands, options and scripts that exist', () => {
    const check = (text, options) => {
      for (const words of commandsIn(text))
        expect.soft(() => checkCommand(words, options), words.join(' ')).not.toThrow();
    };
    // The commands of a page that changes the source are run on the changed copy.
    const isChanged = page.blocks.some(({ language }) => language === 'diff');
    for (const { language, text } of page.blocks) if (language === 'sh' && !isChanged) check(text);
    for (const span of page.spans)
      if (/^(\w+=\S+ )*(fieldwright|npm|node) /.test(span)) check(span, { isPartial: true });
  });
});

test.for([
  'fieldwright solve a.json',
  'fieldwright run a.json --fast',
  'fieldwright run a.json --accuracy best',
  'npm start -- convert a.json',
  'npm run lints',
  'npm run validate -- no-such-file',
  'npm run bench -- no-such-row',
])('`%s` would be caught', (line) => expect(() => checkCommand(commandsIn(line)[0])).toThrow());

describe('the manual has', () => {
  const code = pages.flatMap(({ spans, blocks }) => [...spans, ...blocks.map(({ text }) => text)]);
  const missing = (names, among = code) =>
    names.filter((name) => !among.some((span) => span.split(/[^\w:-]+/).includes(name)));

  test('every page in the README, and every picture on a page', () => {
    const linked = (from) => from.flatMap(linksOf).map(({ path }) => path);
    const pictures = projectFiles('docs/images/*');
    const [readme, ...others] = pages;
    expect(others.map(({ path }) => path).filter((path) => !linked([readme]).includes(path))).toEqual([]);
    expect(pictures.filter((path) => !linked(pages).includes(path))).toEqual([]);
  });

  test('every command and option of the command line', () => {
    const { commands } = idleProgram();
    const options = commands.flatMap((command) =>
      command.options.filter(({ hidden }) => !hidden).map(({ long }) => long),
    );
    const shown = commands.filter((command) => !command._hidden).map((command) => command.name());
    expect(missing(shown, pageAt('docs/command-line.md').spans)).toEqual([]);
    expect(missing([...new Set(options)])).toEqual([]);
  });

  test('every script of package.json that npm does not run by itself', () => {
    const scripts = Object.keys(manifest.scripts).filter((name) => !/^(pre|post)/.test(name));
    expect(missing(scripts)).toEqual([]);
  });

  test('every key, object, output and material of the design format', () => {
    const types = [objectSchema, outputSchema].flatMap(({ options }) => options.map(({ shape }) => shape.type.value));
    expect(missing([...Object.keys(designSchema.shape), ...types, ...Object.keys(materialLibrary)])).toEqual([]);
  });
});
