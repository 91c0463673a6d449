// Carries a study on from the points that it has. Where its points are solved is up to the runner.
import { Stopped } from '../results/solver.ts';
import { costOf, meetsAll } from './goals.ts';
import { type Ending, gridOf, keyOf, mergePoints, type Optimization, type Study, type StudyPoint } from './study.ts';
import { search } from './trust-region.ts';

/** Solves the study at each list of values, in any order, and hands on each point as it finishes. It may be stopped. */
export type PointRunner = (study: Study, values: number[][], onPoint: (point: StudyPoint) => void) => Promise<void>;

/** Gives the points asked for, solving those that are not known. Throws `Stopped` if some are left unsolved. */
type Obtain = (values: number[][]) => Promise<StudyPoint[]>;

class SearchOver extends Error {
  readonly ending: Ending;

  constructor(ending: Ending) {
    super(ending);
    this.ending = ending;
  }
}

async function optimize({ variables, goals, maxRuns }: Optimization, obtain: Obtain): Promise<Ending> {
  const start = variables.map(({ start, min, max }) => (start - min) / (max - min));
  // To a hundred-thousandth of the range or so, which gives numbers that can be written down.
  const valuesAt = (x: number[]) =>
    variables.map((variable, i) => {
      const { min, max } = variable;
      const step = 10 ** Math.floor(Math.log10(max - min) - 4);
      const rounded = Number((step * Math.round((min + x[i] * (max - min)) / step)).toPrecision(12));
      return x[i] === start[i] ? variable.start : Math.max(min, Math.min(max, rounded));
    });
  const hasOpenAim = goals.some(({ limit }) => limit === undefined);
  const visited = new Set<string>();

  async function evaluate(places: number[][]) {
    const wanted = places.map(valuesAt);
    const allowed = wanted.filter(
      (values) => visited.has(keyOf(values)) || (visited.size < maxRuns && visited.add(keyOf(values))),
    );
    const points = await obtain(allowed);
    if (!hasOpenAim && points.some((point) => meetsAll(goals, point))) throw new SearchOver('met');
    if (allowed.length < wanted.length) throw new SearchOver('exhausted');
    return points.map(({ responses }) => responses?.flat(2));
  }

  function cost(flat: number[]): number {
    let next = 0;
    const take = (length: number) => Array.from({ length }, () => flat[next++]);
    return costOf(
      goals,
      goals.map(({ frequencies, ports }) => frequencies.map(() => take(ports ? 2 : 1))),
    );
  }

  try {
    await search({ evaluate, cost }, start);
    return 'converged';
  } catch (error) {
    if (error instanceof SearchOver) return error.ending;
    throw error;
  }
}

/** Gives the study as far as it has come, also if the runner is stopped. `onPoint` hears of each new point. */
export async function conductStudy(
  study: Study,
  run: PointRunner,
  onPoint: (point: StudyPoint) => void,
): Promise<Study> {
  const known = new Map(
    study.points.filter(({ status }) => status !== 'failed').map((each) => [keyOf(each.values), each]),
  );
  const obtain: Obtain = async (wanted) => {
    const missing = new Map(wanted.filter((values) => !known.has(keyOf(values))).map((each) => [keyOf(each), each]));
    if (missing.size > 0) {
      await run(study, [...missing.values()], (point) => {
        known.set(keyOf(point.values), point);
        onPoint(point);
      });
    }
    const points = wanted.flatMap((values) => known.get(keyOf(values)) ?? []);
    if (points.length < wanted.length) throw new Stopped();
    return points;
  };
  let ending: Ending | undefined;
  try {
    if (study.kind === 'sweep') await obtain(gridOf(study));
    else ending = await optimize(study, obtain);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  const points = mergePoints(study.points, [...known.values()]);
  return study.kind === 'sweep' ? { ...study, points } : { ...study, points, ending };
}
