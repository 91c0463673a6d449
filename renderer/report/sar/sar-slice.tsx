import { useCallback, useMemo } from 'react';
import { formatLength } from '../../../solver/base/format.ts';
import { type Axis, acrossAxes, axisNames, perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import { isMetal } from '../../../solver/model/materials/classify.ts';
import type { SarResult } from '../../../solver/results/sar-results.ts';
import { peaksOf } from '../../../solver/results/sar-results.ts';
import type { Size } from '../charts/frame.tsx';
import { polygonPath } from '../charts/projection.ts';
import { runTitle, sceneOfRun, type Trace } from '../charts/traces.ts';
import { FieldMap } from '../plots/field-map.tsx';
import { basisOf, sarText } from '../results/sar-wording.ts';
import { CubeOutline } from './cube-outline.tsx';
import { layerOf } from './sampling.ts';
import type { SarScale } from './sar-scale.ts';
import { slicePictures } from './slice-pictures.ts';

/** Of the body's size: the room around it, in which the antenna shows. */
const marginFraction = 0.07;

interface SliceProps extends Size {
  trace: Trace;
  result: SarResult;
  normal: Axis;
  at: number;
  scale: SarScale;
  /** Shows the tissues in their colours, in place of SAR. */
  isAnatomy: boolean;
}

export function SarSlice({ trace, result, normal, at, scale, isAnatomy, width, height }: SliceProps) {
  const scene = sceneOfRun(trace.record);
  const { grid, values } = useMemo(() => {
    const sides = result.volume.lines.map((lines) => lines[lines.length - 1] - lines[0]);
    const layer = layerOf(result.volume, normal, at, marginFraction * Math.max(...sides));
    // The plot's table is in the scale's unit.
    return { ...layer, values: scale.isDecibels ? layer.values.map((sar) => 10 * Math.log10(sar)) : layer.values };
  }, [result, normal, at, scale]);
  const metal = useMemo(
    () => ({ ...scene, objects: scene.objects.filter(({ material }) => isMetal(material, result.frequency)) }),
    [scene, result],
  );
  const pictures = useCallback(
    (size: Size) => slicePictures(scene, result, grid, size, isAnatomy ? undefined : scale),
    [scene, result, grid, scale, isAnatomy],
  );
  const [u, v] = acrossAxes(normal);
  const marks = (place: (point: Vec3) => number[]) =>
    peaksOf(result)
      .filter(({ cube }) => Math.abs(cube.center[normal] - at) <= cube.side / 2)
      .map(({ mass, cube: { center, side } }) => {
        const corner = (i: number) =>
          perAxis(
            (axis) =>
              center[axis] + side * (axis === u ? Number(i === 1 || i === 2) - 0.5 : axis === v ? (i >> 1) - 0.5 : 0),
          );
        return <CubeOutline key={mass} d={polygonPath([0, 1, 2, 3].map((i) => place(corner(i))))} />;
      });
  const plane = `${axisNames[normal]} = ${formatLength(at, scene.unit, 3)}`;
  return (
    <FieldMap
      {...{ grid, values, pictures, marks, width, height }}
      scene={metal}
      scale={scale.colours}
      hasBar={!isAnatomy}
      name={`SAR slice across ${axisNames[normal]}`}
      title={isAnatomy ? runTitle(trace, `Tissues, ${plane}`) : runTitle(trace, `Local SAR, ${plane}`, basisOf(result))}
      quantity="Local SAR"
      describe={(value) => sarText(scale.isDecibels ? 10 ** (value / 10) : value)}
      opacity={trace.pen.opacity}
    />
  );
}
