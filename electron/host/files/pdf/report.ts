// The HTML report set as a PDF, with its text as text and its plots as vectors. Whatever a section is made of
// (headings, paragraphs, lists, tables and SVG) appears in both, with nothing to add here.
import { parseDocument } from 'htmlparser2';
import drawSvg from 'svg-to-pdfkit';
import { colourReader, type Element, findAll, hasClass, isElement, type Node, plainSvg, textOf } from './markup.ts';
import { type Block, margin, Paper, type TextStyle } from './paper.ts';
import { tableBlocks } from './table.ts';

const leading = 1.42;
const plotGap = 6;
const body: TextStyle = { size: 9 };
const small: TextStyle = { size: 7.8, colour: 'var(--text-muted)' };
const headings: Record<string, TextStyle & { above: number }> = {
  h1: { size: 19, isBold: true, above: 0 },
  h2: { size: 12.5, isBold: true, above: 12 },
  h3: { size: 9, isBold: true, colour: 'var(--accent)', above: 5 },
};
const inlineNames = ['b', 'i', 'em', 'strong', 'span', 'code', 'sub', 'sup', 'br', 'a'];

const space = (height: number, keepsWithNext = false): Block => ({ height, keepsWithNext, draw() {} });

function textBlocks(paper: Paper, text: string, style: TextStyle, indent = 0): Block[] {
  const width = paper.width - 2 * indent;
  return paper.wrap(text, width, style).map((line, i, { length }) => ({
    height: style.size * leading,
    keepsWithNext: length > 1 && (i === 0 || i === length - 2),
    draw: (top) => paper.write(line, margin + indent, top + 1, width, style),
  }));
}

function headingBlocks(paper: Paper, heading: Element): Block[] {
  const style = headings[heading.name] ?? headings.h3;
  const text = textOf(heading);
  const bookmark: Block = {
    ...space(style.above),
    startsPage: hasClass(heading, 'configuration'),
    draw: () => heading.name !== 'h3' && paper.doc.outline.addItem(text),
  };
  return [bookmark, ...textBlocks(paper, text, style), space(2)].map((block) => ({ ...block, keepsWithNext: true }));
}

const noticeBlocks = (paper: Paper, text: string, isGrave: boolean): Block[] =>
  [space(4, true), ...textBlocks(paper, text, { ...body, isBold: isGrave }, 9), space(4)].map((block) => ({
    ...block,
    draw(top) {
      paper.fill(margin, top, paper.width, block.height + 0.3, isGrave ? '#fdecef' : '#fdf6e3');
      paper.fill(margin, top, 2, block.height + 0.3, isGrave ? 'var(--port)' : 'var(--warning)');
      block.draw(top);
    },
  }));

function plotBlocks(paper: Paper, plots: Element[], columns: number): Block[] {
  const { doc } = paper;
  const width = (paper.width - plotGap * (columns - 1)) / columns;
  const heightOf = ({ attribs }: Element) => (width * Number(attribs.height)) / Number(attribs.width);
  return [...Map.groupBy(plots, (_, i) => Math.floor(i / columns)).values()].map((row) => ({
    height: Math.max(...row.map(heightOf)) + plotGap,
    draw(top) {
      for (const [i, plot] of row.entries()) {
        const [left, height] = [margin + i * (width + plotGap), heightOf(plot)];
        doc
          .save()
          .translate(left, top)
          .scale(width / Number(plot.attribs.width));
        drawSvg(doc, plainSvg(plot, paper.colourOf), 0, 0, {
          assumePt: true,
          fontCallback: (_, isBold) => (isBold ? 'bold' : 'regular'),
          warningCallback() {},
        });
        doc.restore().roundedRect(left, top, width, height, 3).lineWidth(0.5).stroke(paper.colourOf('var(--grid)'));
      }
    },
  }));
}

const keptWithNext = (blocks: Block[]): Block[] =>
  blocks.map((block, i) => (i === blocks.length - 1 ? { ...block, keepsWithNext: true } : block));

const isCaption = (node?: Node) =>
  node && isElement(node) && (node.name === 'figcaption' || (node.name === 'p' && hasClass(node, 'muted')));

function blocksOf(paper: Paper, node: Node): Block[] {
  if (!isElement(node)) return textOf(node).trim() ? textBlocks(paper, textOf(node), body) : [];
  const { name, children } = node;
  const inner = () =>
    children.flatMap((child, i) =>
      isCaption(children[i + 1]) ? keptWithNext(blocksOf(paper, child)) : blocksOf(paper, child),
    );
  if (/^h\d$/.test(name)) return headingBlocks(paper, node);
  if (name === 'svg') return plotBlocks(paper, [node], 1);
  if (hasClass(node, 'plots')) {
    const others = children.filter((child) => findAll([child], 'svg').length === 0);
    const columns = hasClass(node, 'one') ? 1 : hasClass(node, 'three') ? 3 : 2;
    return [
      ...plotBlocks(paper, findAll(children, 'svg'), columns),
      ...others.flatMap((child) => blocksOf(paper, child)),
    ];
  }
  if (name === 'table') {
    const caption = findAll(children, 'caption').flatMap((each) => [
      space(3, true),
      ...textBlocks(paper, textOf(each), small),
    ]);
    return [...keptWithNext(tableBlocks(paper, node)), ...caption, space(8)];
  }
  if (hasClass(node, 'remarks')) return keptWithNext(inner());
  if (name === 'header') {
    return [...inner(), { height: 8, draw: (top) => paper.fill(margin, top, paper.width, 1.4, 'var(--accent)') }];
  }
  if (hasClass(node, 'notice')) return [...noticeBlocks(paper, textOf(node), hasClass(node, 'is-grave')), space(5)];
  if (children.some((child) => isElement(child) && !inlineNames.includes(child.name))) return inner();
  const isSmall = name === 'figcaption' || hasClass(node, 'muted');
  const style = isSmall ? small : hasClass(node, 'is-warning') ? { ...body, colour: 'var(--warning)' } : body;
  return textOf(node).trim() ? [...textBlocks(paper, textOf(node), style), space(4)] : [];
}

export function pdfOfReport(html: string, creator: string): Promise<Uint8Array> {
  const { children } = parseDocument(html, { xmlMode: true });
  const [title, stylesheet] = ['title', 'style'].map((name) => textOf(findAll(children, name)[0]));
  const paper = new Paper({ Title: title, Creator: creator }, colourReader(stylesheet));
  paper.flow(findAll(children, 'body').flatMap((each) => blocksOf(paper, each)));
  return paper.finish(`${creator} · ${title}`);
}
