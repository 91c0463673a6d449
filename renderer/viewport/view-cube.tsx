// A cube that turns with the view. A click on a face, an edge or a corner looks from there.
import { cross, dot, plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import { lookFrom, useView } from '../stage/live-stage.ts';

const faces: { name: string; normal: Vec3; up: Vec3 }[] = [
  { name: 'Front', normal: [0, -1, 0], up: [0, 0, 1] },
  { name: 'Back', normal: [0, 1, 0], up: [0, 0, 1] },
  { name: 'Right', normal: [1, 0, 0], up: [0, 0, 1] },
  { name: 'Left', normal: [-1, 0, 0], up: [0, 0, 1] },
  { name: 'Top', normal: [0, 0, 1], up: [0, 1, 0] },
  { name: 'Bottom', normal: [0, 0, -1], up: [0, -1, 0] },
];

/** In pixels: half a side, and half the part of a side that is not an edge. */
const half = 22;
const core = 14;
const bands = [-1, 0, 1].map((side) => ({
  side,
  start: [-half, -core, core][side + 1],
  size: side ? half - core : 2 * core,
}));

export function ViewCube() {
  const view = useView((state) => state.view);
  if (!view) return null;
  const onScreen = (way: Vec3) => [dot(way, view.right), -dot(way, view.up)];
  return (
    <svg className="view-cube" viewBox="-40 -40 80 80" role="img" aria-label="View cube">
      {faces
        .filter(({ normal }) => dot(normal, view.forward) < -0.02)
        .map(({ name, normal, up }) => {
          const [across, down] = [cross(up, normal), times(up, -1)];
          const matrix = [across, down, times(normal, half)].flatMap(onScreen);
          return (
            <g key={name} transform={`matrix(${matrix})`}>
              <rect x={-half} y={-half} width={2 * half} height={2 * half} className="face" />
              {bands.flatMap((x) =>
                bands.map((y) => (
                  <rect
                    key={`${x.side} ${y.side}`}
                    {...{ x: x.start, y: y.start, width: x.size, height: y.size }}
                    onPointerUp={() => lookFrom(plus(normal, plus(times(across, x.side), times(down, y.side))))}
                  />
                )),
              )}
              <text>{name}</text>
            </g>
          );
        })}
    </svg>
  );
}
