import { afterAll, test } from 'vitest';
import { ball, boxCavity, expectCovered, roundCavity, shortDipole, slab, tissueBall } from './known-answers.fixture.ts';

const media = [{ epsR: 2.2 }, { epsR: 10 }, { epsR: 42, sigma: 1 }];
const cases = [
  ...[3.3, 10, 27.7].flatMap((size) =>
    media.flatMap((medium) => [{}, { cell: 0.7 }].map((mesh) => slab(size, medium, mesh))),
  ),
  ...[{}, { cell: 7 }].flatMap((mesh) => [boxCavity(100, 80, 30, mesh), boxCavity(133, 51, 20, mesh)]),
  ...[37, 43.3, 50, 55.1].flatMap((radius) => [roundCavity(radius), roundCavity(radius, { cell: 6 })]),
  ball(100, undefined, [300e6, 500e6, 700e6]),
  ball(60, { epsR: 4, sigma: 0.02 }, [400e6, 600e6, 800e6]),
  ball(83, undefined, [250e6, 420e6, 640e6]),
  ball(45, { epsR: 2.5 }, [500e6, 700e6, 900e6]),
  tissueBall(30, 900e6),
  ball(100, undefined, [300e6, 500e6, 700e6], 'mom'),
  ball(45, { epsR: 2.5 }, [500e6, 700e6, 900e6], 'mom'),
  shortDipole('mom'),
];

const found = [];

test.each(cases)('the stated errors cover the true ones for %s', async (_, solver, design, truth) => {
  found.push(...(await expectCovered(solver, design, truth)));
});

afterAll(() => {
  const rows = [...Map.groupBy(found, ({ trend }) => trend)].map(([trend, figures]) => {
    const ratios = figures.map(({ ratio }) => ratio).sort((a, b) => a - b);
    const [median, worst] = [ratios[ratios.length >> 1], ratios.at(-1)].map((ratio) => ratio.toFixed(2));
    return `${trend}: ${figures.length} figures, median ${median}, worst ${worst}`;
  });
  console.log([`True over stated error, in ${cases.length} designs`, ...rows].join('\n'));
});
