// The kinds of output. One that the schema has and this table lacks is a compile error.
import { type Axis, axisNames } from '../../geometry/vector.ts';
import type { DesignOutput, Quantity } from '../design/schema.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import type { Output, Plane } from '../scene/scene.ts';

export type OutputType = DesignOutput['type'];
type Given<Type extends OutputType> = DesignOutput & { type: Type };
export type OutputOf<Type extends OutputType> = Output & { type: Type };

interface OutputKind<Type extends OutputType> {
  resolve(given: Given<Type>, path: string, reader: FieldReader): OutputOf<Type>;
  /** What must drive the design: a plane wave, any port or source, or nothing, where the output brings its own. */
  drive: 'planeWave' | 'any' | 'own';
}

/** One that the design leaves to the sweep has been filled in by now. */
const readFrequency = ({ frequency = 0 }: { frequency?: Quantity }, path: string, reader: FieldReader) =>
  reader.positive(frequency, 'frequency', `${path}.frequency`, 'The frequency');

const plain = <Type>({ type }: { type: Type }, path: string) => ({ type, path });

const atFrequency = <Type>(given: { type: Type; frequency?: Quantity }, path: string, reader: FieldReader) => ({
  type: given.type,
  path,
  frequency: readFrequency(given, path, reader),
});

function readPlane(plane: Given<'fieldPlane' | 'movie'>, path: string, reader: FieldReader): Plane {
  const { name, min, max } = plane;
  if (!min !== !max)
    reader.fail(`${path}.${min ? 'max' : 'min'}`, `'${name}' has only one corner. Give both, or neither.`);
  return {
    name,
    normal: axisNames.indexOf(plane.normal) as Axis,
    at: reader.value(plane.at, 'length', `${path}.at`),
    within: min && max && reader.bounds({ min, max }, path),
  };
}

const outputKinds: { readonly [Type in OutputType]: OutputKind<Type> } = {
  farField: { drive: 'any', resolve: atFrequency },
  surfaceCurrent: { drive: 'any', resolve: atFrequency },
  sar: {
    drive: 'any',
    resolve(given, path, reader) {
      const power = reader.optional(given.power, (watts) =>
        reader.positive(watts, 'power', `${path}.power`, 'The power'),
      );
      return { ...given, ...atFrequency(given, path, reader), power };
    },
  },
  probe: {
    drive: 'any',
    resolve: (given, path, reader) => ({
      ...given,
      path,
      position: reader.vector(given.position, 'length', `${path}.position`),
    }),
  },
  fieldPlane: {
    drive: 'any',
    resolve: (given, path, reader) => ({ ...readPlane(given, path, reader), ...atFrequency(given, path, reader) }),
  },
  movie: {
    drive: 'any',
    resolve: (given, path, reader) => ({
      ...plain(given, path),
      ...readPlane(given, path, reader),
      component: given.component ?? 'E',
    }),
  },
  rcs: { drive: 'planeWave', resolve: plain },
  bistaticRcs: { drive: 'planeWave', resolve: atFrequency },
  reflection: { drive: 'planeWave', resolve: plain },
  rcsSweep: {
    drive: 'own',
    resolve(given, path, reader) {
      const phi = given.phi.map((angle, i) => reader.value(angle, 'angle', `${path}.phi[${i}]`));
      return { ...plain(given, path), theta: reader.value(given.theta, 'angle', `${path}.theta`), phi };
    },
  },
  resonances: { drive: 'own', resolve: plain },
  characteristicModes: {
    drive: 'own',
    resolve(given, path, reader) {
      const count = reader.count(given.count ?? 6, `${path}.count`, 'The number of modes', 100);
      return { ...atFrequency(given, path, reader), count };
    },
  },
};

export const outputKind = <Type extends OutputType>({ type }: { type: Type }): OutputKind<Type> => outputKinds[type];
