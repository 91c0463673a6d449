// The frame of a picture of the model that can be turned, with its axes and its colour bar.
import type { ReactNode } from 'react';
import { Clipped } from './axes.tsx';
import { turning, turningHint } from './camera.ts';
import { barWidth, ColourBar, type ColourScale } from './colour-scale.tsx';
import { Frame, Label, type Size } from './frame.tsx';
import type { Offer } from './plot-tools.ts';
import type { Projection } from './projection.ts';
import type { Slot } from './sheet.ts';
import { Triad } from './triad.tsx';

const headroom = 26;

/** What the frame leaves for the picture. */
export const roomIn = ({ width, height }: Size): [wide: number, tall: number] => [
  Math.max(20, width - barWidth),
  Math.max(20, height - headroom - 6),
];

interface ModelFrameProps extends Slot, Pick<Offer, 'table'> {
  name: string;
  title: string;
  opacity: number;
  projection: Projection;
  scale: ColourScale;
  /** Lines at the lower right. */
  figures: string[];
  children: ReactNode;
}

export function ModelFrame(props: ModelFrameProps) {
  const { width, height, camera, name, title, table, opacity, projection, scale, figures, children } = props;
  const [wide, tall] = roomIn(props);
  const length = Math.max(20, Math.min(240, height - 110));
  const offer = { table, hint: turningHint };
  return (
    <Frame {...{ width, height, name, title, offer }} legend={[]} {...(camera && turning(camera))}>
      <g transform={`translate(0 ${headroom})`} opacity={opacity} fill="none">
        <Clipped area={{ left: 0, top: 0, right: wide, bottom: tall }}>{children}</Clipped>
      </g>
      <Triad projection={projection} x={30} y={height - 26} />
      <ColourBar scale={scale} x={width - barWidth + 4} y={(height - length) / 2 + 4} length={length} />
      {figures.map((figure, i) => (
        <Label key={figure} x={width - 10} y={height - 7 - 14 * (figures.length - 1 - i)} textAnchor="end">
          {figure}
        </Label>
      ))}
    </Frame>
  );
}
