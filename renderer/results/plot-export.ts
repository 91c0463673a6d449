// A plot as a file that stands alone: in the colours on screen, and without the pointer's read-out.
import { formatCell } from '../../solver/formats/csv.ts';
import type { Table } from '../report/charts/plot-tools.ts';

/** Pixels in a PNG for each one on screen. */
const pngDensity = 3;

export function svgFile(svg: SVGSVGElement): Blob {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const style = getComputedStyle(svg);
  for (const readout of copy.querySelectorAll('.plot-readout')) readout.remove();
  for (const name of ['tabindex', 'cursor']) copy.removeAttribute(name);
  copy.setAttribute('font-family', 'Inter, system-ui, Helvetica, Arial, sans-serif');
  copy.insertAdjacentHTML('afterbegin', '<rect width="100%" height="100%" fill="var(--surface)"/>');
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    for (const name of ['fill', 'stroke']) {
      const variable = element.getAttribute(name)?.match(/^var\((.*)\)$/)?.[1];
      if (variable) element.setAttribute(name, style.getPropertyValue(variable).trim());
    }
  }
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: 'image/svg+xml' });
}

export async function pngFile(svg: SVGSVGElement): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svgFile(svg)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(pngDensity * image.width, pngDensity * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** The byte-order mark tells a spreadsheet that Ω and θ are in UTF-8. */
export const csvFile = (table: Table): Blob =>
  new Blob(['\uFEFF', ...table.map((row) => `${row.map(formatCell).join(',')}\r\n`)], { type: 'text/csv' });
