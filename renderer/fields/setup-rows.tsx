// Rows of the properties pane that stand for no single field of the design.

import { formatFrequency } from '../../solver/base/format.ts';
import type { Axis } from '../../solver/geometry/vector.ts';
import { domainFlatAlong, flatAxesOf } from '../editing/domain.ts';
import { resolved } from '../editing/resolved.ts';
import { useProject } from '../state/project.ts';
import { setValue } from './place.tsx';
import { Row } from './row.tsx';

const flatAxes: Record<string, Axis[]> = {
  '3D': [],
  '2D, in XY': [2],
  '2D, in XZ': [1],
  '2D, in YZ': [0],
  '1D, along x': [1, 2],
  '1D, along y': [0, 2],
  '1D, along z': [0, 1],
};

export function Dimensions() {
  const design = useProject((state) => state.design);
  const names = Object.keys(flatAxes);
  const choose = (name: string) =>
    setValue({ keys: ['domain'], label: 'Dimensions' }, domainFlatAlong(design, flatAxes[name]));
  return (
    <Row title="Dimensions" hint="Nothing varies along an axis on which Min equals Max.">
      <select
        aria-label="Dimensions"
        value={names.find((name) => String(flatAxes[name]) === String(flatAxesOf(design)))}
        onChange={({ target }) => choose(target.value)}
      >
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </Row>
  );
}

/** Of a load with a coil and a capacitor. It also shows up a value that was typed without its prefix. */
export function LoadResonance({ path }: { path: string }) {
  const load = useProject((state) => resolved(state.design).scene.loads.find((each) => each.path === path));
  if (!load?.l || !load.c) return null;
  return (
    <p className="hint">L and C resonate at {formatFrequency(1 / (2 * Math.PI * Math.sqrt(load.l * load.c)), 4)}.</p>
  );
}
