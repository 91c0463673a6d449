// Ports, loads, networks and the ground.

import type { Design, DesignLoad } from '../design/schema.ts';
import type { WireTable } from '../fields/circuit.ts';
import { findWire, readCircuit, readPosition, readWireSite } from '../fields/circuit.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import { readLumpedSite } from '../fields/region.ts';
import { portKind } from '../kinds/ports.ts';
import type { Circuits, Load, StretchLoad } from '../scene/scene.ts';
import { resolveGround } from './ground.ts';
import { resolveNetwork } from './networks.ts';

type Placed = Extract<DesignLoad, { type: 'wire' | 'lumped' }>;
type Stretched = Exclude<DesignLoad, Placed>;

const maxPulses = 2000;

const readSite = (site: Placed, path: string, wires: WireTable, reader: FieldReader) =>
  site.type === 'wire'
    ? readWireSite(site, { name: site.name, path }, wires, reader)
    : readLumpedSite(site, path, reader);

function resolveStretch(load: Stretched, path: string, wires: WireTable, reader: FieldReader): StretchLoad | undefined {
  const item = { name: load.name, path };
  const from = readPosition(load.from ?? 0, load.name, `${path}.from`, reader);
  const to = readPosition(load.to ?? 1, load.name, `${path}.to`, reader);
  if (to <= from) reader.fail(`${path}.to`, `'${load.name}' covers no wire. Make 'to' greater than 'from'.`);
  const wire = findWire(load.wire, item, wires, reader);
  const body =
    load.type === 'distributed'
      ? { type: load.type, ...readCircuit(load, item, reader) }
      : {
          type: load.type,
          sigma: reader.positive(load.sigma, 'conductivity', `${path}.sigma`, `The conductivity of '${load.name}'`),
          muR: reader.positive(load.muR ?? 1, 'number', `${path}.muR`, `The permeability of '${load.name}'`),
        };
  return wire && { ...item, wire, from, to, ...body };
}

function resolveLoad(
  load: DesignLoad,
  path: string,
  wires: WireTable,
  reader: FieldReader,
): Load | StretchLoad | undefined {
  if (load.type === 'distributed' || load.type === 'conductivity') return resolveStretch(load, path, wires, reader);
  const site = readSite(load, path, wires, reader);
  const circuit = readCircuit(load, { name: load.name, path }, reader);
  return site && { ...site, ...circuit };
}

export function resolveCircuits(design: Design, wires: WireTable, reader: FieldReader): Circuits {
  const ports = reader.list('ports', design.ports, (port, path) =>
    portKind(port).resolve(port, { path, design, wires, reader }),
  );
  const loads = reader.list('loads', design.loads, (load, path) => resolveLoad(load, path, wires, reader));
  return {
    ports,
    drive: design.drive ?? 'separately',
    loads: loads.filter((load) => load.type === 'wire' || load.type === 'lumped'),
    stretchLoads: loads.filter((load) => load.type === 'distributed' || load.type === 'conductivity'),
    networks: reader.list('networks', design.networks, (network, path) => resolveNetwork(network, path, wires, reader)),
    ground: reader.optional(design.ground, resolveGround),
    momMethod: design.mom?.method,
    hallenPulses: reader.optional(design.hallen?.pulses, (given) =>
      reader.count(given, 'hallen.pulses', 'The number of pulses', maxPulses),
    ),
  };
}
