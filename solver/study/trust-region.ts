// A trust-region search in the unit cube, for responses that cost a whole simulation each.
//
// The responses are made linear about the best point, and not the cost: an S-parameter's parts are nearly linear
// where its level in dB is not. Probes are as wide as the region, so the steps of a changing mesh average out.
// The path depends on the responses alone, so a search that is run again with known points retraces its steps.

/** Undefined where a point has none. */
export type Responses = number[] | undefined;

export interface Problem {
  /** The points of one call may be solved at once. It throws to end the search. */
  evaluate(points: number[][]): Promise<Responses[]>;
  cost(responses: number[]): number;
}

interface Sample {
  x: number[];
  responses: number[];
  cost: number;
}

const radii = { first: 0.2, max: 0.4, min: 2e-3 };
/** Of the radius. */
const probeFraction = 0.25;
/** A round that gains less, relative to the cost or to 1, has stalled. */
const minGain = 2e-3;
const maxStalls = 3;

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

async function sample(problem: Problem, points: number[][]): Promise<(Sample | undefined)[]> {
  const all = await problem.evaluate(points);
  return all.map((responses, i) => responses && { x: points[i], responses, cost: problem.cost(responses) });
}

const bestOf = (samples: (Sample | undefined)[]) =>
  samples.reduce((a, b) => (b && (!a || b.cost < a.cost) ? b : a), undefined);

/** Hooke and Jeeves's pattern search within a box, for a function that is cheap. */
function minWithin(f: (x: number[]) => number, centre: number[], radius: number): number[] {
  const confine = (value: number, axis: number) =>
    clamp(value, Math.max(0, centre[axis] - radius), Math.min(1, centre[axis] + radius));
  function explore(from: number[], step: number) {
    let best = { x: from, value: f(from) };
    for (const axis of from.keys()) {
      for (const move of [step, -step]) {
        const x = best.x.with(axis, confine(best.x[axis] + move, axis));
        const value = f(x);
        if (value >= best.value) continue;
        best = { x, value };
        break;
      }
    }
    return best;
  }
  let base = { x: centre, value: f(centre) };
  let ahead = centre;
  for (let step = radius / 8, round = 0; step > radius / 1000 && round < 300; round++) {
    const found = explore(ahead, step);
    if (found.value < base.value) {
      ahead = found.x.map((value, axis) => confine(2 * value - base.x[axis], axis));
      base = found;
    } else if (ahead === base.x) step /= 2;
    else ahead = base.x;
  }
  return base.x;
}

/** The cost that the responses would have if they went on as they do toward the probes, one along each axis. */
function linearModel(problem: Problem, centre: Sample, probes: (Sample | undefined)[]): (x: number[]) => number {
  const slopes = probes.map((probe, axis) =>
    centre.responses.map((own, i) => (probe ? (probe.responses[i] - own) / (probe.x[axis] - centre.x[axis]) : 0)),
  );
  return (x) =>
    problem.cost(
      centre.responses.map((own, i) => x.reduce((sum, at, axis) => sum + slopes[axis][i] * (at - centre.x[axis]), own)),
    );
}

/** Goes down to the nearest minimum, and gives its cost. */
async function descend(problem: Problem, start: Sample): Promise<number> {
  let [centre, radius, stalls] = [start, radii.first, 0];
  for (let round = 0; radius >= radii.min && stalls < maxStalls; round++) {
    const { x } = centre;
    // The side alternates, so that a probe that cannot be solved does not pin its axis for good.
    const reach = (round % 2 ? -1 : 1) * probeFraction * radius;
    const beside = (at: number) => (at + reach > 1 || at + reach < 0 ? at - reach : at + reach);
    const probes = await sample(
      problem,
      x.map((at, axis) => x.with(axis, beside(at))),
    );
    const model = linearModel(problem, centre, probes);
    const [long, short] = await sample(problem, [minWithin(model, x, radius), minWithin(model, x, radius / 3)]);
    const best = bestOf([centre, long, short, ...probes]) ?? centre;
    const gain = centre.cost - best.cost;
    if (best !== long) radius /= best === centre ? 4 : 2;
    else if (gain > 0.6 * (centre.cost - model(best.x))) radius = Math.min(radii.max, 1.5 * radius);
    stalls = gain > minGain * Math.max(1, Math.abs(best.cost)) ? 0 : stalls + 1;
    centre = best;
  }
  return centre.cost;
}

/** Roberts's additive sequence, which fills a cube evenly: steps of 1/gᵏ along axis k, where gⁿ⁺¹ = g + 1. */
function spreadPoint(index: number, axes: number): number[] {
  let g = 2;
  for (let i = 0; i < 40; i++) g = (1 + g) ** (1 / (axes + 1));
  return Array.from({ length: axes }, (_, axis) => (0.5 + index / g ** (axis + 1)) % 1);
}

/**
 * Descends from `start`, then from the best of each new spread of points over the cube. It returns when two of those
 * in a row have found nothing better.
 */
export async function search(problem: Problem, start: number[]): Promise<void> {
  const size = 2 * start.length + 4;
  const spread = (round: number) => Array.from({ length: size }, (_, i) => spreadPoint(round * size + i, start.length));
  let min = Infinity;
  for (let round = -1, fruitless = 0; fruitless < 2; round++) {
    const from = bestOf(await sample(problem, round < 0 ? [start] : spread(round)));
    const cost = from ? await descend(problem, from) : Infinity;
    fruitless = cost + minGain * Math.max(1, Math.abs(cost)) < min ? 0 : fruitless + 1;
    min = Math.min(min, cost);
  }
}
