// The design in tables, with its expressions evaluated.

import {
  formatFrequency,
  formatLength,
  formatNumber,
  formatPrefixed,
  formatQuantity,
} from '../../../solver/base/format.ts';
import { dimensionOf, type LengthUnit } from '../../../solver/base/units.ts';
import { polylineLength } from '../../../solver/geometry/polyline.ts';
import { axes, axisNames, type Vec3 } from '../../../solver/geometry/vector.ts';
import { methodSettings } from '../../../solver/methods/descriptions.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { isPerfectConductor } from '../../../solver/model/materials/classify.ts';
import { sheetResistanceOf } from '../../../solver/model/resolve/surface.ts';
import type { Material, Pole, Scene, SceneObject } from '../../../solver/model/scene/scene.ts';
import { boundsOfObject } from '../../../solver/model/structure/assembly.ts';
import { extentOf } from '../charts/chart.ts';
import { absent } from '../charts/notation.ts';
import { TableHead } from '../results/table-head.tsx';
import { loadRows, networkRows, numberText, pointText, portRows, sourceRows, spanText } from './circuit-rows.ts';
import { objectRows } from './phantom-rows.ts';

/** A deck may have thousands of wires. The design file lists them all. */
const maxRows = 60;
const maxListed = 6;

function Table({ name, headings, rows }: { name: string; headings: string[]; rows: string[][] }) {
  if (rows.length === 0) return null;
  return (
    <>
      <h3>{name}</h3>
      <table className="design-table" aria-label={name}>
        {rows.length > maxRows && <caption>{`The first ${maxRows} of ${rows.length}.`}</caption>}
        <TableHead headings={headings} />
        <tbody>
          {rows.slice(0, maxRows).map(([label, ...cells]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {cells.map((cell, i) => (
                <td key={headings[i + 1]}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function geometryText(object: SceneObject, unit: LengthUnit): string {
  const radius = 'radius' in object ? `radius ${formatLength(object.radius, unit)}` : '';
  switch (object.type) {
    case 'wire': {
      const { points } = object;
      const through = points.length > 2 ? ` through ${points.length} points` : '';
      const length = formatLength(polylineLength(points), unit, 6);
      return `${spanText(points[0], points[points.length - 1], unit)}${through}; length ${length}; ${radius}`;
    }
    case 'box':
      return spanText(object.min, object.max, unit);
    case 'sphere':
      return `centre ${pointText(object.center, unit)} ${unit}; ${radius}`;
    case 'cylinder':
      return `${spanText(object.from, object.to, unit)}; ${radius}`;
    case 'mesh':
      return `${object.file}; ${object.indices.length / 3} triangles`;
    default: {
      const { min, max } = boundsOfObject(object);
      return `within ${spanText(min, max, unit)}`;
    }
  }
}

/** With its surface, if it has one. */
function materialText({ material }: SceneObject): string {
  const { name, thickness, roughness } = material;
  const resistance = sheetResistanceOf(material);
  if (resistance) return `${name}; ${formatPrefixed(resistance, 'Ω')} per square`;
  const parts = [
    thickness && `${formatPrefixed(thickness, 'm')} thick`,
    roughness && `roughness ${formatPrefixed(roughness, 'm')}`,
  ];
  return [name, ...parts].filter(Boolean).join('; ');
}

function materialRow(material: Material): string[] {
  const { name, epsR, muR, sigma, poles, magneticPoles, sigmaM, ferrite, kerr } = material;
  if (isPerfectConductor(material)) return [name, absent, absent, 'Perfect conductor'];
  const tensor = (values: Vec3, show: (value: number) => string) =>
    (new Set(values).size === 1 ? [values[0]] : values).map(show).join(', ');
  const term = (kind: string, values: object) =>
    ` + ${kind} (${Object.entries(values)
      .map(([key, value]) => `${key} ${formatNumber(value)}`)
      .join(', ')})`;
  const terms = (list: Pole[] = []) => list.map(({ type, ...values }) => term(type, values)).join('');
  const bias =
    ferrite && `${formatPrefixed(ferrite.bias, 'T')} along ${ferrite.sign > 0 ? '+' : '−'}${axisNames[ferrite.axis]}`;
  return [
    name,
    tensor(epsR, numberText) + terms(poles) + (kerr ? `; Kerr ${numberText(kerr)} m²/V²` : ''),
    tensor(muR, numberText) +
      terms(magneticPoles) +
      (ferrite ? `; ferrite of ${formatPrefixed(ferrite.saturation, 'T')}, biased ${bias}` : ''),
    tensor(sigma, (value) => formatPrefixed(value, 'S/m')) +
      (sigmaM?.some(Boolean) ? `; magnetic ${tensor(sigmaM, (value) => formatPrefixed(value, 'Ω/m'))}` : ''),
  ];
}

function frequenciesText(frequencies: number[]): string {
  if (frequencies.length <= maxListed) return frequencies.map((each) => formatFrequency(each)).join(', ') || absent;
  const [from, to] = extentOf(frequencies).map((each) => formatFrequency(each));
  return `${frequencies.length} from ${from} to ${to}`;
}

function settingRows(scene: Scene): string[][] {
  const { frequencies, ground, domain, mesh, ports, drive, symmetry, unit } = scene;
  const real = ground?.type === 'real' ? ground : undefined;
  const [radials, beyond] = [real?.radials, real?.secondMedium];
  const soil = ground?.type === 'real' && `εr ${numberText(ground.epsR)}, ${formatPrefixed(ground.sigma, 'S/m')}`;
  const walls = domain && axes.map((axis) => `${axisNames[axis]} ${[...new Set(domain.boundaries[axis])].join('/')}`);
  const rows = {
    Frequencies: frequenciesText(frequencies),
    Surroundings: ground ? `Ground below z = 0: ${soil || 'perfect conductor'}` : !domain && 'Free space',
    'Ground method': real?.method,
    Radials: radials && `${radials.count} of length ${formatLength(radials.length, unit)}`,
    'Second medium':
      beyond &&
      `εr ${numberText(beyond.epsR)}, ${formatPrefixed(beyond.sigma, 'S/m')}, beyond ${formatLength(beyond.distance, unit)}`,
    Symmetry: axes.flatMap((axis) => (symmetry[axis] ? `${axisNames[axis]} ${symmetry[axis]}` : [])).join(', '),
    Domain: domain && `${spanText(domain.min, domain.max, unit)}; boundaries ${walls?.join(', ')}`,
    Drive: ports.length > 1 && (drive === 'together' ? 'All ports together' : 'Each port in turn, the others matched'),
    Accuracy: mesh.accuracy,
    'Smallest cell': mesh.minCell && formatLength(mesh.minCell, unit),
    'Cells per wavelength': mesh.cellsPerWavelength && numberText(mesh.cellsPerWavelength),
  };
  const ofMethods = methodSettings.flatMap((settings) => Object.entries(settings.rows?.(scene) ?? {}));
  return [...Object.entries(rows), ...ofMethods].flatMap(([label, value]) => (value ? [[label, value]] : []));
}

export function DesignTables({ design, scene }: { design: Design; scene: Scene }) {
  const { unit, objects } = scene;
  const parameters = Object.entries(design.parameters ?? {}).map(([name, source]) => {
    const measure = scene.parameters.get(name);
    const dimension = measure && dimensionOf(measure.powers);
    const value =
      measure && (dimension ? formatQuantity(measure.value, dimension, unit) : `${numberText(measure.value)} (SI)`);
    return [name, String(source), value ?? absent];
  });
  // A sheet resistance replaces its material's conductivity.
  const materials = new Map(
    objects.flatMap(({ material }) => (sheetResistanceOf(material) ? [] : [[material.name, material]])),
  );
  return (
    <>
      <Table name="Parameters" headings={['Name', 'Expression', 'Value']} rows={parameters} />
      <Table
        name="Objects"
        headings={['Name', 'Type', 'Material', 'Geometry']}
        rows={objectRows(design, scene, (object) => [
          object.name,
          object.type,
          materialText(object),
          geometryText(object, unit),
        ])}
      />
      <Table
        name="Materials"
        headings={['Name', 'Permittivity', 'Permeability', 'Conductivity']}
        rows={[...materials.values()].map(materialRow)}
      />
      <Table name="Ports" headings={['Name', 'Number', 'Place', 'Reference']} rows={portRows(scene)} />
      <Table name="Sources" headings={['Name', 'Place', 'Strength']} rows={sourceRows(scene)} />
      <Table name="Loads" headings={['Name', 'Place', 'Circuit']} rows={loadRows(scene)} />
      <Table name="Networks" headings={['Name', 'From', 'To', 'Circuit']} rows={networkRows(scene)} />
      <Table name="Settings" headings={['Setting', 'Value']} rows={settingRows(scene)} />
    </>
  );
}
