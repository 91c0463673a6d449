// Writes the curls' coefficients, the CPML's state and the table of rows, as `kernels/curl.as.ts` reads them.
import type { FieldUpdate, Operator } from '../grid/operator.ts';
import { blockBytes, blockNodes } from './format.ts';
import { floatWord } from './memory-image.ts';
import type { Packing } from './packing.ts';
import { SequenceMap } from './sequence-map.ts';

/** Of one block and one field, for each axis along which it absorbs. */
const psiBytes = 2 * blockBytes;
const rowWords = 4;

/** Whether each line or cell along x (0), y or z absorbs. */
function absorbing({ electric, magnetic, mesh }: Operator, position: number): boolean[] {
  const [ofE, ofH] = [electric, magnetic].map(({ derivatives }) => derivatives[mesh.order[position]].gain);
  return Array.from(ofE, (gain, i) => gain !== 0 || ofH[i] !== 0);
}

function writeAcross({ operator, image }: Packing, position: number): number {
  const { electric, magnetic, mesh } = operator;
  const columns = [electric, magnetic]
    .map(({ derivatives }) => derivatives[mesh.order[position]])
    .flatMap(({ inverse, decay, gain }) => [inverse, decay, gain]);
  return image.write(
    absorbing(operator, position).flatMap((absorbs, i) => [
      ...columns.map((column) => floatWord(column[i])),
      Number(absorbs),
      0,
    ]),
  );
}

/** The longest stretch of blocks that do not absorb along x. */
function plainBlocks({ operator, fields }: Packing): [from: number, to: number] {
  const inX = absorbing(operator, 0);
  let best: [number, number] = [0, 0];
  for (let from = 0, block = 0; block < fields.blocks; block++) {
    if (inX.slice(block * blockNodes, (block + 1) * blockNodes).includes(true)) from = block + 1;
    else if (block + 1 - from > best[1] - best[0]) best = [from, block + 1];
  }
  return best;
}

/** Gives a function from a row to the address of its list of media, or 0 for a row of vacuum. */
function mediaWriter({ image, fields }: Packing, { samples, coefficients }: FieldUpdate): (row: number) => number {
  // Where there are poles, their pass has applied `keep` already.
  const keeps = Uint32Array.from(coefficients, ({ poles, keep }) => floatWord(poles ? 1 : keep));
  const drives = Uint32Array.from(coefficients, ({ drive }) => floatWord(drive));
  const one = floatWord(1);
  const words = new Uint32Array(6 * blockNodes);
  const blocks = new SequenceMap((ids) => {
    for (let i = 0; i < ids.length; i++) {
      const at = i + blockNodes * Math.floor(i / blockNodes);
      words[at] = keeps[ids[i]];
      words[at + blockNodes] = drives[ids[i]];
    }
    return words.every((word) => word === one) ? 0 : image.write(words, blockBytes);
  });
  const rows = new SequenceMap((_, row: number) => {
    const rowIds = samples.expandRow(row);
    const list = Array.from({ length: fields.blocks }, (_, block) =>
      blocks.get(fields.idsFrom(rowIds, block * blockNodes, blockNodes), undefined),
    );
    return list.some(Boolean) ? image.write(list) : 0;
  });
  return (row) => {
    const runs = samples.rows[row];
    return runs ? rows.get(runs, row) : 0;
  };
}

/** Writes every row's program, once all other parts have added theirs. Gives the address of the `Grid`. */
export function packGrid(packing: Packing, norms: number): number {
  const { operator, image, fields, programs } = packing;
  const [, height, depth] = operator.mesh.shape;
  const [plainFrom, plainTo] = plainBlocks(packing);
  const [inY, inZ] = [absorbing(operator, 1), absorbing(operator, 2)];
  const psiBytesOf = (row: number) =>
    psiBytes *
    (plainFrom - plainTo + fields.blocks * (1 + Number(inY[row % height]) + Number(inZ[Math.floor(row / height)])));
  let psiTotal = 0;
  for (let row = 0; row < height * depth; row++) psiTotal += 2 * psiBytesOf(row);
  let psi = image.reserve(psiTotal);

  const [mediaH, mediaE] = [operator.magnetic, operator.electric].map((update) => mediaWriter(packing, update));
  const writeProgram = (row: number) => image.write(programs.words(row, mediaH, mediaE(row)));
  const plainPrograms = new SequenceMap((_, row: number) => writeProgram(row));
  const table = new Uint32Array(rowWords * height * (depth + 2)).fill(fields.zeros);
  for (let row = 0, at = rowWords * height; row < height * depth; row++, at += rowWords) {
    table[at] = programs.isPlain(row) ? plainPrograms.get([mediaH(row), mediaE(row)], row) : writeProgram(row);
    table[at + 1] = fields.rowAddress(row, 'electric');
    table[at + 2] = psi;
    table[at + 3] = psi + psiBytesOf(row);
    psi += 2 * psiBytesOf(row);
  }
  const x = operator.mesh.axes[operator.mesh.order[0]];
  const widths = Array.from({ length: fields.blocks * blockNodes }, (_, i) => floatWord(x.primal(i)));
  const planeBytes = 4 * rowWords * height;
  return image.write([
    ...[fields.rowBytes, plainFrom * blockBytes, plainTo * blockBytes],
    ...[image.write(table) + planeBytes, planeBytes],
    ...[fields.alongRow, writeAcross(packing, 1), writeAcross(packing, 2)],
    ...[image.write(widths), norms],
  ]);
}
