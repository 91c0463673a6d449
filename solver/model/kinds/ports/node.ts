import { suggestName } from '../../../base/diagnostic.ts';
import { type PortKind, readSource } from './port-kind.ts';

/** A pair of terminals inside the feed networks. */
export const nodePort: PortKind<'node'> = {
  resolve(given, context) {
    const { name, node } = given;
    const { path, design, reader } = context;
    const ends = (design.networks ?? []).flatMap(({ from, to }) => [from, to]);
    const nodes = ends.flatMap((end) => (end.type === 'node' ? [end.node] : []));
    if (!nodes.includes(node)) {
      const remedy = suggestName(node, nodes) || 'Add a line or network that ends there.';
      reader.fail(`${path}.node`, `'${name}' is at node '${node}', which no network reaches. ${remedy}`);
    }
    return { type: 'node', name, path, node, ...readSource(given, context) };
  },
  site: () => undefined,
  source: (port) => port,
  isNormalised: false,
};
