import { describe, expect, it } from 'vitest';
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import { designWith, ofImpedances, real, runOf, seriesCircuit } from '../../../solver/post/runs.fixture.ts';
import { renderReport } from './html.tsx';

const sweep = { frequencies: { from: 2e8, to: 4e8, count: 101 }, outputs: [{ type: 'farField', frequency: 3e8 }] };
const design = designWith([{}], sweep);
const recordOf = (design, solver, circuit) => ({
  id: solver,
  finishedAt: '2026-01-02T03:04:05.000Z',
  version: '1.0.0',
  design,
  run: runOf(design, circuit, { solver }),
});
const both = (design) => [
  recordOf(design, 'fdtd', seriesCircuit(75, 500, 298e6)),
  recordOf(design, 'mom', seriesCircuit(75, 500, 300e6)),
];
const report = (design, runs) => renderReport({ design, runs, version: '1.2.3' });
const cell = (html, name) => new RegExp(`aria-label="${name}"[^>]*>([^<]*)`).exec(html)?.[1];

describe('the report', () => {
  it('compares the latest run of each solver, and needs no other file', () => {
    const html = report(design, [recordOf(design, 'mom', seriesCircuit(75, 500, 250e6)), ...both(design)]);
    expect(cell(html, 'Resonance, FDTD')).toBe('298.00 MHz');
    expect(cell(html, 'Resonance, difference')).toBe('+0.67 %');
    expect(cell(html, 'Impedance, MoM')).toBe('75.0 + j0.0 Ω');
    expect(cell(html, 'Best S11, MoM')).toBe('−13.98 dB');
    expect(cell(html, 'Directivity, MoM')).toBe('2.15 dBi');
    for (const name of ['Impedance', 'S11', 'VSWR', 'Smith chart', 'Radiation pattern, azimuth', '3D pattern, MoM']) {
      expect(html).toContain(`role="img" aria-label="${name}"`);
    }
    expect(html).toContain('>0.5 m</text>');
    expect(html).toContain('Fieldwright 1.2.3');
    expect(html).not.toMatch(/<script|<link|src=|href=|url\(|class="notice"|&quot;Segoe/);
  });

  it('says which run is stale, and gives no differences against it', () => {
    const changed = { ...design, mesh: { accuracy: 'fine' } };
    const html = report(changed, [both(design)[0], both(changed)[1]]);
    expect(html).toContain('The FDTD results are stale');
    expect(html).not.toContain('MoM (stale)');
    expect(cell(html, 'Resonance, difference')).toBeUndefined();
  });

  it('announces warnings, and the lack of results', () => {
    const html = report(design, [recordOf(design, 'mom', seriesCircuit(60, 500, 3e8))]);
    expect(html).toMatch(/The runs gave a warning.*power budget does not balance/s);
    expect(report({ format: 1 }, [])).toMatch(/has not been solved.*no frequencies/s);
  });

  it('gives the gain only beside the port that is driven for it', () => {
    const pair = designWith([{}, {}], sweep);
    const z = real([
      [80, 10],
      [10, 80],
    ]);
    const html = report(pair, [recordOf(pair, 'mom', () => ofImpedances(z))]);
    expect([...html.matchAll(/"Gain, MoM"[^>]*>([^<]*)/g)].map(([, text]) => text.endsWith('dBi'))).toEqual([
      true,
      false,
    ]);
  });

  it.each([1, 0])('shows every result of a run without ports, with fields of %i', (level) => {
    const bare = designWith([], { frequencies: [3e8] });
    const grid = { name: '<i>', normal: 1, at: 0, u: [-1, 0, 1], v: [-1, 1] };
    const filled = (length) => new Float32Array(length).fill(level);
    const vectors = [Array(3).fill([level, 0])];
    const signal = { name: 'Ex', unit: 'V/m', start: 0, interval: 1e-9, values: filled(50) };
    const run = {
      ...{ solver: 'fdtd', frequencies: [3e8], ports: [], s: [[]], farField: [], currents: [], diagnostics: [] },
      stats: { setupSeconds: 1, solveSeconds: 1 },
      reflectance: [level / 9],
      transmittance: [1 - level / 9],
      rcs: [10 * level],
      rcsSweep: [0, 90].map((phi) => ({ frequency: 3e8, theta: 90, phi, vv: level, hh: 0 })),
      resonances: [{ frequency: 3e8, q: 150 }],
      probes: [{ name: 'p', position: [0, 0, 0], e: vectors, h: vectors, time: [signal] }],
      fieldPlanes: [{ ...grid, frequency: 3e8, e: filled(36), h: filled(36) }],
      movies: [{ ...grid, v: [0], component: 'Ex', interval: 1e-9, frames: filled(30) }],
      surfaceCurrents: [{ frequency: 3e8, corners: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), current: filled(6) }],
      planarPatterns: [
        { frequency: 3e8, flatAxis: 2, quantity: 'gain', step: 90, tm: [level, 0, 0, 0], te: [0, 0, 0, 0] },
      ],
    };
    const html = report(bare, [{ id: 'a', finishedAt: '2026-01-02T03:04:05.000Z', version: '1', design: bare, run }]);
    expect(cell(html, 'Reflectance, FDTD')).toBe(level ? '11.11 %' : '0.00 %');
    expect(cell(html, 'Half-power width, 1')).toBe('2 MHz');
    const plots = [
      '2D gain pattern',
      'Monostatic RCS',
      'RCS over angle',
      'Probe signal',
      'Surface current',
      'Movie &lt;i&gt;',
    ];
    for (const name of [...plots, 'Field plane &lt;i&gt;, |H|']) expect(html).toContain(`aria-label="${name}"`);
    expect(html).toContain('href="data:image/png;base64,');
    expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity|undefined|<i>|S11/);
  });

  it('reports each configuration by its own runs', () => {
    const deck = { ...design, configurations: [{ name: 'a' }, { name: 'b', changes: { frequencies: [3e8] } }] };
    const runs = expandConfigurations(deck).map((each, i) => recordOf(each, 'mom', seriesCircuit(75 + i, 500, 3e8)));
    const html = report(deck, runs);
    expect([cell(html, 'Impedance, a'), cell(html, 'Impedance, b')]).toEqual(['75.0 + j0.0 Ω', '76.0 + j0.0 Ω']);
    expect(html).not.toContain('stale');
  });

  it('keeps names as text', () => {
    const name = '</title><i>λ & é</i>';
    const named = designWith([{ name }], { ...sweep, name, notes: name });
    const html = report(named, both(named));
    expect(html).not.toContain('<i>');
    expect(html).toContain('&lt;i&gt;λ &amp; é');
  });

  it.each([
    ['a perfect match', [[50]], [3e8]],
    ['a short', [[0]], [1e8, 3e8, 2e8]],
    [
      'uncoupled ports',
      [
        [80, 0],
        [0, 80],
      ],
      sweep.frequencies,
    ],
  ])('draws %s with finite coordinates', (_, z, frequencies) => {
    const odd = designWith(
      z.map(() => ({})),
      { ...sweep, frequencies },
    );
    expect(report(odd, [recordOf(odd, 'mom', () => ofImpedances(real(z)))])).not.toMatch(/NaN|Infinity|undefined/);
  });
});
