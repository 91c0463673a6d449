// The most that an input may ask for. Each is above what real models need, and keeps a slip or a hostile file from
// exhausting the stack, the memory or the user's patience. docs/files.md lists them.
import { refuse } from './diagnostic.ts';
import { formatBytes } from './format.ts';

export const limits = {
  bytes: {
    /** Room for `embedded` in base64, and under the longest string that V8 has. */
    design: 450e6,
    deck: 50e6,
    script: 10e6,
    touchstone: 100e6,
    tissueTable: 10e6,
    /** One mesh or voxel file: four million triangles of binary STL. */
    model: 200e6,
    /** All that one design names. */
    embedded: 300e6,
    /** A voxel file, once it is unpacked. */
    unpacked: 1.3e9,
    /** A .zip as it is stored. What is taken out of it has its own limit. */
    archive: 500e6,
  },
  /** Files and folders in a folder or a .zip, at any depth. */
  fileSet: { entries: 10_000 },
  design: {
    /** Far from the stack's end, for all that walks a design. */
    nesting: 64,
    /** Numbers, texts, lists and objects. A straight wire has 14. */
    values: 5e6,
    /** Of a name, a key or a file's path. */
    nameLength: 1000,
    parameters: 10_000,
    materials: 5000,
    configurations: 1000,
    namedFiles: 1000,
    frequencies: 100_001,
    /** After so many, the rest is not read. */
    errors: 1000,
  },
  expression: {
    length: 2000,
    /** Of parameters that use one another. */
    chain: 200,
    /** Of any field, in SI units, and of the inverse of one that must be positive. The product of three is still finite. */
    magnitude: 1e100,
  },
  geometry: {
    /** With arrays unfolded. */
    objects: 200_000,
    points: 20e6,
    copies: 10_000,
    /** Of one object's transforms together. */
    scale: 1e30,
    curveSides: 20_000,
    outlinePoints: 5000,
  },
  fdtd: { cellsAlongAxis: 200_000, steps: 1e9 },
  deck: {
    lines: 200_000,
    lineLength: 10_000,
    /** Four times what the solver's largest matrix holds. */
    segments: 100_000,
    patches: 10_000,
    wiresAtPoint: 500,
    runs: 1000,
    sources: 1000,
    networks: 2000,
    directions: 1000,
    /** Points moved and items made. */
    steps: 2e6,
  },
  /** MMANA-GAL Pro holds 3,000 wires. */
  mmana: { rows: 5000, stackedWires: 20_000, taperSections: 50 },
  touchstone: { ports: 999, lines: 2e6, lineLength: 1e6, numbers: 10e6 },
  mesh: { triangles: 5e6, lines: 20e6, lineLength: 1e6, faceVertices: 50_000, trianglesAtVertex: 30_000 },
  /** A file with more `parts` is one object. `seconds` is for a STEP file with all the files that it refers to. */
  assembly: { parts: 5000, depth: 16, seconds: 120 },
  /** An image of intensities has more different values than `labels`. */
  voxels: { count: 300e6, alongAxis: 100_000, labels: 2000, highestLabel: 65_535 },
  tissueTable: { lines: 100_000, lineLength: 1000 },
  script: { seconds: 10, mebibytes: 256, linesPrinted: 1000 },
} as const;

/** `subject` begins a sentence. Throws a `Refusal`. */
export function checkSize(subject: string, bytes: number, max: number): void {
  if (bytes <= max) return;
  const cause = `${subject} has ${formatBytes(bytes)}, and the limit for such a file is ${formatBytes(max)}.`;
  refuse(`${cause} Check that it is the right file, or save it with less detail.`);
}
