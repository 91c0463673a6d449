import { FlipHorizontal2, X } from 'lucide-react';
import { formatNumber } from '../../solver/base/format.ts';
import { type Axis, axes, axisNames } from '../../solver/geometry/vector.ts';
import { inUnit } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { boundsOfObjects } from '../editing/shapes.ts';
import type { Section } from '../editing/view.ts';
import { TextInput } from '../fields/text-input.tsx';
import { cutAcross } from '../stage/live-stage.ts';
import { useProject } from '../state/project.ts';
import { notify, useWorkspace } from '../state/workspace.ts';
import { readTyped } from '../tools/typed.ts';
import { IconButton } from '../widgets/icon-button.tsx';

export function SectionBar({ section }: { section: Section }) {
  const scene = useProject((state) => resolved(state.design).scene);
  const { axis, at, sign } = section;
  const bounds = boundsOfObjects(scene.objects);
  const [min, max] = [bounds?.min[axis] ?? -0.1, bounds?.max[axis] ?? 0.1];
  const change = (to: Partial<Section>) => useWorkspace.setState({ section: { ...section, ...to } });
  function commit(text: string): void {
    const answer = readTyped(text, 'length');
    if ('error' in answer) notify(answer.error);
    else change({ at: answer.value.value });
  }
  return (
    <div className="view-bar floating">
      Section
      <select aria-label="Section axis" value={axis} onChange={({ target }) => cutAcross(Number(target.value) as Axis)}>
        {axes.map((each) => (
          <option key={each} value={each}>
            {axisNames[each]}
          </option>
        ))}
      </select>
      <input
        type="range"
        aria-label="Slide the section"
        {...{ min, max }}
        step={(max - min) / 200 || 'any'}
        value={at}
        onChange={({ target }) => change({ at: Number(target.value) })}
      />
      <TextInput
        aria-label="Section position"
        size={6}
        value={formatNumber(inUnit(at, scene.unit), 5)}
        commit={commit}
      />
      <span className="hint">{scene.unit}</span>
      <IconButton
        small
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => change({ sign: sign > 0 ? -1 : 1 })}
      />
      <IconButton
        small
        icon={X}
        label="End the section"
        onClick={() => useWorkspace.setState({ section: undefined })}
      />
    </div>
  );
}
