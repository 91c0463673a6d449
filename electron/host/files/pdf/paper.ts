// A4 pages, filled from the top. Lengths are in points.
import { createRequire } from 'node:module';
import PDFDocument from 'pdfkit';

export interface TextStyle {
  size: number;
  colour?: string;
  isBold?: boolean;
  align?: 'left' | 'center' | 'right';
}

/** Something that is not split between pages. */
export interface Block {
  height: number;
  /** A heading, which stays with what follows. */
  keepsWithNext?: boolean;
  startsPage?: boolean;
  /** Drawn above it where it comes first on a page: a table's head. */
  repeated?: Block;
  draw(top: number): void;
}

export const margin = 46;
const footerHeight = 14;

/** DejaVu has Latin, Greek and Cyrillic letters, and the signs of mathematics. */
const fontFile = (variant: string) =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${variant}.ttf`);

export class Paper {
  readonly doc: PDFKit.PDFDocument;
  readonly width: number;
  /** Of what a page holds. */
  readonly height: number;
  readonly colourOf: (colour: string) => string;

  constructor(info: PDFKit.DocumentInfo, colourOf: (colour: string) => string) {
    this.doc = new PDFDocument({ size: 'A4', margin: 0, bufferPages: true, lang: 'en', displayTitle: true, info });
    this.doc.registerFont('regular', fontFile('')).registerFont('bold', fontFile('-Bold'));
    this.width = this.doc.page.width - 2 * margin;
    this.height = this.doc.page.height - 2 * margin - footerHeight;
    this.colourOf = colourOf;
  }

  widthOf(text: string, { size, isBold }: TextStyle): number {
    return this.doc.font(isBold ? 'bold' : 'regular', size).widthOfString(text);
  }

  /** Breaks at spaces, and within a word only where that is wider than a line. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const fits = (line: string) => this.widthOf(line.trimEnd(), style) <= width + 0.01;
    return text.split('\n').flatMap((paragraph) => {
      const lines = [''];
      for (const piece of paragraph.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
        if (lines.at(-1) === '' || fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
        else lines.push(piece);
      }
      return lines.map((line) => line.trimEnd());
    });
  }

  write(line: string, left: number, top: number, width: number, style: TextStyle): void {
    const spareWidth = width - this.widthOf(line, style);
    const x = left + spareWidth * { left: 0, center: 0.5, right: 1 }[style.align ?? 'left'];
    this.doc.fillColor(this.colourOf(style.colour ?? 'var(--text)')).text(line, x, top, { lineBreak: false });
  }

  fill(left: number, top: number, width: number, height: number, colour: string): void {
    this.doc.rect(left, top, width, height).fill(this.colourOf(colour));
  }

  flow(blocks: Block[]): void {
    let used = 0;
    const place = (block: Block) => {
      block.draw(margin + used);
      used += block.height;
    };
    for (const [i, block] of blocks.entries()) {
      let needed = block.height;
      for (let j = i; blocks[j].keepsWithNext && blocks[j + 1]; j++) needed += blocks[j + 1].height;
      const isFull = used + (needed > this.height ? block.height : needed) > this.height;
      if (used > 0 && (isFull || block.startsPage)) {
        this.doc.addPage();
        used = 0;
        if (block.repeated) place(block.repeated);
      }
      place(block);
    }
  }

  async finish(footer: string): Promise<Uint8Array> {
    const { doc, width } = this;
    const { count } = doc.bufferedPageRange();
    const style: TextStyle = { size: 7, colour: 'var(--text-muted)' };
    const top = doc.page.height - margin;
    for (let page = 0; page < count; page++) {
      doc.switchToPage(page);
      this.write(this.wrap(footer, width - 50, style)[0], margin, top, width, style);
      this.write(`${page + 1} / ${count}`, margin, top, width, { ...style, align: 'right' });
    }
    doc.end();
    const chunks: Buffer[] = [];
    for await (const chunk of doc) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  }
}
