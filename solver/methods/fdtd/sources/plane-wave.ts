// A plane wave as a total-field/scattered-field (TF/SF) source, on a box that has the total field inside.
//
// Any error in the incident field leaks out and passes for scattering, so it is taken from the mesh's own equations,
// not from exp(−jk·r). Those separate on a graded mesh too. Along each axis let f on the lines and g in the cells obey
// Δf = −jk·Δ·g and Δg = −jk·Δ·f, with k that axis's part of the wavenumber. Then each component is its polarisation
// times one such factor for each axis, exactly, at every frequency, for any direction, and over a metal floor.

import { c0 } from '../../../base/constants.ts';
import { type Axis, axes, cross, dot, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { add, type Complex, divide, multiply, polar, scale } from '../../../linalg/complex.ts';
import type { PlaneWave } from '../../../model/scene/scene.ts';
import { boxSurface, isOpenSide } from '../grid/box-surface.ts';
import type { MeshAxis } from '../grid/mesh-axis.ts';
import type { SeparableWave } from '../grid/operator.ts';
import { axisOfSlot, isMagnetic, isOnLine, nodeOfSlot, type YeeMesh } from '../grid/yee-mesh.ts';
import { traceOfWaveform, type Waveform } from '../signals/waveform.ts';

/** Cells between the TF/SF box and the domain's open faces. The scattered field is gathered in between. */
export const tfsfInset = 3;

export interface LaunchedWave {
  wave: SeparableWave;
  phasors(time: number): Float64Array | undefined;
  /** When the waveform enters the box, less when it would reach the origin. */
  lead: number;
}

const isNegligible = (part: number) => Math.abs(part) < 1e-9;

/** The one axis with open ends, where the wave runs along it and fills the cross-section, as it does in 1D. */
export function guidedAxis(mesh: YeeMesh, direction: Vec3): Axis | undefined {
  const open = axes.filter((axis) => isOpenSide(mesh, axis, 0) || isOpenSide(mesh, axis, 1));
  return open.length === 1 && isNegligible(Math.abs(direction[open[0]]) - 1) ? open[0] : undefined;
}

/** By place: 2i for line i, and 2i + 1 for cell i. It is marched from `exit` back to `entry`, where it has unit flux. */
function waveAlong(
  axis: MeshAxis,
  entry: number,
  exit: number,
  step: 1 | -1,
  k: number,
  end: string,
): Map<number, Complex> {
  const halfTurn = (cell: number) => Math.asin(Math.min(0.99, (k * axis.primal(cell)) / 2));
  const cellBefore = (line: number) => (step > 0 ? line - 1 : line);
  let f: Complex = [end === 'pec' ? 0 : 1, 0];
  let g: Complex = end === 'pec' ? [1, 0] : end === 'pmc' ? [0, 0] : polar(1, -halfTurn(cellBefore(exit + step)));
  const values = new Map([[2 * exit + step, g]]);
  for (let line = exit; ; line -= step) {
    g = add(g, multiply([0, k * axis.dual(line)], f));
    values.set(2 * line, f).set(2 * line - step, g);
    if (line === entry) break;
    f = add(f, multiply([0, k * axis.primal(cellBefore(line))], g));
  }
  const turn = halfTurn(cellBefore(entry));
  const incoming = scale(add(g, multiply(f, polar(1, -turn))), 0.5 / Math.sqrt(Math.cos(turn)));
  return new Map([...values].map(([place, value]) => [place, divide(value, incoming)]));
}

/** A pulse as a Fourier series over the time that it takes to cross the box. A continuous wave is one term. */
function seriesOf(waveform: Waveform, crossing: number, highest: number) {
  if (waveform.steadyFrequency) {
    const phasors = (time: number) => Float64Array.of(waveform.at(time), waveform.quadrature(time));
    return { frequencies: [waveform.steadyFrequency], phasors };
  }
  const span = waveform.duration + crossing;
  const count = Math.ceil(Math.min(highest, waveform.topFrequency) * span);
  const frequencies = Array.from({ length: count }, (_, n) => (n + 0.5) / span);
  const trace = traceOfWaveform(waveform, Infinity);
  const terms = frequencies.map((frequency) => scale(trace.spectrumAt(frequency), 2 / span));
  function phasors(time: number): Float64Array | undefined {
    if (time >= span) return undefined;
    const values = new Float64Array(2 * count);
    const turn = polar(1, (2 * Math.PI * time) / span);
    for (let n = 0, phase = polar(1, (Math.PI * time) / span); n < count; n++, phase = multiply(phase, turn)) {
      values.set(multiply(terms[n], phase), 2 * n);
    }
    return values;
  }
  return { frequencies, phasors };
}

export function launchPlaneWave(
  mesh: YeeMesh,
  planeWave: PlaneWave,
  waveform: Waveform,
  timeStep: number,
): LaunchedWave {
  const { direction, polarization, amplitude } = planeWave;
  const guided = guidedAxis(mesh, direction);
  const sideOfEntry = (axis: Axis) => (direction[axis] > 0 ? 0 : 1);
  const { panels, slots, min, max } = boxSurface(
    mesh,
    tfsfInset,
    (axis, side) => guided === undefined || side === sideOfEntry(axis),
  );
  const entry = perAxis((axis) => (direction[axis] > 0 ? min : max)[axis]);
  const exit = perAxis((axis) => (axis === guided ? entry : direction[axis] > 0 ? max : min)[axis]);
  const endOf = (axis: Axis) => (axis === guided ? 'open' : mesh.axes[axis].boundaries[1 - sideOfEntry(axis)]);

  let [path, shortestWave] = [0, 0];
  for (const axis of axes.filter((a) => !isNegligible(direction[a]))) {
    const { lines } = mesh.axes[axis];
    const part = Math.abs(direction[axis]);
    path += (['pec', 'pmc'].includes(endOf(axis)) ? 2 : 1) * part * Math.abs(lines[exit[axis]] - lines[entry[axis]]);
    for (let i = min[axis] - 1; i <= max[axis]; i++)
      shortestWave = Math.max(shortestWave, 3.5 * part * mesh.axes[axis].primal(i));
  }
  // On the mesh, the top of the pulse lags by some per cent.
  const { frequencies, phasors } = seriesOf(waveform, (1.15 * path + shortestWave) / c0, c0 / shortestWave);

  const factors = perAxis((axis) => {
    if (isNegligible(direction[axis])) return [Float64Array.from(frequencies.flatMap(() => [1, 0]))];
    const waves = frequencies.map((frequency) => {
      const k = (Math.abs(direction[axis]) * 2 * Math.sin(Math.PI * frequency * timeStep)) / (c0 * timeStep);
      return waveAlong(mesh.axes[axis], entry[axis], exit[axis], direction[axis] > 0 ? 1 : -1, k, endOf(axis));
    });
    return Array.from({ length: 2 * mesh.axes[axis].nodes }, (_, place) =>
      Float64Array.from(waves.flatMap((values) => values.get(place) ?? [0, 0])),
    );
  });

  const taps: SeparableWave['taps'] = [];
  const magnetic = cross(direction, polarization);
  for (const { normal, sign, offset, rows, columns } of panels) {
    for (let i = 2 * offset; i < 2 * (offset + rows.length * columns.length); i++) {
      // Each sample of a pair gets the incident field of the other.
      const [slot, other] = [slots[i], slots[i ^ 1]];
      const incident = (isMagnetic(other) ? magnetic : polarization)[axisOfSlot(other)];
      if (isNegligible(incident)) continue;
      const [own, index] = [slot, other].map((sample) => mesh.indexOf(nodeOfSlot(sample)));
      if (axes.some((axis) => isOnLine(slot, axis) && mesh.axes[axis].isMetalWall(own[axis]))) continue;
      const width = mesh.axes[normal][isMagnetic(slot) ? 'primal' : 'dual'](own[normal]);
      taps.push({
        slot,
        weight: (sign * incident * amplitude * c0 * timeStep) / width,
        factors: perAxis((axis) =>
          isNegligible(direction[axis]) ? 0 : 2 * index[axis] + (isOnLine(other, axis) ? 0 : 1),
        ),
      });
    }
  }
  return {
    wave: { frequencies: frequencies.length, factors, taps },
    phasors,
    lead: dot(direction, mesh.pointOf(entry)) / c0,
  };
}
