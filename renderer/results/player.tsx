import { Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Timeline } from '../report/charts/sheet.ts';

/** Steps a second. */
const speeds = { Slow: 6, Normal: 24, Fast: 72 };
type Speed = keyof typeof speeds;

/** Play and scrub controls under what it shows. It loops, and skips steps where drawing is slow. */
function Player({ timeline, children }: { timeline: Timeline; children(step: number): ReactNode }) {
  const { name, count, first, describe } = timeline;
  const [place, setPlace] = useState(first);
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useState<Speed>('Normal');
  const step = Math.min(count - 1, place);
  useEffect(() => {
    if (!isPlaying) return;
    let last: number | undefined;
    let request = requestAnimationFrame(function advance(now) {
      last ??= now;
      const steps = Math.floor(((now - last) * speeds[speed]) / 1000);
      last += (1000 * steps) / speeds[speed];
      if (steps > 0) setPlace((before) => (before + Math.min(steps, 3)) % count);
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [isPlaying, speed, count]);
  const [Icon, action] = isPlaying ? [Pause, 'Pause'] : [Play, 'Play'];

  return (
    <div className="results-player">
      {children(step)}
      <div className="results-controls">
        <button type="button" aria-label={action} title={action} onClick={() => setPlaying(!isPlaying)}>
          <Icon size={14} fill="currentColor" aria-hidden />
        </button>
        <input
          type="range"
          aria-label={name}
          aria-valuetext={describe(step)}
          max={count - 1}
          value={step}
          onChange={(event) => {
            setPlaying(false);
            setPlace(Number(event.target.value));
          }}
        />
        <span className="results-moment">{describe(step)}</span>
        <label className="results-chooser">
          Speed
          <select aria-label="Speed" value={speed} onChange={(event) => setSpeed(event.target.value as Speed)}>
            {Object.keys(speeds).map((each) => (
              <option key={each}>{each}</option>
            ))}
          </select>
        </label>
      </div>
    </div>
  );
}

/** What `draw` gives, in a player if there is a timeline. Another timeline starts the player afresh. */
export function playable(timeline: Timeline | undefined, draw: (step?: number) => ReactNode): ReactNode {
  if (!timeline) return draw();
  return (
    <Player key={`${timeline.name} ${timeline.count}`} timeline={timeline}>
      {draw}
    </Player>
  );
}
