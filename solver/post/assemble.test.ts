import { describe, expect, it } from 'vitest';
import { c0 } from '../base/constants.ts';
import { Stopped } from '../results/solver.ts';
import { designWith, ofImpedances, real, runOf } from './runs.fixture.ts';

const near = (value, digits = 9) =>
  Array.isArray(value) ? value.map((item) => near(item, digits)) : expect.closeTo(value, digits);
const farField = { outputs: [{ type: 'farField', frequency: c0 }] };
const resistors = (z) => () => ofImpedances(real(z));
const messages = (run) => run.diagnostics.map(({ message }) => message);

describe('ports', () => {
  it('gives S of a series resistor, which has no Z-matrix, between unequal references', () => {
    const series = () => ({
      voltages: real([
        [1, 1],
        [25, 0],
      ]),
      currents: real([
        [0, 0],
        [1, -1],
      ]),
    });
    const run = runOf(designWith([{ impedance: 50 }, { impedance: 100 }]), series);
    const through = (2 * Math.sqrt(50 * 100)) / 175;
    expect(run.s[0][0]).toEqual(near(real([[75 / 175, through]])[0]));
    expect(run.s[0][1]).toEqual(near(real([[through, -25 / 175]])[0]));
    expect(run.ports.map((port) => port.impedance[0][0])).toEqual(near([125, 75]));
    expect(run.diagnostics).toEqual([]);
  });

  it('gives S21 = −j for a matched quarter-wave line', () => {
    const [open, across] = [
      [0, 0],
      [0, -50],
    ];
    const run = runOf(designWith([{}, {}]), () =>
      ofImpedances([
        [open, across],
        [across, open],
      ]),
    );
    expect(run.s[0].map((row) => row[0])).toEqual(near([open, [0, -1]]));
  });

  const coupled = resistors([
    [70, 30],
    [30, 70],
  ]);

  it('gives active impedances Z11 ± Z12 for ports driven together, and the same S', () => {
    const driven = (phase) => runOf(designWith([{}, { phase }], { drive: 'together' }), coupled);
    expect(driven(0).ports[1].impedance[0]).toEqual(near([100, 0]));
    expect(driven(180).ports[0].impedance[0]).toEqual(near([40, 0]));
    expect(driven(0).s).toEqual(runOf(designWith([{}, {}]), coupled).s);
  });

  it('keeps currents for 1 V at the first port, with the other terminated', () => {
    const run = runOf(designWith([{}, {}]), coupled);
    expect(run.currents[0].current[0]).toEqual(near([1 / (70 - 900 / 120), 0]));
  });

  it('gives finite numbers, and a warning, for a port without current', () => {
    const open = () => ({ voltages: real([[1]]), currents: real([[0]]) });
    const run = runOf(designWith([{}], { drive: 'together', ...farField }), open);
    expect(JSON.stringify(run)).not.toContain('null');
    expect(run.farField).toEqual([]);
    expect(messages(run).join()).toMatch(/carries no current.*There is no gain/);
  });

  it("keeps the design's frequencies, without a far field's own", () => {
    const run = runOf(designWith([{}], { frequencies: [3e8, 1e8], ...farField }), (f) => resistors([[f / 1e6]])());
    expect(run.ports[0].impedance.map(([r]) => r)).toEqual(near([300, 100]));
    expect(run.farField[0].frequency).toBe(c0);
  });
});

describe('self-checks', () => {
  const dipole = (r, options) => runOf(designWith([{}], farField), resistors([[r]]), options);

  it('takes gain relative to accepted power, whatever the match', () => {
    const run = dipole(2 * 73.079);
    expect(run.farField[0].efficiency).toBeCloseTo(0.5, 4);
    expect(run.farField[0].maxGain).toBeCloseTo(2.151 - 3.01, 2);
    expect(run.diagnostics).toEqual([]);
  });

  it('warns of a power budget that does not balance, and does not clamp it', () => {
    expect(dipole(74, { lossless: true }).diagnostics).toEqual([]);
    expect(dipole(76, { lossless: true }).diagnostics).toMatchObject([{ severity: 'warning', path: 'outputs[0]' }]);
    const run = dipole(70);
    expect(run.farField[0].efficiency).toBeCloseTo(73.079 / 70, 4);
    expect(messages(run)[0]).toContain('104.4 %');
  });

  it('finds gain that shows only when two ports are driven at once', () => {
    // The odd mode sees −10 Ω, and so comes back 60/40 as large, though each column of S is within 1.07.
    const active = resistors([
      [20, 30],
      [30, 20],
    ]);
    expect(messages(runOf(designWith([{}, {}]), active))).toEqual([expect.stringMatching(/not passive.* 1\.5 times/)]);
  });

  it('warns of a network that is not reciprocal', () => {
    const isolator = resistors([
      [50, 0],
      [20, 50],
    ]);
    const run = runOf(designWith([{}, {}]), isolator);
    expect(run.s[0][1][0]).toEqual(near([0.2, 0]));
    expect(messages(run)).toEqual([expect.stringMatching(/not reciprocal.*0\.2,/)]);
  });

  it('throws for a result that is not finite, and when asked to stop', () => {
    expect(() => dipole(Number.NaN)).toThrow(/MoM gave no finite .* at 299\.792 MHz/);
    let calls = 0;
    const report = () => {
      if (++calls > 50) throw new Stopped();
    };
    expect(() => dipole(73, { report })).toThrow(Stopped);
  });
});
