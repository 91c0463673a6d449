import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { limits } from '../base/limits.ts';
import { parseDesign } from '../model/design/parse.ts';
import type { Design } from '../model/design/schema.ts';
import { refuseLine } from '../model/readers/lines.ts';

const lineWidth = 110;

const remedies: Record<string, string> = {
  InvalidCommentToken: "Remove it, or put it in 'notes'.",
  PropertyNameExpected: 'Put a key in double quotes, and no comma after the last one.',
  ValueExpected: 'Give a value, and no comma after the last one.',
  CommaExpected: 'Put a comma between values.',
  InvalidSymbol: 'Put text and expressions in plain double quotes.',
  InvalidEscapeCharacter: 'Write a backslash twice, or use / in a path.',
};

function syntaxFault(code: string, found: string): string {
  const cause = code
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
    .replace(' token', '');
  const remedy = code === 'PropertyNameExpected' && /^\d/.test(found) ? 'Write decimals with a point.' : remedies[code];
  return `This is not valid JSON: ${cause} at ${found ? `'${found}'` : 'the end'}. ${remedy ?? 'Check the brackets and quotes before it.'}`;
}

/** Stops at the first fault. JSON.parse gives no line, and would keep the last of two equal keys in silence. */
function checkSyntax(text: string): void {
  const { nesting, values } = limits.design;
  const open: Set<string>[] = [];
  let count = 0;
  const onValue = (line: number) => {
    if (++count > values)
      refuseLine(line + 1, `The design has over ${values} values. Use arrays, or import the shape as a mesh.`);
  };
  const begin = (_offset: number, _length: number, line: number) => {
    onValue(line);
    if (open.push(new Set()) > nesting) refuseLine(line + 1, `Brackets are nested over ${nesting} deep.`);
  };
  const end = () => void open.pop();
  const visitor: JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue: (_value, _offset, _length, line) => onValue(line),
    onObjectProperty(key, _offset, _length, line) {
      if (open.at(-1)?.has(key)) refuseLine(line + 1, `The key '${key.slice(0, 40)}' is given twice. Remove one.`);
      open.at(-1)?.add(key);
    },
    onError: (error, offset, length, line) =>
      refuseLine(line + 1, syntaxFault(printParseErrorCode(error), text.slice(offset, offset + Math.min(length, 30)))),
  };
  visit(text, visitor, { disallowComments: true });
}

/** Throws a `Refusal` that names the line of a syntax error, or the place of a wrong structure. */
export function readDesignJson(source: string): Design {
  const text = source.replace(/^\ufeff/, '');
  checkSyntax(text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuseLine(1, `This is not valid JSON: ${(error as Error).message}.`);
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
