// Each kind of output, alone in a design, is shown by the results pane and by the report.
import { createElement, Fragment } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { isError } from '../../solver/base/diagnostic.ts';
import { solverIds } from '../../solver/methods/descriptions.ts';
import { assessDesign, solveDesign } from '../../solver/methods/solve.ts';
import { outputSchema } from '../../solver/model/design/schema.ts';
import { latestTraces } from '../report/charts/traces.ts';
import { renderReport } from '../report/html/html.tsx';
import { topics } from '../report/topics/topics.ts';
import { viewsOf } from './views.tsx';

const frequency = 3e8;
const common = { format: 1, frequencies: [frequency], mesh: { accuracy: 'draft' } };
const planeWave = { direction: [1, 0, 0], polarization: [0, 0, 1] };
const wire = {
  type: 'wire',
  name: 'rod',
  material: 'pec',
  points: [
    [0, 0, -0.24],
    [0, 0, 0.24],
  ],
  radius: 0.002,
};
const dipole = { objects: [wire], ports: [{ type: 'wire', name: 'feed', wire: 'rod', at: 0.5 }] };
const plate = { objects: [{ type: 'box', name: 'plate', material: 'pec', min: [0, -0.1, -0.2], max: [0, 0.1, 0.2] }] };
const litPlate = { ...plate, planeWave };
const litTissue = {
  materials: { tissue: { epsR: 4, sigma: 0.1, density: 1000 } },
  objects: [{ type: 'box', name: 'body', material: 'tissue', min: [0, 0, 0], max: [0.06, 0.06, 0.06] }],
  planeWave,
  mesh: { cell: 0.02 },
};
const slab = {
  materials: { glass: { epsR: 4 } },
  objects: [{ type: 'box', name: 'slab', material: 'glass', min: [0, -1, -1], max: [0.1, 1, 1] }],
  domain: { min: [-0.5, 0, 0], max: [0.5, 0, 0], boundaries: { x: 'open', y: 'periodic', z: 'periodic' } },
  planeWave,
};
const cavity = {
  domain: { min: [0, 0, 0], max: [0.8, 0.6, 0.3], boundaries: { x: 'pec', y: 'pec', z: 'pec' } },
  frequencies: { from: 2.5e8, to: 3.5e8, count: 3 },
};
const plane = { name: 'cut', normal: 'y', at: 0.05 };

/** By kind: the output's fields, the models that it is tried on, its tab, and a plot or table that shows it. */
const kinds = {
  farField: [{ frequency }, { dipole }, 'Pattern', 'Radiation pattern, azimuth'],
  sar: [{ frequency }, { litTissue }, 'SAR', 'SAR'],
  rcs: [{}, { litPlate, litWire: { objects: [wire], planeWave } }, 'RCS', 'Monostatic RCS'],
  rcsSweep: [{ theta: 90, phi: [0, 30] }, { plate }, 'RCS', 'RCS over angle'],
  reflection: [{}, { slab }, 'Reflection', 'Reflectance and transmittance'],
  resonances: [{}, { cavity }, 'Resonances', 'Resonances'],
  bistaticRcs: [{ frequency }, { litPlate }, 'RCS', 'Bistatic RCS, azimuth'],
  probe: [{ name: 'near', position: [0.1, 0, 0] }, { dipole }, 'Probes', 'Probe magnitude'],
  fieldPlane: [{ ...plane, frequency }, { dipole }, 'Fields', 'Field plane cut'],
  movie: [plane, { dipole }, 'Movie', 'Movie cut'],
  surfaceCurrent: [{ frequency }, { litPlate }, 'Currents', 'Surface current'],
  characteristicModes: [{ frequency, count: 2 }, { plate, wire: { objects: [wire] } }, 'Modes', 'Characteristic modes'],
};

const markupOf = (...nodes) => renderToStaticMarkup(createElement(Fragment, {}, ...nodes));
const flaws = (markup) => markup.replace(/base64,[^"]*/g, '').match(/.{0,60}(NaN|Infinity|undefined)/g) ?? [];

/** The pane draws a plot only once it has measured the room for it, so here they are given a size. */
function drawn({ plots, tables }) {
  return markupOf(...Object.values(plots).map((draw) => draw({ width: 400, height: 300 })), tables);
}

/** With the first option of every choice, then with each other option in turn. */
function sheetsOf(topic, traces) {
  const others = [];
  const first = topic.sheet(traces, (label, options) => {
    others.push(...options.slice(1).map((_, i) => (asked) => (asked === label ? i + 1 : 0)));
    return 0;
  });
  return [first, ...others.map((choose) => topic.sheet(traces, choose))];
}

async function solved(design, solver) {
  const run = await solveDesign(design, solver, { threads: 1 });
  return [{ id: solver, finishedAt: '2026-01-02T03:04:05.000Z', version: '1.0.0', design, run }];
}

/** A solver that passes over an output says so at the output's path. */
function solversFor(design) {
  const { diagnostics, plans } = assessDesign(design, solverIds);
  if (diagnostics.some(isError)) throw new Error(diagnostics.map(({ message }) => message).join(' '));
  const objects = (found) => isError(found) || found.path === 'outputs[0]';
  return plans.filter((plan) => !plan.diagnostics.some(objects)).map(({ solver }) => solver);
}

test('every kind of output in the schema is tried here', () => {
  expect(Object.keys(kinds).sort()).toEqual(outputSchema.options.map(({ shape }) => shape.type.value).sort());
});

describe.for(Object.entries(kinds))('%s', ([type, [fields, models, tab, label]]) => {
  const cases = Object.entries(models).flatMap(([name, model]) => {
    const design = { ...common, ...model, outputs: [{ type, ...fields }] };
    return solversFor(design).map((solver) => ({ name, design, solver }));
  });

  test('is taken by a solver on each model', () => {
    expect([...new Set(cases.map(({ name }) => name))]).toEqual(Object.keys(models));
  });

  test.for(cases)('of $name by $solver is in the pane and in the report', async ({ design, solver }) => {
    const runs = await solved(design, solver);
    const traces = latestTraces(design, runs);
    const views = viewsOf(traces, []);
    expect(Object.keys(views)).toContain(tab);
    for (const view of Object.values(views)) expect(flaws(markupOf(view(() => 0)))).toEqual([]);

    const report = renderReport({ design, runs, version: '1.0.0' });
    expect(report).toContain(`aria-label="${label}`);
    expect(flaws(report)).toEqual([]);

    for (const topic of topics.filter(({ name }) => name in views)) {
      const sheets = sheetsOf(topic, traces).map(drawn);
      expect(sheets.flatMap(flaws), topic.name).toEqual([]);
      if (topic.name === tab) expect(sheets[0]).toContain(`aria-label="${label}`);
      const labels = sheets[0].match(/(role="img"|<table[^>]*) aria-label="[^"]*"/g);
      for (const each of labels) expect(report, topic.name).toContain(each);
    }
  });
});

describe('with a port and a plane wave', () => {
  const both = { ...common, ...dipole, planeWave };
  const cases = [
    { owner: 'plane wave’s', design: both },
    { owner: 'ports’', design: { ...both, outputs: [{ type: 'farField', frequency }] } },
  ].flatMap((each) => solversFor(each.design).map((solver) => ({ ...each, solver })));

  test.for(cases)(
    'the wire currents by $solver are the $owner, as the report says',
    async ({ owner, design, solver }) => {
      const runs = await solved(design, solver);
      const [stronger] = await solved({ ...design, planeWave: { ...planeWave, amplitude: 2 } }, solver);
      const peak = ({ run }) => Math.max(...run.currents[0].current.map((value) => Math.hypot(...value)));
      expect(peak(stronger) / peak(runs[0])).toBeCloseTo(owner === 'ports’' ? 1 : 2, 2);
      expect(renderReport({ design, runs, version: '1.0.0' })).toContain(`wire currents are the ${owner}.`);
    },
  );
});
