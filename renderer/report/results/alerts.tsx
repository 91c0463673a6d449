// What must be read before the headline figures.
import { formatFrequency } from '../../../solver/base/format.ts';
import { isFarOutside } from '../../../solver/model/scene/sweep.ts';
import { extentOf } from '../charts/chart.ts';
import { leadingTrace, type Trace } from '../charts/traces.ts';

/** Where the headline figures' frequency is not one that the sweep beside them shows. */
export function outsideSweep(traces: Trace[], frequency?: number): string[] {
  const { frequencies } = leadingTrace(traces).record.run;
  if (frequency === undefined || !isFarOutside(frequency, frequencies)) return [];
  const sweep = [...new Set(extentOf(frequencies))].map((each) => formatFrequency(each)).join(' to ');
  return [`The figures at ${formatFrequency(frequency)} are far outside the sweep, which is ${sweep}.`];
}

export function Alerts({ texts, isGrave }: { texts: string[]; isGrave?: boolean }) {
  return [...new Set(texts)].map((text) => (
    <p key={text} className={isGrave ? 'notice is-grave' : 'notice'}>
      {text}
    </p>
  ));
}
