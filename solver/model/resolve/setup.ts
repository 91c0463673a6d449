// The parts of a design that are not placed in it: frequencies, mesh settings and the plane wave.

import { limits } from '../../base/limits.ts';
import { dot, minus, normalized, times } from '../../geometry/vector.ts';
import type { Design, DesignObject, Quantity } from '../design/schema.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import type { MeshSize, PlaneWave, Scene } from '../scene/scene.ts';

const readFrequency = (given: Quantity, path: string, reader: FieldReader) =>
  reader.positive(given, 'frequency', path, 'The frequency');

export function resolveFrequencies(given: Design['frequencies'] = [], reader: FieldReader): number[] {
  if (Array.isArray(given)) {
    if (given.length === 0) reader.fail('frequencies', 'There are no frequencies. Give a list or a sweep.');
    return given.map((frequency, i) => readFrequency(frequency, `frequencies[${i}]`, reader));
  }
  const from = readFrequency(given.from, 'frequencies.from', reader);
  const to = readFrequency(given.to, 'frequencies.to', reader);
  const count = reader.count(given.count, 'frequencies.count', 'The number of frequencies', limits.design.frequencies);
  if (to < from) {
    reader.fail('frequencies.to', `The sweep ends at ${reader.show(to, 'frequency')}, below its start. Swap the two.`);
  } else if (count === 1 && to > from) {
    reader.fail('frequencies.count', 'One point cannot span a sweep. Ask for two or more, or list one frequency.');
  }
  if (count === 1 || from === to) return [from];
  return Array.from({ length: count || 0 }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** Fewer cells do not hold a wave. */
const minCellsPerWavelength = 6;

/** It has only the keys that are given. */
export function resolveMeshSize(given: DesignObject['mesh'], path: string, reader: FieldReader): MeshSize {
  const minCell = reader.optional(given?.minCell, (value) =>
    reader.positive(value, 'length', `${path}.minCell`, 'The smallest cell'),
  );
  const at = `${path}.cellsPerWavelength`;
  const cellsPerWavelength = reader.optional(given?.cellsPerWavelength, (value) =>
    reader.positive(value, 'number', at, 'The number of cells per wavelength'),
  );
  if (cellsPerWavelength && cellsPerWavelength < minCellsPerWavelength)
    reader.fail(at, `A wave needs at least ${minCellsPerWavelength} cells per wavelength.`);
  return { ...(minCell && { minCell }), ...(cellsPerWavelength && { cellsPerWavelength }) };
}

export function resolveMesh(mesh: Design['mesh'], reader: FieldReader): Scene['mesh'] {
  const cell = (given: Quantity, path: string) => reader.positive(given, 'length', `${path}.cell`, 'The cell size');
  return {
    accuracy: mesh?.accuracy ?? 'normal',
    ...resolveMeshSize(mesh, 'mesh', reader),
    cell: reader.optional(mesh?.cell, (given) => cell(given, 'mesh')),
    refinements: reader.list('mesh.refinements', mesh?.refinements, (box, path) => ({
      ...reader.bounds(box, path),
      cell: cell(box.cell, path),
      path,
    })),
  };
}

export function resolvePlaneWave(wave: NonNullable<Design['planeWave']>, reader: FieldReader): PlaneWave {
  const direction = reader.direction(wave.direction, 'planeWave.direction');
  const polarization = reader.direction(wave.polarization, 'planeWave.polarization');
  const along = dot(direction, polarization);
  // Vectors typed to three digits are this far from a right angle.
  if (Math.abs(along) > 5e-3) {
    reader.fail(
      'planeWave.polarization',
      'The polarisation is not at right angles to the direction. Turn one of them.',
    );
  }
  return {
    direction,
    polarization: normalized(minus(polarization, times(direction, along))),
    amplitude: reader.positive(wave.amplitude ?? 1, 'field', 'planeWave.amplitude', 'The amplitude'),
    ellipticity: reader.optional(wave.ellipticity, (given) => reader.value(given, 'number', 'planeWave.ellipticity')),
  };
}
