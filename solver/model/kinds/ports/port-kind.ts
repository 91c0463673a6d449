// What every kind of port says of itself.
import { polar } from '../../../linalg/complex.ts';
import type { Design, DesignPort } from '../../design/schema.ts';
import type { WireTable } from '../../fields/circuit.ts';
import type { FieldReader } from '../../fields/field-reader.ts';
import type { Port, Region, Source, WireSite } from '../../scene/scene.ts';

export type PortType = DesignPort['type'];
type Given<Type extends PortType> = Extract<DesignPort, { type: Type }>;
type Resolved<Type extends PortType> = Extract<Port, { type: Type }>;

export interface PortContext {
  path: string;
  design: Design;
  wires: WireTable;
  reader: FieldReader;
}

export interface PortKind<Type extends PortType> {
  /** Undefined where what it sits on has an error of its own. */
  resolve(given: Given<Type>, context: PortContext): Resolved<Type> | undefined;
  /** Where it is in space, if it is anywhere. */
  site(port: Resolved<Type>): WireSite | Region | undefined;
  /** The reference of its waves, and its drive when all ports are driven together. */
  source(port: Resolved<Type>): Source;
  /** Its impedance is a ratio to its mode's, and not in ohms. */
  isNormalised: boolean;
}

/** The fields of a port that is a source behind a resistance. */
export function readSource(port: Given<'wire' | 'lumped' | 'node'>, { path, reader }: PortContext): Source {
  const subject = `The reference impedance of '${port.name}'`;
  const impedance = reader.positive(port.impedance ?? 50, 'resistance', `${path}.impedance`, subject);
  const phase = (reader.value(port.phase ?? 0, 'angle', `${path}.phase`) * Math.PI) / 180;
  const voltage = polar(reader.value(port.voltage ?? 1, 'voltage', `${path}.voltage`), phase);
  const current = reader.optional(port.current, (given) =>
    polar(reader.value(given, 'current', `${path}.current`), phase),
  );
  return { impedance, voltage, current };
}
