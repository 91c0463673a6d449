// A small sound file of each kind, to be saved in other ways and to be damaged.
import { toBase64 } from '../model/readers/base64.ts';
import { binaryStl } from '../model/readers/mesh/stl.ts';

const corners = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, 1250.5, 0],
  [0, 0, -0.25],
];
const faces = [
  [0, 1, 2],
  [0, 3, 1],
  [1, 3, 2],
  [2, 3, 0],
];
const facet = (face) => [
  'facet normal 0 0 0',
  'outer loop',
  ...face.map((i) => `vertex ${corners[i].join(' ')}`),
  'endloop',
  'endfacet',
];
const linesOf = (...lines) => `${lines.flat(2).join('\n')}\n`;

export const samples = {
  design: JSON.stringify({ format: 1, name: 'Größe', parameters: { größe: '2.5 µm' } }, undefined, 1),
  script: linesOf(
    "design.name = 'Größe';",
    "const L: string = parameter('L', 2.5);",
    "for (let i = 0; i < 2; i++) add.sphere({ center: [i, 0, 'L / 2'], radius: evaluate(L) });",
    "remove(find.sphere('sphere1'));",
  ),
  nec: linesOf(
    'CM Größe',
    'CE',
    'GW 1 9 0 0 -0.25 0 0 0.25 1.5e-3',
    'GE 0',
    'EX 0 1 5 0 1.5 0',
    'FR 0 1 0 0 299.8 0',
    'EN',
  ),
  mmana: linesOf(
    ['Größe', '*', '7.05', '***Wires***', '1', '0.0,\t-10.5,\t4.0,\t0.0,\t10.5,\t4.0,\t8.000e-04,\t-1'],
    ['***Source***', '1,\t1', 'w1c,\t22.5,\t1.0', '***Load***', '0,\t1', '***Segmentation***', '800,\t80,\t2.0,\t2'],
    ['***G/H/M/R/AzEl/X***', '0,\t0.0,\t1,\t75.5,\t120,\t60,\t0.0'],
  ),
  touchstone: linesOf(
    [
      '! Größe',
      '# MHz S RI R 50.5',
      '100.5 0.1 -0.2 0.9 0.01 0.8 0.02 0.2 0.3',
      '1200 0.15 -0.25 0.8 0.02 0.7 0.03 0.25 0.35',
    ],
    ['100.5 1.5 0.3 45 0.4', '1200 1.6 0.35 50 0.45'],
  ),
  touchstone2: linesOf(
    ['[Version] 2.0', '# GHz Z MA R 50', '[Number of Ports] 3', '[Number of Frequencies] 1', '[Matrix Format] Lower'],
    ['[Reference] 50 75', '25', '[Network Data]', '1.5 60 10', '5 20 70 30', '4 40 3 50 80 60', '[End]'],
  ),
  stl: linesOf('solid Größe', faces.map(facet), 'endsolid'),
  binaryStl: binaryStl(
    { positions: Float64Array.from(corners.flat()), indices: Uint32Array.from(faces.flat()) },
    'solid',
  ),
  obj: linesOf(
    '# Größe',
    corners.map((corner) => `v ${corner.join(' ')}`),
    faces.map((face) => `f ${face.map((i) => i + 1).join(' ')}`),
    'v 9 0 0',
    'v 9 2 0',
    'v 9 1 1',
    'v 9 2 2',
    'v 9 0 2',
    'f -5/1 -4/1 -3/1 -2/1 -1/1',
  ),
  tissues: linesOf(
    'label\tname\tepsR\tsigma (S/m)\tdensity',
    '1\tGröße\t41.4\t0.87\t1109',
    '1001\tMuscle\t55\t9.4e-1\t1090.5',
  ),
  rawTissues: linesOf(
    '1 0.9 0.5 0.1 Skin',
    '2 0.1 0.5 0.1 "Grey matter"',
    'nx 4',
    'ny 3',
    'nz 2',
    'dx 0.005',
    'dy 0.005',
    'dz 0.002',
  ),
};

export const patchDeck = linesOf(
  [
    'SY w=.5',
    'SP 0 0 0 0 3 90 0 .04',
    'SP 0 1 0 0 2 w 0 2',
    'SC 0 1 w w 2',
    'SC 0 3 w 1 2 0 1 2',
    'SM 2 2 0 0 1 1 0 1',
    'SC 0 0 1 1 1',
  ],
  ['GW 1 3 2 0 1 2 0 2 .001', 'GM 1 1 0 0 90 0 0 5', 'GE', 'EX 0 1 2', 'FR 1 2 0 0 30 1.1', 'XQ'],
);

const [origin, up] = [
  [0, 0, 0],
  [0, 0, 1],
];
const outline = [
  [1, 0, 0],
  [2, 0, 0],
  [2, 0, 1],
];
const ball = (name, radius) => ({ type: 'sphere', name, material: 'pec', center: origin, radius });
const wound = { radius: 1, wireRadius: 0.01 };
const transforms = [
  { type: 'scale', factor: [1, 2, 3], center: origin },
  { type: 'rotate', axis: up, angle: 30 },
  { type: 'mirror', normal: up },
  { type: 'translate', by: up },
];
const bodies = {
  wire: { points: [origin, up], radius: 0.01, endRadius: 0.02, transforms: [{ type: 'scale', factor: 2 }] },
  arc: { center: origin, normal: up, startAngle: 0, endAngle: 90, ...wound },
  loop: { center: origin, sides: 8, xAxis: [1, 0, 0], ...wound },
  helix: { from: origin, to: up, turns: 1.5, endRadius: 2, ...wound },
  spiral: { center: origin, innerRadius: 0.5, turns: 1, growth: 'logarithmic', ...wound },
  rectangle: { center: origin, width: 1, height: 2 },
  disc: { center: origin, radius: 2, innerRadius: 1, transforms },
  polygon: { points: outline },
  box: { min: origin, max: [1, 1, 1], transforms },
  ellipsoid: { center: origin, radii: [1, 2, 3] },
  cylinder: { from: origin, to: up, radius: 1, transforms },
  cone: { from: origin, to: up, radius: 1, endRadius: 0.5 },
  extrude: { points: outline, along: [0, 1, 0] },
  revolve: { points: outline, center: origin, axis: up, angle: 90 },
  mesh: { file: 'a.stl', transforms },
  voxels: { file: 'a.raw', size: [2, 1, 1], spacing: 1, labels: { 1: 'glass' } },
  subtract: { children: [ball('outer', 2), ball('inner', 1)], transforms },
};
const others = {
  linearArray: { count: 2, step: up, children: [ball('first', 1)] },
  polarArray: { count: 3, axis: up, angle: 20, children: [ball('second', 1)] },
  flatPhantom: { center: origin },
  spherePhantom: { center: origin },
};

export const everyShape = {
  format: 1,
  parameters: { f: '1 GHz', twice: '2 * f' },
  materials: {
    glass: { epsR: 4, lossTangent: 0.01, at: 'f', density: 2200 },
    plasma: {
      sigma: [0, 1, 2],
      poles: [
        { type: 'drude', fp: 1e9, gamma: 1e6 },
        { type: 'debye', deltaEps: 2, tau: 1e-9 },
      ],
    },
  },
  objects: [
    ...Object.entries(bodies).map(([type, fields]) => ({ type, name: type, material: 'pec', ...fields })),
    ...Object.entries(others).map(([type, fields]) => ({ type, name: type, ...fields })),
  ],
  files: { 'a.stl': toBase64(samples.binaryStl), 'a.raw': toBase64(Uint8Array.of(1, 2)) },
  ports: [{ type: 'wire', name: 'feed', wire: 'wire', at: 0.5, impedance: 50 }],
  planeWave: { direction: up, polarization: [1, 0, 0], amplitude: 2 },
  frequencies: { from: 'f', to: 'twice', count: 3 },
  outputs: [{ type: 'farField', frequency: 'f' }],
};
