// Reading the report's HTML, which is the one description of a report.
import type { parseDocument } from 'htmlparser2';

export type Node = ReturnType<typeof parseDocument>['children'][number];
export type Element = Extract<Node, { attribs: unknown }>;

export const isElement = (node: Node): node is Element => 'attribs' in node;
export const hasClass = (element: Element, name: string): boolean =>
  (element.attribs.class ?? '').split(' ').includes(name);

export function textOf(node: Node): string {
  if (isElement(node)) return node.name === 'br' ? '\n' : node.children.map(textOf).join('');
  return node.type === 'text' ? node.data.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ') : '';
}

/** The outermost elements of these names. */
export const findAll = (nodes: Node[], ...names: string[]): Element[] =>
  nodes.filter(isElement).flatMap((each) => (names.includes(each.name) ? [each] : findAll(each.children, ...names)));

/** Gives what a colour such as `var(--text)` stands for in a stylesheet. */
export function colourReader(stylesheet: string): (colour: string) => string {
  const known = new Map([...stylesheet.matchAll(/(--[\w-]+): *(#\w+)/g)].map(([, name, value]) => [name, value]));
  return (colour) => colour.replace(/var\((--[\w-]+)\)/g, (_, name) => known.get(name) ?? '#000');
}

const escaped = (text: string) => text.replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** A picture as svg-to-pdfkit can draw it: that knows neither CSS variables nor `paint-order`. */
export function plainSvg(node: Node, colourOf: (colour: string) => string): string {
  if (!isElement(node)) return escaped(textOf(node));
  if (node.name === 'title') return '';
  const content = node.children.map((child) => plainSvg(child, colourOf)).join('');
  const write = (attributes: Record<string, string>) => {
    const listed = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(colourOf(value))}"`);
    return `<${node.name}${listed.join('')}>${content}</${node.name}>`;
  };
  const { 'paint-order': order, ...attributes } = node.attribs;
  if (Number(attributes['font-weight']) >= 600) attributes['font-weight'] = 'bold';
  // PDFKit refuses a dash of no length, which is how beads are drawn.
  attributes['stroke-dasharray'] &&= attributes['stroke-dasharray'].replace(/^0 /, '0.01 ');
  return order ? write({ ...attributes, fill: 'none' }) + write({ ...attributes, stroke: 'none' }) : write(attributes);
}
