import type { DesignObject } from '../model/design/schema.ts';
import { box, type Point, type Template, wire } from './template.ts';

/** The transmission-line model, as in C. A. Balanis, "Antenna Theory", section 14.2, with Hammerstad's extension. */
export const patch: Template = {
  title: 'Patch',
  summary: 'Probe-fed, 8 dBi',
  sweep: 0.1,
  design: {
    notes: "A probe-fed rectangular patch. Its size follows 'epsR' and 'h'; 'trim' tunes it, and 'probe' matches it.",
    parameters: {
      epsR: 2.2,
      h: '0.02 * lambda',
      trim: 0.967,
      probe: '0.2 * length',
      margin: '0.15 * lambda',
      width: 'lambda / 2 * sqrt(2 / (epsR + 1))',
      epsEff: '(epsR + 1) / 2 + (epsR - 1) / 2 / sqrt(1 + 12 * h / width)',
      fringe: '0.412 * h * (epsEff + 0.3) * (width / h + 0.264) / ((epsEff - 0.258) * (width / h + 0.8))',
      length: 'trim * (lambda / (2 * sqrt(epsEff)) - 2 * fringe)',
    },
    materials: { laminate: { epsR: 'epsR' } },
    objects: [
      box(
        'substrate',
        ['-length/2 - margin', '-width/2 - margin', 0],
        ['length/2 + margin', 'width/2 + margin', 'h'],
        'laminate',
      ),
      box('ground', ['-length/2 - margin', '-width/2 - margin', 0], ['length/2 + margin', 'width/2 + margin', 0]),
      box('patch', ['-length/2', '-width/2', 'h'], ['length/2', 'width/2', 'h']),
    ],
    ports: [
      {
        type: 'lumped',
        name: 'feed',
        min: ['probe', '-h/4', 0],
        max: ['probe', 'h/4', 'h'],
        direction: '+z',
        impedance: 50,
      },
    ],
  },
};

/** With the whole of one edge shorted, the plate and its wall come to about a quarter of a wave. */
export const pifa: Template = {
  title: 'PIFA',
  summary: 'Low and compact, 5 dBi',
  sweep: 0.15,
  design: {
    notes: "A planar inverted-F antenna in air, on a small ground plane. 'length' tunes it, and 'probe' matches it.",
    parameters: {
      length: '0.204 * lambda',
      width: '0.15 * lambda',
      height: '0.04 * lambda',
      probe: '0.035 * lambda',
      board: '0.6 * lambda',
    },
    objects: [
      box('ground', ['(length - board)/2', '-board/2', 0], ['(length + board)/2', 'board/2', 0]),
      box('short', [0, '-width/2', 0], [0, 'width/2', 'height']),
      box('plate', [0, '-width/2', 'height'], ['length', 'width/2', 'height']),
    ],
    ports: [
      {
        type: 'lumped',
        name: 'feed',
        min: ['probe', '-height/4', 0],
        max: ['probe', 'height/4', 'height'],
        direction: '+z',
        impedance: 50,
      },
    ],
  },
};

type Corner = [y: '' | '-', z: '' | '-'];
const throat = ([y, z]: Corner): Point => [0, `${y}a/2`, `${z}b/2`];
const mouth = ([y, z]: Corner): Point => ['flare', `${y}width/2`, `${z}height/2`];
const flareWall = (name: string, from: Corner, to: Corner): DesignObject => ({
  type: 'polygon',
  name,
  material: 'pec',
  points: [throat(from), throat(to), mouth(to), mouth(from)],
});

/** The guide is cut off at 2f/3, and carries one mode up to 4f/3. */
export const horn: Template = {
  title: 'Horn',
  summary: 'Pyramidal, 13.6 dBi',
  sweep: 0.15,
  design: {
    notes: 'A pyramidal horn that beams along +x. A probe feeds its guide, in front of the closed end.',
    parameters: {
      width: '1.8 * lambda',
      height: '1.4 * lambda',
      flare: 'lambda',
      a: '0.75 * lambda',
      b: 'a / 2',
      guide: '0.8 * lambda',
      backshort: '0.175 * lambda',
      probe: '0.218 * lambda',
      radius: 'lambda / 100',
    },
    objects: [
      box('back', ['-guide', '-a/2', '-b/2'], ['-guide', 'a/2', 'b/2']),
      box('guideFloor', ['-guide', '-a/2', '-b/2'], [0, 'a/2', '-b/2']),
      box('guideRoof', ['-guide', '-a/2', 'b/2'], [0, 'a/2', 'b/2']),
      box('guideLeft', ['-guide', 'a/2', '-b/2'], [0, 'a/2', 'b/2']),
      box('guideRight', ['-guide', '-a/2', '-b/2'], [0, '-a/2', 'b/2']),
      flareWall('flareFloor', ['-', '-'], ['', '-']),
      flareWall('flareRoof', ['-', ''], ['', '']),
      flareWall('flareLeft', ['', '-'], ['', '']),
      flareWall('flareRight', ['-', '-'], ['-', '']),
      wire('probe', [
        ['backshort - guide', 0, '-b/2'],
        ['backshort - guide', 0, 'probe - b/2'],
      ]),
    ],
    ports: [{ type: 'wire', name: 'feed', wire: 'probe', at: 0, impedance: 50 }],
  },
};
