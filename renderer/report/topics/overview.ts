// What the Overview tab takes from the topics.
import type { ReactNode } from 'react';
import type { Choose, Plots } from '../charts/sheet.ts';
import type { Trace } from '../charts/traces.ts';
import type { Topic } from './topic.ts';
import { topics } from './topics.ts';

/** Each topic's leading plots, then each one's second, and so on. */
function rankedPlots(shown: Topic[], traces: Trace[], choose: Choose): [key: string, plot: Plots[string]][] {
  const ranked = shown.flatMap((topic) => {
    const leading = typeof topic.overview === 'object' ? topic.overview.leadingPlots : 1;
    return Object.entries(topic.sheet(traces, choose).plots).map(([key, plot], i) => ({
      key: `${topic.name} ${key}`,
      plot,
      rank: i < leading ? 0 : i,
    }));
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ key, plot }) => [key, plot]);
}

/** The topics' plots, the most telling first. Where there are none, their tables by the topic's name. */
export function overviewOf(traces: Trace[], choose: Choose): { plots: Plots; tables: [string, ReactNode][] } {
  const shown = topics.filter((topic) => topic.overview !== 'none' && topic.isIn(traces));
  const main = shown.filter(({ overview }) => overview !== 'fallback');
  const fallbacks = shown.filter(({ overview }) => overview === 'fallback');
  for (const group of [main, fallbacks]) {
    const plots = rankedPlots(group, traces, choose);
    if (plots.length > 0) return { plots: Object.fromEntries(plots), tables: [] };
  }
  return { plots: {}, tables: shown.map((topic) => [topic.name, topic.sheet(traces, choose).tables]) };
}
