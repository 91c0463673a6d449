// A table as rows that can go on to another page, under a copy of its head.
import { type Element, findAll, hasClass, textOf } from './markup.ts';
import { type Block, margin, type Paper, type TextStyle } from './paper.ts';

interface Cell {
  text: string;
  column: number;
  span: number;
  style: TextStyle;
}

const padding = 5;
const leading = 1.3;
/** A table of no more rows stays on one page. */
const maxKeptRows = 18;
/** Of a cell, which cannot be split between pages. */
const maxLines = 60;

function cellsOf(table: Element, row: Element, isHead: boolean): Cell[] {
  let column = 0;
  return findAll(row.children, 'th', 'td').map((cell) => {
    const span = Number(cell.attribs.colSpan ?? cell.attribs.colspan ?? 1);
    const isFigure = hasClass(table, 'result-table') && column > 0;
    const style: TextStyle = {
      size: hasClass(table, 'values') ? 7.5 : 8.2,
      isBold: isHead,
      align: cell.attribs.scope === 'colgroup' ? 'center' : isFigure ? 'right' : 'left',
      colour:
        /color:([^;]+)/.exec(cell.attribs.style ?? '')?.[1] ??
        (hasClass(cell, 'muted') ? 'var(--text-muted)' : undefined),
    };
    column += span;
    return { text: textOf(cell), column: column - span, span, style };
  });
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** Columns are alike where that fits. Otherwise narrow ones get what they need, and wide ones share the rest. */
function columnWidths(paper: Paper, cells: Cell[], isEven: boolean): number[] {
  const wanted: number[] = [];
  for (const { text, column, span, style } of cells) {
    const width = (paper.widthOf(text, style) + 2 * padding + 1) / span;
    for (let i = column; i < column + span; i++) wanted[i] = Math.max(wanted[i] ?? 0, width);
  }
  const first = Math.max(wanted[0], paper.width / Math.max(2.5, wanted.length));
  const even = wanted.map((_, i) => (i === 0 ? first : (paper.width - first) / (wanted.length - 1)));
  if (isEven && wanted.length > 1 && wanted.every((width, i) => width <= even[i])) return even;
  if (total(wanted) <= paper.width) return wanted.map((width) => width + (paper.width - total(wanted)) / wanted.length);
  let room = paper.width;
  const widths = [...wanted];
  for (const [done, i] of [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]).entries()) {
    widths[i] = Math.min(wanted[i], room / (wanted.length - done));
    room -= widths[i];
  }
  return widths;
}

export function tableBlocks(paper: Paper, table: Element): Block[] {
  const rowsIn = (isHead: boolean) =>
    findAll(table.children, 'thead', 'tr')
      .filter(({ name }) => (name === 'thead') === isHead)
      .flatMap((part) => findAll([part], 'tr'))
      .map((row) => cellsOf(table, row, isHead));
  const [head, body] = [rowsIn(true), rowsIn(false)];
  const widths = columnWidths(paper, [...head, ...body].flat(), hasClass(table, 'result-table'));

  function rowBlock(cells: Cell[], isHead: boolean): Block {
    const placed = cells.map(({ text, column, span, style }) => {
      const width = total(widths.slice(column, column + span)) - 2 * padding;
      const lines = paper.wrap(text, width, style);
      if (lines.length > maxLines) lines.splice(maxLines, Infinity, '…');
      return { lines, width, style, left: margin + padding + total(widths.slice(0, column)) };
    });
    const height = padding + Math.max(0, ...placed.map(({ lines, style }) => lines.length * style.size * leading));
    return {
      height,
      draw(top) {
        if (isHead) paper.fill(margin, top, paper.width, height, 'var(--surface-raised)');
        paper.fill(margin, top + height - 0.5, paper.width, 0.5, isHead ? 'var(--border)' : 'var(--grid)');
        for (const { lines, left, width, style } of placed) {
          for (const [i, line] of lines.entries())
            paper.write(line, left, top + 2.8 + i * style.size * leading, width, style);
        }
      },
    };
  }
  const heads = head.map((cells) => rowBlock(cells, true));
  const heights = heads.map(({ height }) => height);
  const repeated: Block = {
    height: total(heights),
    keepsWithNext: true,
    draw(top) {
      for (const [i, row] of heads.entries()) row.draw(top + total(heights.slice(0, i)));
    },
  };
  const isKept = (i: number) => i < body.length - 1 && (body.length <= maxKeptRows || i < 2);
  return [repeated, ...body.map((cells, i) => ({ ...rowBlock(cells, false), repeated, keepsWithNext: isKept(i) }))];
}
