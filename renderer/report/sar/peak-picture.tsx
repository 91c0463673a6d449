// The body in 3D, with the cubes of its peaks and the antenna's outline.

import { useMemo } from 'react';
import { cross, distance, lerp, minus, perAxis, plus, times, type Vec3 } from '../../../solver/geometry/vector.ts';
import { isMetal } from '../../../solver/model/materials/classify.ts';
import { readyTriangles } from '../../../solver/model/shapes/tessellate.ts';
import { type Direction, unitVector } from '../../../solver/post/pattern.ts';
import type { SarCube, SarResult } from '../../../solver/results/sar-results.ts';
import { peaksOf } from '../../../solver/results/sar-results.ts';
import { ModelFrame, roomIn } from '../charts/model-frame.tsx';
import { obliqueView, projectionFrom } from '../charts/projection.ts';
import type { Slot } from '../charts/sheet.ts';
import { runTitle, sceneOfRun, type Trace } from '../charts/traces.ts';
import { drawingOf } from '../charts/triangle-drawing.ts';
import { basisOf, sarText } from '../results/sar-wording.ts';
import { surfacePictures } from './body-surface.ts';
import { CubeOutline } from './cube-outline.tsx';
import { hottestPoint } from './sampling.ts';
import type { SarScale } from './sar-scale.ts';

/** Along a side. Each pixel is a look-up in the volume, on every step of a drag. */
const maxPixels = 480;
/** Of the body's diagonal. A rounded body is well within that. */
const shownFraction = 0.85;

/** The first view is of the peak, from a little to one side. A shared camera turns it from there. */
function viewToward([x, y, z]: Vec3, turned: Direction): Direction {
  const degrees = 180 / Math.PI;
  const theta = Math.max(60, Math.min(130, degrees * Math.atan2(Math.hypot(x, y), z) - 10));
  const phi = degrees * Math.atan2(y, x) + 25;
  return {
    theta: Math.max(0, Math.min(180, theta + turned.theta - obliqueView.theta)),
    phi: phi + turned.phi - obliqueView.phi,
  };
}

function edgesOf({ center, side }: SarCube): Vec3[][] {
  const corner = (i: number) => perAxis((axis) => center[axis] + side * (((i >> axis) & 1) - 0.5));
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) =>
    [1, 2, 4].flatMap((bit) => (i & bit ? [] : [[corner(i), corner(i | bit)]])),
  );
}

type PeakProps = Slot & { trace: Trace; result: SarResult; scale: SarScale };

export function PeakPicture({ trace, result, scale, camera, width, height }: PeakProps) {
  const scene = sceneOfRun(trace.record);
  const turned = camera?.view ?? obliqueView;
  const [wide, tall] = roomIn({ width, height });
  const { projection, flatten, pictures, antenna } = useMemo(() => {
    const [min, max] = [0, -1].map((end) => perAxis((axis) => result.volume.lines[axis].at(end) ?? 0));
    const centre = lerp(min, max, 0.5);
    const view = viewToward(minus(hottestPoint(result.volume), centre), turned);
    const projection = projectionFrom(view);
    const zoom = Math.min(wide, tall) / (shownFraction * distance(min, max));
    function flatten(point: Vec3): [number, number] {
      const [x, y] = projection.flatten(minus(point, centre));
      return [wide / 2 + zoom * x, tall / 2 + zoom * y];
    }
    const density = Math.min(2, maxPixels / Math.min(wide, tall));
    const rightward = unitVector({ theta: 90, phi: view.phi + 90 });
    const [right, down] = [rightward, cross(rightward, projection.eye)].map((way) => times(way, 1 / (zoom * density)));
    const size = { width: Math.round(density * wide), height: Math.round(density * tall) };
    const corner = minus(centre, plus(times(right, size.width / 2), times(down, size.height / 2)));
    const antenna = scene.objects.map((object) => {
      if (object.type === 'wire') return `M${object.points.map(flatten).join('L')}`;
      const mesh = isMetal(object.material, result.frequency) && readyTriangles(object);
      return mesh ? drawingOf(mesh, projection.eye, flatten).lines : '';
    });
    const pictures = surfacePictures(scene, result, scale, { ...size, corner, right, down, eye: projection.eye });
    return { projection, flatten, pictures, antenna: antenna.join('') };
  }, [scene, result, scale, turned, wide, tall]);
  const peaks = peaksOf(result);
  const outlineOf = (cube: SarCube) => edgesOf(cube).map((edge) => `M${edge.map(flatten).join('L')}`);
  return (
    <ModelFrame
      {...{ width, height, camera, projection }}
      name="SAR on the body, with the cubes of its peaks"
      title={runTitle(trace, 'Peak cubes', basisOf(result))}
      opacity={trace.pen.opacity}
      scale={scale.colours}
      figures={peaks.map(({ mass, sar }) => `${mass}: ${sarText(sar)}`)}
    >
      <image href={pictures[0]} width={wide} height={tall} preserveAspectRatio="none" />
      <image href={pictures[1]} width={wide} height={tall} preserveAspectRatio="none" />
      <path d={antenna} stroke="#000" strokeWidth={2.2} strokeOpacity={0.5} />
      <path d={antenna} stroke="#fff" strokeWidth={0.9} />
      {peaks.map(({ mass, cube }) => (
        <CubeOutline key={mass} d={outlineOf(cube).join('')} />
      ))}
    </ModelFrame>
  );
}
