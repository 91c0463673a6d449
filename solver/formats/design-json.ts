import { type ParseError, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { type Diagnostic, errorAt, Refusal } from '../model/diagnostic.ts';
import { limits } from '../model/limits.ts';
import { parseDesign } from '../model/parse.ts';
import type { Design } from '../model/schema.ts';

const lineWidth = 110;

const lineAt = (text: string, offset: number) => `line ${text.slice(0, offset).split(/\r\n|\r|\n/).length}`;

/** JSON.parse would keep the last of two equal keys and drop the other in silence. */
function checkKeysAndNesting(text: string): void {
  const open: Set<string>[] = [];
  const refuse = (offset: number, message: string) => {
    throw new Refusal([errorAt(lineAt(text, offset), message)]);
  };
  const begin = (offset: number) => {
    if (open.push(new Set()) > limits.design.nesting)
      refuse(offset, `Brackets are nested over ${limits.design.nesting} deep.`);
  };
  const end = () => void open.pop();
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, offset) {
      if (open.at(-1)?.has(key)) refuse(offset, `The key '${key}' is given twice. Remove one.`);
      open.at(-1)?.add(key);
    },
  });
}

function syntaxError(text: string): Diagnostic {
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  const { error, offset, length } = errors[0] ?? { error: 1, offset: 0, length: 1 };
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
    .replace(' token', '');
  const found = text.slice(offset, offset + Math.min(length, 30));
  return errorAt(lineAt(text, offset), `This is not valid JSON: ${cause} at ${found ? `'${found}'` : 'the end'}.`);
}

/** Throws a `Refusal` that names the line of a syntax error, or the place of a wrong structure. */
export function readDesignJson(source: string): Design {
  const text = source.replace(/^\ufeff/, '');
  checkKeysAndNesting(text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Refusal([syntaxError(text)]);
  }
  return parseDesign(json);
}

function layOut(value: unknown, indent: string, taken: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value).flatMap(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return item === undefined ? [] : [label + layOut(item, inner, inner.length + label.length)];
  });
  if (parts.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (indent !== '' && taken + line.length <= lineWidth && !line.includes('\n')) return line;
  return `${isList ? '[' : '{'}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

/** JSON for people: whatever fits on a line, such as a point, stays on one. */
export const writeDesignJson = (design: Design): string => `${layOut(design, '', 0)}\n`;
