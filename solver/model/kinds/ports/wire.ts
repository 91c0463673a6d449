import { readWireSite } from '../../fields/circuit.ts';
import { type PortKind, readSource } from './port-kind.ts';

/** A gap in a wire. */
export const wirePort: PortKind<'wire'> = {
  resolve(given, context) {
    const { path, wires, reader } = context;
    const site = readWireSite(given, { name: given.name, path }, wires, reader);
    const source = readSource(given, context);
    return site && { ...site, ...source };
  },
  site: (port) => port,
  source: (port) => port,
  isNormalised: false,
};
