// What is connected across what: the ports and networks, and the gaps at which they meet the wires.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { pointAlong } from '../../../geometry/polyline.ts';
import { distance } from '../../../geometry/vector.ts';
import type { Network, Scene, Terminal, WireSite } from '../../../model/scene/scene.ts';
import { checkPortsApart, type Gap, placeGap } from '../../../model/structure/wire-gaps.ts';
import type { WireStructure } from '../../../model/structure/wire-structure.ts';

/** A pair of terminals, by its index, and −1 where it is met the other way round. A short is none, with sign 0. */
export interface Connection {
  pair: number;
  sign: number;
}

export interface Feed<AnyGap = Gap> {
  /** The first pairs. The others are nodes and open ends. */
  gaps: AnyGap[];
  pairs: number;
  ports: (Connection & { impedance: number })[];
  networks: { network: Network; ends: Connection[]; distance: number }[];
  diagnostics: Diagnostic[];
}

/** The fraction of the narrower gap that lies in the other, negative where they run against each other. */
function overlap(a: Gap, b: Gap): number {
  let shared = 0;
  for (const p of a.parts) {
    for (const q of b.parts) {
      if (p.span === q.span) shared += p.sign * q.sign * Math.max(0, Math.min(p.to, q.to) - Math.max(p.from, q.from));
    }
  }
  return shared / Math.min(a.width, b.width);
}

const placeOf = ({ wire, at }: WireSite) => pointAlong(wire.points, at).point;

/** `wavelength` is the shortest that is solved. */
export function connectFeed(scene: Scene, structure: WireStructure, wavelength: number): Feed {
  const gaps = scene.ports.flatMap((port): Gap[] =>
    port.type === 'wire' ? [placeGap(port, structure, wavelength)] : [],
  );
  const diagnostics = checkPortsApart(gaps);
  const onWires = new Map<Terminal, Connection>(gaps.map(({ site }, pair) => [site, { pair, sign: 1 }]));
  for (const end of scene.networks.flatMap(({ from, to }) => [from, to])) {
    if (end.type !== 'wire') continue;
    const gap = placeGap(end, structure, wavelength);
    const pair = gaps.findIndex((other) => Math.abs(overlap(gap, other)) > 0.75);
    onWires.set(
      end,
      pair < 0 ? { pair: gaps.push(gap) - 1, sign: 1 } : { pair, sign: Math.sign(overlap(gap, gaps[pair])) },
    );
  }

  let pairs = gaps.length;
  const nodes = new Map<string, number>();
  function connect(end: Terminal): Connection {
    if (end.type === 'open') return { pair: pairs++, sign: 1 };
    if (end.type !== 'node') return onWires.get(end) ?? { pair: 0, sign: 0 };
    const pair = nodes.get(end.node) ?? pairs++;
    nodes.set(end.node, pair);
    return { pair, sign: 1 };
  }
  const ports = scene.ports.flatMap((port) => {
    if (port.type === 'node' && nodes.has(port.node)) {
      diagnostics.push(
        errorAt(port.path, `Port '${port.name}' shares node '${port.node}' with another. Move or remove one.`),
      );
    }
    if (port.type === 'wire' || port.type === 'node') return [{ ...connect(port), impedance: port.impedance }];
    // A lumped port is joined with the surfaces, and a waveguide's is refused.
    port.type satisfies 'lumped' | 'waveguide';
    return [];
  });
  const networks = scene.networks.map((network) => {
    const { from, to, name, path } = network;
    if ([from, to].every(({ type }) => type === 'open' || type === 'short')) {
      diagnostics.push(errorAt(path, `'${name}' is connected to nothing. Put one of its ends on a wire or a node.`));
    }
    const apart = from.type === 'wire' && to.type === 'wire' ? distance(placeOf(from), placeOf(to)) : 0;
    return { network, ends: [connect(from), connect(to)], distance: apart };
  });
  return { gaps, pairs, ports, networks, diagnostics: [...gaps.flatMap((gap) => gap.diagnostics), ...diagnostics] };
}
