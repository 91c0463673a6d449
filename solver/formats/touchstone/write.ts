// Touchstone. Version 1 is the default, as every tool reads it rightly, while some pass over version 2's [Reference].

import { errorAt, Refusal } from '../../base/diagnostic.ts';
import { formatFrequency } from '../../base/format.ts';
import { abs, type Complex } from '../../linalg/complex.ts';
import { decibels } from '../../post/sweep.ts';
import { fromScattering, type Matrix, type Network, renormalised } from './network.ts';
import type { TouchstoneStyle } from './style.ts';

const pairsPerLine = 4;

/** A line break in a name would end the comment, and turn the rest into data. */
const comment = (text: string) => `! ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')}`;

const degrees = ([re, im]: Complex) => (Math.atan2(im, re) * 180) / Math.PI;
const pairFormats = {
  RI: (value: Complex) => value,
  MA: (value: Complex) => [abs(value), degrees(value)],
  DB: (value: Complex) => [decibels(value), degrees(value)],
};

const formatNumbers = (values: number[]) => values.map((value) => value.toExponential(11).padStart(18)).join(' ');

/** A two-port takes one line, by columns. Any other matrix goes by rows, each beginning a line. */
function matrixLines(s: Matrix): Complex[][] {
  if (s.length === 2) return [[s[0][0], s[1][0], s[0][1], s[1][1]]];
  return s.flatMap((row) =>
    Array.from({ length: Math.ceil(row.length / pairsPerLine) }, (_, i) =>
      row.slice(i * pairsPerLine, (i + 1) * pairsPerLine),
    ),
  );
}

/** What must be said of a file whose values are not against the network's own references. */
export function renormalisingNote({ references }: Pick<Network, 'references'>, style: TouchstoneStyle) {
  if (style.version === '2' || new Set(references).size < 2) return undefined;
  return `Renormalised to ${references[0]} ohm at every port, from ${references.join(', ')} ohm. Touchstone 2 keeps each port's own.`;
}

/** Throws a `Refusal` for a network without ports, or without the parameters that are asked for. */
export function writeTouchstone(network: Network, comments: string[], style: TouchstoneStyle = {}): string {
  const { frequencies, names, references, noise } = network;
  const { parameter = 'S', format = 'RI' } = style;
  const isVersion2 = style.version === '2';
  const refuse = (message: string): never => {
    throw new Refusal([errorAt('ports', message)]);
  };
  if (references.length === 0) refuse('Touchstone holds S-parameters, and this run has no ports. Add one.');
  const written = isVersion2 ? references : references.map(() => references[0]);

  function matrixAt(i: number): Matrix {
    try {
      const s = renormalised(network.s[i], references, written);
      return fromScattering(s, parameter, isVersion2 ? written : written.map(() => 1));
    } catch {
      return refuse(
        `The network has no ${parameter}-parameters at ${formatFrequency(frequencies[i])}. Write S in version 2.`,
      );
    }
  }
  const width = frequencies.reduce((max, frequency) => Math.max(max, String(frequency).length), 0);
  const line = (label: string, values: number[]) => `${label.padEnd(width)} ${formatNumbers(values)}`;
  const data = frequencies.flatMap((frequency, i) =>
    matrixLines(matrixAt(i)).map((pairs, j) =>
      line(j === 0 ? String(frequency) : '', pairs.flatMap(pairFormats[format])),
    ),
  );
  const noiseData = noise.map(({ frequency, minNoiseFigure, optimumReflection, noiseResistance }) =>
    line(String(frequency), [
      minNoiseFigure,
      ...pairFormats.MA(optimumReflection),
      noiseResistance / (isVersion2 ? 1 : references[0]),
    ]),
  );
  const note = renormalisingNote(network, style);
  const heading = [...comments, ...(note ? [note] : [])].map(comment);
  const options = [
    `# Hz ${parameter} ${format} R ${references[0]}`,
    ...names.map((name, i) => comment(`Port[${i + 1}] = ${name}`)),
  ];
  if (!isVersion2) return [...heading, ...options, ...data, ...noiseData, ''].join('\n');
  const keywords = [
    `[Number of Ports] ${references.length}`,
    references.length === 2 && '[Two-Port Data Order] 21_12',
    `[Number of Frequencies] ${frequencies.length}`,
    noise.length > 0 && `[Number of Noise Frequencies] ${noise.length}`,
    new Set(references).size > 1 && `[Reference] ${references.join(' ')}`,
    '[Network Data]',
  ].filter(Boolean);
  const noiseBlock = noise.length > 0 ? ['[Noise Data]', ...noiseData] : [];
  // Port names follow the count, as some readers need it first.
  const head = [...heading, '[Version] 2.0', options[0], keywords[0], ...options.slice(1), ...keywords.slice(1)];
  return [...head, ...data, ...noiseBlock, '[End]', ''].join('\n');
}
