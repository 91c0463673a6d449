// Finds the one straight centre-fed dipole in a scene, and refuses all else.

import { c0 } from '../../base/constants.ts';
import { type Diagnostic, errorAt, isError, warningAt } from '../../base/diagnostic.ts';
import { formatNumber, formatPrefixed } from '../../base/format.ts';
import { distanceTo, type LineSegment, lineSegment } from '../../geometry/line-segment.ts';
import { pointAlong } from '../../geometry/polyline.ts';
import { distance, dot, lerp } from '../../geometry/vector.ts';
import { isMetal, isPerfectConductor } from '../../model/materials/classify.ts';
import { internalImpedance } from '../../model/materials/loading.ts';
import { type Scene, solvedFrequencies, type Wire } from '../../model/scene/scene.ts';
import { wiresOf } from '../../model/structure/assembly.ts';
import { buildWireStructure, isFreeEnd, type WireStructure } from '../../model/structure/wire-structure.ts';
import { checkDomain } from '../mom/plan/scope.ts';
import { checkThinWires } from '../mom/wires/thin-wire-checks.ts';
import { description } from './description.ts';
import type { DipoleSize } from './equation.ts';

export interface Dipole extends DipoleSize {
  /** In the direction in which the port drives current. */
  axis: LineSegment;
  structure: WireStructure;
}

/** Of the length: what coordinates typed to four digits are off by. */
const tolerance = 2e-4;
/** The most resistance, in Ω, that the metal of one arm may have and be taken as perfect. */
const maxResistance = 3;

const refusal = (path: string, cause: string) => errorAt(path, `${cause}. ${description.scope} Solve with MoM.`);

const checkItems = (scene: Scene): Diagnostic[] => [
  ...(scene.ports.length === 1 ? [] : [refusal('ports', `The design has ${scene.ports.length} ports`)]),
  ...(scene.domain ? checkDomain(scene.domain, wiresOf(scene), false) : []),
];

function checkWire(wire: Wire, fed: Wire, halfLength: number, frequency: number): Diagnostic[] {
  const { name, path, radius, material } = wire;
  if (radius !== fed.radius) return [refusal(`${path}.radius`, `Wire '${name}' is not as thick as '${fed.name}'`)];
  if (isPerfectConductor(material)) return [];
  const metal = { radius, sigma: material.sigma[0], muR: material.muR[0] };
  const resistance = halfLength * internalImpedance(metal, 2 * Math.PI * frequency)[0];
  if (!isMetal(material, frequency) || resistance > maxResistance) {
    return [refusal(`${path}.material`, `Wire '${name}' is made of '${material.name}', which is lossy`)];
  }
  const cause = `Hallén's method takes '${name}' as a perfect conductor`;
  const effect = `which leaves out some ${formatPrefixed(resistance, 'Ω', 2)} of loss`;
  return wire === fed ? [warningAt(`${path}.material`, `${cause}, ${effect}. Solve with MoM to count it.`)] : [];
}

export function findDipole(scene: Scene): { dipole?: Dipole; diagnostics: Diagnostic[] } {
  const diagnostics = checkItems(scene);
  const [port] = scene.ports;
  if (diagnostics.length > 0 || port.type !== 'wire') return { diagnostics };
  const refuse = (path: string, cause: string) => ({ diagnostics: [refusal(path, cause)] });
  const structure = buildWireStructure(wiresOf(scene), false);
  if (structure.diagnostics.some(isError)) return { diagnostics: structure.diagnostics };
  const { spans, nodes, conductorOf } = structure;
  const own = spans.find(({ wire }) => wire === port.wire) ?? spans[0];
  const apart = spans.find((span) => conductorOf.get(span) !== conductorOf.get(own))?.wire;
  if (apart) return refuse(apart.path, `Wire '${apart.name}' is a second conductor`);
  const ends = nodes.filter(isFreeEnd).map(({ point }) => point);
  if (ends.length !== 2)
    return refuse(port.wire.path, `Wire '${port.wire.name}' ${ends.length < 2 ? 'forms a loop' : 'branches'}`);

  const line = lineSegment(ends[0], ends[1]);
  const bent = spans.find(
    ({ from, to }) => Math.max(distanceTo(line, from), distanceTo(line, to)) > tolerance * line.length,
  )?.wire;
  if (bent) return refuse(bent.path, `Wire '${bent.name}' makes a bend`);
  const { point, tangent } = pointAlong(port.wire.points, port.at);
  const offCentre = distance(point, lerp(line.from, line.to, 0.5)) / line.length;
  if (offCentre > tolerance) {
    return refuse(
      `${port.path}.at`,
      `Port '${port.name}' is ${formatNumber(100 * offCentre, 2)} % of the length off centre`,
    );
  }
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  const halfLength = line.length / 2;
  diagnostics.push(
    ...wiresOf(scene).flatMap((wire) => checkWire(wire, port.wire, halfLength, highest)),
    ...checkThinWires(structure, c0 / highest, "Hallén's method"),
  );
  const axis = dot(line.tangent, tangent) > 0 ? line : lineSegment(line.to, line.from);
  return { dipole: { axis, structure, halfLength, radius: port.wire.radius }, diagnostics };
}
