import { c0 } from '../../base/constants.ts';
import { type Diagnostic, infoAt, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { distance, perAxis, type Vec3 } from '../../geometry/vector.ts';
import type { Design, DesignLoad, DesignObject, DesignPort, Quantity } from '../../model/design/schema.ts';
import { linePath, refuseLine, tidy } from '../../model/readers/lines.ts';
import { checkFieldCount, numberIn, type Row, splitSections, wholeNumberIn } from './sections.ts';
import { type MmanaWire, type Pulse, readPulse, readSegmentation, readWires } from './wires.ts';

export interface MmanaImport {
  design: Design;
  diagnostics: Diagnostic[];
  /** The file's line for a path in the design, such as `objects[3]`. */
  sourceLines: Record<string, number>;
}

/** By MMANA's list: no loss, then wire and pipe of each metal. */
const metals = ['pec', 'copper', 'copper', 'aluminium', 'aluminium', 'iron', 'iron'];
const iron = { sigma: 1e7, muR: 150 };
/** MMANA keeps the soil among its own settings, not in the file. This is average ground. */
const soil = { epsR: 13, sigma: 0.005 };

function readSetting(given: Row | undefined, diagnostics: Diagnostic[]) {
  const row = given ?? { line: 1, fields: [] };
  const warn = (message: string) => diagnostics.push(warningAt(linePath(row.line), message));
  checkFieldCount(row, 7, 'The line of ground, height and material');
  if (!given) warn('The file ends before its ground and material, so these are lossless wires in free space.');
  const kind = wholeNumberIn(row, 0, 'the ground', [0, 2], 0);
  const grounds: Design['ground'][] = [undefined, { type: 'perfect' }, { type: 'real', ...soil, method: 'mininec' }];
  if (kind === 2)
    warn(`An MMANA file does not hold its soil. Average ground is used: εr ${soil.epsR}, ${soil.sigma} S/m.`);
  const material = metals[wholeNumberIn(row, 2, 'the material', [0, 99], 0)];
  if (!material) warn("The wires are of a user's own metal, which the file does not hold. Copper is used: change it.");
  if (numberIn(row, 6, 'X', 0) !== 0) warn('The reference impedance has a reactance, which is left out.');
  const [height, impedance] = [numberIn(row, 1, 'the height', 0), numberIn(row, 3, 'the reference impedance', 50)];
  return { ground: grounds[kind], height: kind > 0 ? height : 0, material: material ?? 'copper', impedance };
}

/** After the number of wires may come the counts and spacings of a stack, across (y) and up (z). */
function readStack(head: Row, objectCount: number, diagnostics: Diagnostic[]): Vec3[] {
  const [across, up] = [1, 2].map((index) => wholeNumberIn(head, index, 'the size of the stack', [0, 64], 1) || 1);
  const [apart, above] = [3, 4].map((index) => numberIn(head, index, 'the spacing of the stack', 0));
  if (across * up * objectCount > limits.mmana.stackedWires)
    refuseLine(head.line, `The file comes to over ${limits.mmana.stackedWires} wires. Use fewer.`);
  if (across * up > 1) {
    const message = `The stack of ${across} across and ${up} high is centred on the antenna's place and fed in phase.`;
    diagnostics.push(warningAt(linePath(head.line), `${message} Over a ground, check its height.`));
  }
  const offset = (i: number, count: number, spacing: number) => (i - (count - 1) / 2) * spacing;
  return Array.from({ length: across * up }, (_, i) => [
    0,
    offset(i % across, across, apart),
    offset(Math.floor(i / across), up, above),
  ]);
}

/** Type 0 is L in µH, C in pF and Q, a trap if it has both. Type 1 is R + jX. */
function readCircuit(row: Row, frequency: number) {
  const type = wholeNumberIn(row, 1, 'the type of load', [0, 2]);
  if (type === 2) refuseLine(row.line, 'A load in Laplace form is not supported. Give it as LC or as R + jX.');
  checkFieldCount(row, 5, 'The load');
  if (type === 1) return { r: numberIn(row, 2, 'R'), x: numberIn(row, 3, 'X', 0) };
  const [l, c, q] = [
    tidy(1e-6 * numberIn(row, 2, 'L')),
    tidy(1e-12 * numberIn(row, 3, 'C', 0)),
    numberIn(row, 4, 'Q', 0),
  ];
  if (c === 0) return { l, ...(q !== 0 && { q }) };
  if (l === 0) return { c, ...(q !== 0 && { r: tidy(1 / (2 * Math.PI * frequency * c * q)) }) };
  return { topology: 'trap' as const, l, c, ...(q !== 0 && { q }) };
}

const nameOf = (wires: readonly MmanaWire[], wire: number, tube: number, copy: number) =>
  `wire${wire + 1}${wires[wire].tubes.length > 1 ? `.${tube + 1}` : ''}${copy > 0 ? `-${copy + 1}` : ''}`;

function siteOf(wires: readonly MmanaWire[], { wire, along, width }: Pulse, copy: number) {
  const { tubes } = wires[wire];
  const tube = Math.max(
    0,
    tubes.findLastIndex(({ from }) => from <= along),
  );
  const { from, to } = tubes[tube];
  const at = tidy(Math.max(0, Math.min(1, (along - from) / (to - from))));
  return {
    type: 'wire' as const,
    wire: nameOf(wires, wire, tube, copy),
    at,
    ...(width && { gap: tidy(Math.min(width, to - from)) }),
  };
}

/** Reads an MMANA or MMANA-GAL file as a design, called `name` if it has no title. Throws a `Refusal` that names the line. */
export function readMmana(text: string, name: string): MmanaImport {
  const sections = splitSections(text);
  const diagnostics: Diagnostic[] = [];
  checkFieldCount(sections.frequency, 1, 'The frequency');
  const frequency = tidy(1e6 * numberIn(sections.frequency, 0, 'the frequency'));
  if (frequency <= 0) refuseLine(sections.frequency.line, 'The frequency must be above zero, in MHz.');
  const wires = readWires(sections);
  const { head } = sections.wires;
  const tubeCount = wires.reduce((count, { tubes }) => count + tubes.length, 0);
  if (tubeCount === 0) refuseLine(head.line, 'The file has no conducting wire. Add one.');
  const stack = readStack(
    head,
    tubeCount + (sections.sources?.rows.length ?? 0) + (sections.loads?.rows.length ?? 0),
    diagnostics,
  );
  const { ground, height, material, impedance } = readSetting(sections.setting, diagnostics);
  const rule = readSegmentation(sections.segmentation, c0 / frequency);

  const sourceLines: Record<string, number> = {
    frequencies: sections.frequency.line,
    ports: (sections.sources?.head ?? head).line,
  };
  if (sections.setting) sourceLines.ground = sections.setting.line;
  /** Each row's items, for each antenna of the stack. */
  function listed<Given extends { line: number }, Item>(
    key: string,
    rows: Given[],
    make: (row: Given, copy: number, index: number) => Item[],
  ) {
    const made = stack.flatMap((_, copy) =>
      rows.flatMap((row, i) => make(row, copy, i).map((item) => ({ item, line: row.line }))),
    );
    for (const [i, { line }] of made.entries()) sourceLines[`${key}[${i}]`] = line;
    return made.map(({ item }) => item);
  }

  const objects = listed('objects', wires, ({ ends: [a, b], length, tubes }, copy, wire) =>
    tubes.map(({ from, to, radius }, tube): DesignObject => {
      const points = [from, to].map((along): [Quantity, Quantity, Quantity] => {
        const [x, y, z] = perAxis((axis) =>
          tidy((along === length ? b[axis] : a[axis] + ((b[axis] - a[axis]) * along) / length) + stack[copy][axis]),
        );
        return [x, y, !ground ? z : z === 0 ? 'height' : `height ${z < 0 ? '-' : '+'} ${Math.abs(z)}`];
      });
      return { type: 'wire', name: nameOf(wires, wire, tube, copy), material, points, radius };
    }),
  );
  for (const { line, tubes } of wires) {
    if (tubes.length === 0)
      diagnostics.push(infoAt(linePath(line), 'A wire of radius 0 is an insulator, and is left out.'));
  }

  const isJoined = (own: MmanaWire, end: Vec3) =>
    (ground !== undefined && Math.abs(end[2] + height) <= own.tubes[0].radius) ||
    wires.some(
      (other) =>
        other !== own &&
        other.tubes.length > 0 &&
        other.ends.some((point) => distance(point, end) <= own.tubes[0].radius),
    );
  const site = (row: Row, copy: number) => siteOf(wires, readPulse(row, wires, rule, isJoined), copy);
  const sourceRows = sections.sources?.rows ?? [];
  const ports = listed('ports', sourceRows, (row, copy, i): DesignPort[] => {
    checkFieldCount(row, 3, 'The source');
    const drive = { voltage: numberIn(row, 2, 'the voltage', 1), phase: numberIn(row, 1, 'the phase', 0) };
    return [{ name: `source${copy * sourceRows.length + i + 1}`, ...site(row, copy), impedance, ...drive }];
  });
  if (ports.length === 0)
    diagnostics.push(warningAt(linePath(sourceLines.ports), 'There is no source. Add a port before solving.'));

  const { loads: table } = sections;
  const isSwitchedOff = table !== undefined && table.rows.length > 0 && numberIn(table.head, 1, "'Use loads'", 1) === 0;
  if (isSwitchedOff)
    diagnostics.push(
      warningAt(
        linePath(table.head.line),
        "'Use loads' is off, so the loads are left out. Make this 0 a 1 to use them.",
      ),
    );
  const loadRows = isSwitchedOff ? [] : (table?.rows ?? []);
  const loads = listed('loads', loadRows, (row, copy, i): DesignLoad[] => [
    { name: `load${copy * loadRows.length + i + 1}`, ...site(row, copy), ...readCircuit(row, frequency) },
  ]);

  const design: Design = {
    format: 1,
    name: sections.title.slice(0, limits.design.nameLength) || name,
    ...(sections.comment && { notes: sections.comment }),
    unit: 'm',
    ...(ground && { parameters: { height } }),
    ...(material === 'iron' && { materials: { iron } }),
    objects,
    ports,
    drive: 'together',
    ...(loads.length > 0 && { loads }),
    ...(ground && { ground }),
    frequencies: [frequency],
    outputs: [{ type: 'farField', frequency }],
  };
  return { design, diagnostics, sourceLines };
}
