// The controls of the pattern in the 3D view.
import { X } from 'lucide-react';
import { formatFrequency } from '../../solver/base/format.ts';
import { changePatternView, usePatternView } from '../patterns/pattern-view.ts';
import { gradientOf } from '../report/charts/colour-scale.tsx';
import { decibelText } from '../report/charts/notation.ts';
import { patternRange } from '../report/plots/pattern-shape.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import './movie-bar.css';

export function PatternBar() {
  const { isOn, traces, shown } = usePatternView();
  if (!isOn) return null;
  return (
    <section className="view-bar movie-bar floating" aria-label="Pattern in the 3D view">
      {shown ? (
        <>
          <select
            aria-label="Solver of the pattern"
            value={shown.trace.name}
            onChange={({ target }) => changePatternView({ solver: target.value })}
          >
            {traces.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <select
            aria-label="Frequency of the pattern"
            value={shown.field.frequency}
            onChange={({ target }) => changePatternView({ frequency: Number(target.value) })}
          >
            {shown.trace.record.run.farField.map(({ frequency }) => (
              <option key={frequency} value={frequency}>
                {formatFrequency(frequency)}
              </option>
            ))}
          </select>
          <span>Max {decibelText(shown.field.maxGain, 'dBi')}</span>
          <span className="movie-scale">
            <i style={{ background: gradientOf('magnitude') }} />
            {`${shown.balloon.top - patternRange} to ${shown.balloon.top} dBi`.replaceAll('-', '−')}
          </span>
        </>
      ) : (
        'No run of the design as it stands has a far field.'
      )}
      <IconButton small icon={X} label="Hide the pattern" onClick={() => changePatternView({ isOn: false })} />
    </section>
  );
}
