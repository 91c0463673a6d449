// A design as a plain NEC-2 deck, in metres and without symbols, so that every NEC program reads it.

import { c0 } from '../../base/constants.ts';
import { errorAt, isError, Refusal } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { pointOn } from '../../geometry/line-segment.ts';
import { distance, norm, type Vec3 } from '../../geometry/vector.ts';
import { expandConfigurations, shownConfiguration } from '../../model/design/configurations.ts';
import type { Design } from '../../model/design/schema.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { type Scene, solvedFrequencies, type Terminal } from '../../model/scene/scene.ts';
import { wiresOf } from '../../model/structure/assembly.ts';
import { buildWireStructure } from '../../model/structure/wire-structure.ts';
import { card, commentCards } from './card.ts';
import {
  dependsOnFrequency,
  driveCards,
  loadCards,
  type NecPort,
  networkCard,
  type SegmentOf,
  sleeveOf,
} from './circuits.ts';
import { groundCards, illuminationCard, outputCards } from './fields.ts';
import { checkScope } from './scope.ts';
import { Segmentation } from './segmentation.ts';

function segment(scene: Scene, wavelength: number): Segmentation {
  const refuseAny = (diagnostics: ReturnType<typeof checkScope>) => {
    if (diagnostics.some(isError)) throw new Refusal(diagnostics.filter(isError));
  };
  refuseAny(checkScope(scene));
  const structure = buildWireStructure(wiresOf(scene), scene.ground !== undefined);
  refuseAny(structure.diagnostics);
  const sites = [...scene.ports, ...scene.loads, ...scene.networks.flatMap(({ from, to }) => [from, to])];
  const segmentation = new Segmentation(
    structure,
    sites.filter((site) => site.type === 'wire'),
    scene.stretchLoads,
    wavelength,
  );
  const count = segmentation.rods.reduce((sum, { segments }) => sum + segments, 0);
  if (count <= limits.deck.segments) return segmentation;
  throw new Refusal([errorAt('frequencies', `The deck would have ${count} segments. Lower the highest frequency.`)]);
}

/** A node, an open or a short has no place in space, so it becomes a wire too short and too far off to matter. */
function remoteWires(segmentation: Segmentation, wavelength: number): { segmentOf: SegmentOf; cards: string[] } {
  const extent = segmentation.rods.reduce((max, { span }) => Math.max(max, norm(span.from), norm(span.to)), 0);
  const away = Number((2 * extent + 2 * wavelength).toPrecision(1));
  const length = Number((wavelength / 1000).toPrecision(1));
  const tags = new Map<unknown, number>();
  const cards: string[] = [];
  const segmentOf: SegmentOf = (terminal, role) => {
    if (terminal.type === 'wire' && !role) return segmentation.segmentAt(terminal);
    const key = terminal.type === 'node' && !role ? terminal.node : terminal;
    const tag = tags.get(key) ?? segmentation.rods.length + tags.size + 1;
    const y = 100 * length * tags.size;
    if (!tags.has(key)) cards.push(card('GW', tag, 1, 0, y, away, length, y, away, length / 1000));
    tags.set(key, tag);
    return [tag, 1];
  };
  return { segmentOf, cards };
}

/** One card for evenly spaced frequencies, and else one each. */
function sweepCards(frequencies: readonly number[]): string[] {
  const [first] = frequencies;
  const step = (frequencies[frequencies.length - 1] - first) / (frequencies.length - 1);
  const isEven = frequencies.length > 1 && frequencies.every((f, i) => Math.abs(first + i * step - f) <= 1e-9 * f);
  if (isEven) return [card('FR', 0, frequencies.length, 0, 0, first / 1e6, step / 1e6)];
  return frequencies.map((frequency) => card('FR', 0, 1, 0, 0, frequency / 1e6, 0));
}

const necPortsOf = ({ ports }: Scene): NecPort[] =>
  ports.filter((port) => port.type === 'wire' || port.type === 'node');

/** The ports that each run drives. None stands for the plane wave or point source. */
function drivesOf(scene: Scene, ports: NecPort[]): NecPort[][] {
  const driven = scene.drive === 'together' ? [ports] : ports.map((port) => [port]);
  const isLit = scene.planeWave !== undefined || scene.sources.length > 0;
  return [...(ports.length > 0 ? driven : []), ...(isLit ? [[]] : [])];
}

function runCards(scene: Scene, segmentation: Segmentation, segmentOf: SegmentOf): string[] {
  const ports = necPortsOf(scene);
  const centreOf = (terminal: Terminal): Vec3 => {
    if (terminal.type !== 'wire') return [0, 0, 0];
    const [tag, number] = segmentOf(terminal);
    const { span, from, to, segments } = segmentation.rods[tag - 1];
    return pointOn(span, from + ((to - from) * (number - 0.5)) / segments);
  };
  function setup(driven: NecPort[] | undefined, frequency: number): string[] {
    const lines = scene.networks.map((network) =>
      networkCard(network, segmentOf, distance(centreOf(network.from), centreOf(network.to)), frequency),
    );
    const { networks, sources } = driveCards(ports, driven ?? [], segmentOf);
    const excitation = driven?.length === 0 ? [illuminationCard(scene)] : sources;
    return [...loadCards(scene, segmentation, frequency), ...lines, ...networks, ...excitation];
  }
  const swept = new Set(scene.frequencies);
  const outputsAt = (frequency: number) =>
    scene.outputs
      .filter((output) => ('frequency' in output ? output.frequency === frequency : swept.has(frequency)))
      .flatMap((output) => outputCards(output, scene));
  const all = solvedFrequencies(scene);
  const drives = drivesOf(scene, ports);
  if (drives.length === 0) return [...setup(undefined, all[0]), sweepCards(all)[0]];
  const varies = dependsOnFrequency(scene);
  if (drives.length * (varies ? all.length : 1) * setup(drives[0], all[0]).length > limits.deck.lines) {
    throw new Refusal([
      errorAt('frequencies', `The deck would have over ${limits.deck.lines} cards. Ask for fewer frequencies.`),
    ]);
  }
  return drives.flatMap((driven) => {
    // A sweep is needless where each of its frequencies has a run of its own.
    const isApart = varies || all.every((frequency) => outputsAt(frequency).length > 0);
    const sweep = isApart ? [] : sweepCards(scene.frequencies).flatMap((each) => [each, card('XQ', 0)]);
    const spots = all.flatMap((frequency) => {
      const outputs = outputsAt(frequency);
      if (outputs.length === 0 && !varies) return [];
      return [
        ...(varies ? setup(driven, frequency) : []),
        ...sweepCards([frequency]),
        ...(outputs.length > 0 ? outputs : [card('XQ', 0)]),
      ];
    });
    return [...(varies ? [] : setup(driven, all[0])), ...sweep, ...spots];
  });
}

/** What a reader of NEC's output has to know. */
function remarksOn(scene: Scene, segmentation: Segmentation, segmentOf: SegmentOf): string[] {
  const ports = necPortsOf(scene);
  const { rods } = segmentation;
  const isStepped = rods.some(
    ({ span, radius }) =>
      span.wire.endRadius !== undefined ||
      span.nodes.some(({ spans }) => spans.some(({ wire }) => wire.radius !== radius)),
  );
  const { ground } = scene;
  const standsOnSoil =
    ground?.type === 'real' &&
    ground.method !== 'mininec' &&
    !ground.radials &&
    rods.some(({ span }) => span.nodes.some(({ grounded }) => grounded));
  return [
    ...ports.map((port) => {
      const [tag, number] = segmentOf(port);
      const where = port.current
        ? ' It is fed by a current: read its impedance among the network connection points.'
        : '';
      return `Port '${port.name}' is tag ${tag}, segment ${number}.${where}`;
    }),
    ...(isStepped ? ['Wires of different radii meet here, where NEC-2 is not accurate.'] : []),
    ...(rods.some(({ span }) => span.nodes.some(({ spans }) => spans.length > 2))
      ? [
          "Three or more wires meet here. If that is far from a current maximum, NEC-2's reactance drifts with the segments.",
        ]
      : []),
    ...(ports.length > 1 && scene.drive === 'separately'
      ? ['Each port has a run, with the others matched. NEC counts the power that they take as loss.']
      : []),
    ...(standsOnSoil ? ['A wire ends on a real ground, where NEC-2 is not accurate.'] : []),
  ];
}

function structureCards(design: Design): string[] {
  const scene = sceneOf(design);
  const wavelength = c0 / (solvedFrequencies(scene).at(-1) ?? 1);
  const segmentation = segment(scene, wavelength);
  const remote = remoteWires(segmentation, wavelength);
  const runs = runCards(scene, segmentation, remote.segmentOf);
  const wires = segmentation.rods.map((rod, i) => {
    const { span, from, to, segments, radius } = rod;
    const ends = [...pointOn(span, from), ...pointOn(span, to)].map((value) =>
      Math.abs(value) < 1e-9 * span.length ? 0 : value,
    );
    return card('GW', i + 1, segments, ...ends, radius * Math.exp(sleeveOf(rod)));
  });
  const texts = [
    scene.name,
    shownConfiguration(design),
    design.notes,
    ...remarksOn(scene, segmentation, remote.segmentOf),
  ];
  // The thin-wire kernel holds to 1 % for segments over eight radii.
  const isThick = segmentation.rods.some(({ from, to, segments, radius }) => (to - from) / segments < 8 * radius);
  const { ground } = scene;
  return [
    ...commentCards(texts.filter(Boolean).join('\n')),
    'CE',
    ...wires,
    ...remote.cards,
    card('GE', !ground ? 0 : ground.joinsWires === false ? -1 : 1),
    ...(isThick ? [card('EK', 0)] : []),
    ...groundCards(ground),
    ...runs,
  ];
}

/** Each configuration is a structure of its own. Throws a `Refusal` that names what NEC-2 cannot hold. */
export function writeNec(design: Design): string {
  const structures = expandConfigurations(design).map((one) => structureCards(one).join('\n'));
  return `${structures.join('\nNX\n')}\nEN\n`;
}
