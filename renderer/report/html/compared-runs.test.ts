import { describe, expect, it } from 'vitest';
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import { designWith, ofImpedances, real, runOf, seriesCircuit } from '../../../solver/post/runs.fixture.ts';
import { fieldFrequencies } from '../charts/traces.ts';
import { chosenTraces } from '../results/chosen-traces.ts';
import { runNamesOf } from '../results/run-names.ts';
import { renderReport } from './html.tsx';

const sweep = { frequencies: { from: 2e8, to: 4e8, count: 5 } };
const farFields = (...frequencies) => frequencies.map((frequency) => ({ type: 'farField', frequency }));
const design = designWith([{}], sweep);
const recordOf = (id, design, circuit = seriesCircuit(75, 500, 3e8)) => ({
  id,
  finishedAt: '2026-01-02T03:04:05.000Z',
  version: '1',
  design,
  run: runOf(design, circuit),
});
const report = (design, runs, options) =>
  renderReport({ design, runs, version: '1', sections: ['summary'], ...options });
const cell = (html, name) => new RegExp(`aria-label="${name}"[^>]*>([^<]*)`).exec(html)?.[1];

function withSar(record, peak1g) {
  const lines = Array(3).fill([0, 0.01, 0.02]);
  const result = {
    ...{ frequency: 3e8, normalization: { to: 'accepted', power: 1 }, method: 'cubes', peak1g, peakLocal: peak1g },
    ...{ absorbedPower: 0.1, mass: 0.1, wholeBody: 1, cube1g: { center: [0.01, 0.01, 0.01], side: 0.01 } },
    tissues: [{ name: 'muscle', mass: 0.1, absorbedPower: 0.1, sar: 1 }],
    volume: { lines, sar: new Float32Array(8).fill(peak1g), tissue: new Uint16Array(8).fill(1) },
  };
  return { ...record, run: { ...record.run, sar: [result] } };
}

describe('runs that are compared', () => {
  it('are led by the current one, under the project’s numbers and an exceeded limit', () => {
    const earlier = { ...design, mesh: { accuracy: 'draft' } };
    const runs = [recordOf('a', earlier), withSar(recordOf('b', earlier), 1.08), withSar(recordOf('c', design), 1.88)];
    const options = { comparesAll: true, runNames: runNamesOf(runs), sections: ['summary', 'sar'] };
    const html = report(design, runs.slice(1), options);
    expect(html).toMatch(
      /<main><p class="notice is-grave">SAR limit exceeded in MoM #3: 1.88 W.kg in 1 g is 0.7 dB over/,
    );
    expect(html).toMatch(/SAR at 300 MHz: MoM #3<.*0.7 dB over.*MoM #2 \(stale\): of an earlier design.*1.7 dB under/s);
    expect(html).toContain('Stale: Local SAR');
    expect(html).not.toContain('#1<');
  });

  it('keep the frequency of the design that is shown', () => {
    const bands = {
      ...design,
      outputs: farFields(3e8),
      configurations: [{ name: 'a' }, { name: 'b', changes: { outputs: farFields(4e8) } }],
    };
    const runs = expandConfigurations(bands).map((each, i) => recordOf('ab'[i], each));
    for (const ids of ['ab', 'ba']) expect(fieldFrequencies(chosenTraces(bands, runs, [...ids]))).toEqual([3e8, 4e8]);
  });
});

it('heads the summary with a far field in the sweep, or says that there is none', () => {
  const summaryOf = (...frequencies) => {
    const stray = { ...design, outputs: farFields(...frequencies) };
    return report(stray, [recordOf('a', stray)]);
  };
  expect(summaryOf(9e8)).toContain('The figures at 900 MHz are far outside the sweep, which is 200 MHz to 400 MHz.');
  expect(summaryOf(9e8, 3e8)).toContain('Impedance and gain at 300 MHz.');
});

it('labels an array’s active figures, and the passive ones beside them', () => {
  const coupled = () =>
    ofImpedances(
      real([
        [80, 10],
        [10, 80],
      ]),
    );
  const passive = designWith([{}, {}], sweep);
  const active = { ...passive, drive: 'together' };
  const runs = [recordOf('a', active, coupled), recordOf('b', passive, coupled)];
  const html = report(active, [runs[0]], { sections: ['summary', 'ports', 'values'] });
  // Z11 + Z12, as the currents are equal.
  expect(cell(html, 'Active impedance, MoM')).toBe('90.0 + j0.0 Ω');
  for (const text of ['Best active S11', 'Active VSWR at p1', 'Active R (Ω)', 'S-parameters, passive'])
    expect(html).toContain(text);
  expect(report(active, runs, { comparesAll: true })).toContain('MoM #1, active</th>');
});
