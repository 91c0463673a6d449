// The controls of the movies in the 3D view.
import { Download, Pause, Play, Square } from 'lucide-react';
import { useEffect, useState } from 'react';
import { download } from '../dialogs/download.ts';
import { fileStemFor } from '../dialogs/file-names.ts';
import { changeMovieView, maxPlanes, useMovieView } from '../movies/movie-view.ts';
import { gradientOf } from '../report/charts/colour-scale.tsx';
import { frameCount } from '../report/plots/movie-frames.ts';
import { frameDelay, scaleText } from '../report/plots/movie-scale.ts';
import { useProject } from '../state/project.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import './movie-bar.css';

function Transport({ count }: { count: number }) {
  const { step, time } = useMovieView();
  const [isPlaying, setPlaying] = useState(false);
  const [saving, setSaving] = useState<AbortController>();
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setInterval(() => changeMovieView({ step: (useMovieView.getState().step + 1) % count }), frameDelay);
    return () => clearInterval(timer);
  }, [isPlaying, count]);
  useEffect(() => () => saving?.abort(), [saving]);

  async function save() {
    const controller = new AbortController();
    setPlaying(false);
    setSaving(controller);
    try {
      const gif = await (await import('./view-gif.ts')).viewGif(controller.signal);
      if (gif) download(gif, `${fileStemFor(useProject.getState().design.name ?? '')}.gif`);
    } finally {
      setSaving(undefined);
    }
  }
  return (
    <>
      <IconButton
        small
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause the 3D movie' : 'Play the 3D movie'}
        disabled={saving !== undefined}
        onClick={() => setPlaying(!isPlaying)}
      />
      <input
        type="range"
        aria-label="Frame of the 3D movie"
        aria-valuetext={time}
        max={count - 1}
        value={step}
        disabled={saving !== undefined}
        onChange={({ target }) => {
          setPlaying(false);
          changeMovieView({ step: Number(target.value) });
        }}
      />
      <IconButton
        small
        icon={saving ? Square : Download}
        label={saving ? 'Stop saving the GIF' : 'Save the view as a GIF'}
        onClick={saving ? () => saving.abort() : save}
      />
    </>
  );
}

export function MovieBar() {
  const { movies, isLive, shown, isDecibels, stills, time } = useMovieView();
  if (movies.length === 0) return null;
  const toggle = (i: number) =>
    changeMovieView({
      shown: shown.includes(i) ? shown.filter((each) => each !== i) : [...shown, i].slice(-maxPlanes),
    });
  return (
    <section className="view-bar movie-bar floating" aria-label="Movie in the 3D view">
      {[...movies.keys()].map((i) => (
        <label key={i}>
          <input type="checkbox" checked={shown.includes(i)} onChange={() => toggle(i)} /> {movies[i].name}
        </label>
      ))}
      {stills && (
        <>
          <label>
            <input type="checkbox" checked={isDecibels} onChange={() => changeMovieView({ isDecibels: !isDecibels })} />{' '}
            dB
          </label>
          <span className="movie-time">{isLive ? `Live: ${time}` : time}</span>
          {!isLive && <Transport count={frameCount(movies[0])} />}
          {[...new Map(stills.map(({ component, scale }) => [component, scale]))].map(([component, scale]) => (
            <span key={component} className="movie-scale">
              <i style={{ background: gradientOf(scale.ramp) }} /> {scaleText(component, scale)}
            </span>
          ))}
        </>
      )}
    </section>
  );
}
