// Ports and loads, which are placed alike.

import { suggestName } from '../../base/diagnostic.ts';
import { polar } from '../../linalg/complex.ts';
import type { Design, DesignLoad, DesignPort } from '../design/schema.ts';
import type { Circuits, Load, NodeSite, Port, StretchLoad } from '../scene/scene.ts';
import { findWire, readCircuit, readPosition, readWireSite } from './circuit.ts';
import type { FieldReader } from './fields/field-reader.ts';
import { resolveGround } from './ground.ts';
import { resolveNetwork } from './networks.ts';
import type { WireTable } from './objects.ts';
import { readLumpedSite, readRegion } from './region.ts';

type Placed = Extract<DesignPort | DesignLoad, { type: 'wire' | 'lumped' }>;
type Stretched = Exclude<DesignLoad, Placed>;

const maxPulses = 2000;

const readSite = (site: Placed, path: string, wires: WireTable, reader: FieldReader) =>
  site.type === 'wire'
    ? readWireSite(site, { name: site.name, path }, wires, reader)
    : readLumpedSite(site, path, reader);

function readNodeSite(
  { name, node }: { name: string; node: string },
  path: string,
  design: Design,
  reader: FieldReader,
): NodeSite {
  const ends = (design.networks ?? []).flatMap(({ from, to }) => [from, to]);
  const nodes = ends.flatMap((end) => (end.type === 'node' ? [end.node] : []));
  if (!nodes.includes(node)) {
    const remedy = suggestName(node, nodes) || 'Add a line or network that ends there.';
    reader.fail(`${path}.node`, `'${name}' is at node '${node}', which no network reaches. ${remedy}`);
  }
  return { type: 'node', name, path, node };
}

function resolvePort(
  port: DesignPort,
  path: string,
  design: Design,
  wires: WireTable,
  reader: FieldReader,
): Port | undefined {
  if (port.type === 'waveguide') {
    const mode = reader.count(port.mode ?? 1, `${path}.mode`, `The mode of '${port.name}'`, 50);
    return { type: 'waveguide', ...readRegion(port, path, reader), mode };
  }
  const site = port.type === 'node' ? readNodeSite(port, path, design, reader) : readSite(port, path, wires, reader);
  const subject = `The reference impedance of '${port.name}'`;
  const impedance = reader.positive(port.impedance ?? 50, 'resistance', `${path}.impedance`, subject);
  const phase = reader.value(port.phase ?? 0, 'angle', `${path}.phase`);
  const voltage = polar(reader.value(port.voltage ?? 1, 'voltage', `${path}.voltage`), (phase * Math.PI) / 180);
  const current = reader.optional(port.current, (given) =>
    polar(reader.value(given, 'current', `${path}.current`), (phase * Math.PI) / 180),
  );
  return site && { ...site, impedance, voltage, current };
}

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
  const ports = reader.list('ports', design.ports, (port, path) => resolvePort(port, path, design, wires, reader));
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
