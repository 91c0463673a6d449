// Transmission lines and other two-ports.
import type { Complex } from '../../linalg/complex.ts';
import type { DesignNetwork, Quantity } from '../design/schema.ts';
import type { WireTable } from '../fields/circuit.ts';
import { readCircuit, readWireSite } from '../fields/circuit.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import type { Item, Line, Network, Terminal } from '../scene/scene.ts';

function readAdmittance(given: { g?: Quantity; b?: Quantity } | undefined, path: string, reader: FieldReader): Complex {
  return [
    reader.value(given?.g ?? 0, 'conductance', `${path}.g`),
    reader.value(given?.b ?? 0, 'conductance', `${path}.b`),
  ];
}

function readLine(line: Extract<DesignNetwork, { type: 'line' }>, { name, path }: Item, reader: FieldReader): Line {
  if (line.length === undefined && (line.from.type !== 'wire' || line.to.type !== 'wire')) {
    reader.fail(`${path}.length`, `Line '${name}' does not run between two wires, so it needs a length. Give it one.`);
  }
  const of = (noun: string) => `The ${noun} of '${name}'`;
  const speed = line.velocityFactor ?? 1;
  return {
    type: 'line',
    impedance: reader.positive(line.impedance, 'resistance', `${path}.impedance`, of('impedance')),
    length: reader.optional(line.length, (given) =>
      reader.notNegative(given, 'length', `${path}.length`, of('length')),
    ),
    velocityFactor: reader.positive(speed, 'number', `${path}.velocityFactor`, of('velocity factor')),
    crossed: line.crossed ?? false,
    loss: reader.notNegative(line.loss ?? 0, 'number', `${path}.loss`, of('loss')),
    lossFrequency: reader.optional(line.lossFrequency, (given) =>
      reader.positive(given, 'frequency', `${path}.lossFrequency`, 'The frequency'),
    ),
    shuntFrom: readAdmittance(line.shuntFrom, `${path}.shuntFrom`, reader),
    shuntTo: readAdmittance(line.shuntTo, `${path}.shuntTo`, reader),
  };
}

function readBody(network: DesignNetwork, item: Item, reader: FieldReader) {
  const { name, path } = item;
  switch (network.type) {
    case 'line':
      return readLine(network, item, reader);
    case 'admittance': {
      const [y11, y12, y22] = (['y11', 'y12', 'y22'] as const).map((key) =>
        readAdmittance(network[key], `${path}.${key}`, reader),
      );
      return { type: network.type, y11, y12, y22 };
    }
    case 'circuit':
      return { type: network.type, ...readCircuit(network, item, reader) };
    case 'transformer': {
      const ratio = reader.value(network.ratio, 'number', `${path}.ratio`);
      if (ratio === 0) reader.fail(`${path}.ratio`, `The turns ratio of '${name}' is zero. Give one such as 2.`);
      return { type: network.type, ratio };
    }
  }
}

export function resolveNetwork(
  network: DesignNetwork,
  path: string,
  wires: WireTable,
  reader: FieldReader,
): Network | undefined {
  const { name } = network;
  const [from, to] = (['from', 'to'] as const).map((key): Terminal | undefined => {
    const end = network[key];
    return end.type === 'wire' ? readWireSite(end, { name, path: `${path}.${key}` }, wires, reader) : end;
  });
  const body = readBody(network, { name, path }, reader);
  return from && to && { name, path, from, to, ...body };
}
