// The loop–tree basis, against the EFIE's low-frequency breakdown. The scalar potential's term of the matrix grows as
// 1/k and the vector potential's shrinks as k, until rounding in the first hides the inductance of any closed path.
// A current that is constant around such a path has no charge, so with one of these for each independent loop, the two
// terms never meet in one sum.
import type { Span, StructureNode, WireStructure } from '../../../model/structure/wire-structure.ts';

/** Spans, each with 1 where the loop runs with it and −1 against. The first lies on no other loop. */
export type Loop = (readonly [span: Span, sign: number])[];

/** All grounded nodes are one. */
type Vertex = StructureNode | 'ground';

const vertexOf = (node: StructureNode): Vertex => (node.grounded ? 'ground' : node);

/** The fundamental loops of a breadth-first spanning forest. */
export function findLoops({ nodes, spans }: WireStructure): Loop[] {
  const grounded = nodes.flatMap((node) => (node.grounded ? node.spans : []));
  const links = new Map<Vertex, { depth: number; up?: { span: Span; sign: number; parent: Vertex } }>();
  const tree = new Set<Span>();
  for (const root of nodes.map(vertexOf)) {
    if (links.has(root)) continue;
    links.set(root, { depth: 0 });
    const queue = [root];
    for (const parent of queue) {
      const depth = (links.get(parent)?.depth ?? 0) + 1;
      for (const span of parent === 'ground' ? grounded : parent.spans) {
        const [from, to] = span.nodes.map(vertexOf);
        const child = from === parent ? to : from;
        if (links.has(child)) continue;
        links.set(child, { depth, up: { span, sign: child === from ? 1 : -1, parent } });
        tree.add(span);
        queue.push(child);
      }
    }
  }
  return spans
    .filter((span) => !tree.has(span))
    .map((chord) => {
      const loop: Loop = [[chord, 1]];
      const ends = chord.nodes.map(vertexOf);
      while (ends[0] !== ends[1]) {
        const [behind, ahead] = ends.map((end) => links.get(end));
        const side = (ahead?.depth ?? 0) >= (behind?.depth ?? 0) ? 1 : 0;
        const up = (side ? ahead : behind)?.up;
        if (!up) break;
        loop.push([up.span, side ? up.sign : -up.sign]);
        ends[side] = up.parent;
      }
      return loop;
    });
}
