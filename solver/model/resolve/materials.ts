import { axes, perAxis, type Vec3 } from '../../geometry/vector.ts';
import type { Design, DesignMaterial, Quantity } from '../design/schema.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import { isLossy, isMetal } from '../materials/classify.ts';
import { tissueOver } from '../materials/fitted-tissue.ts';
import { materialFrom, materialLibrary } from '../materials/library.ts';
import { withLossTangent } from '../materials/loss-tangent.ts';
import type { Material, Pole } from '../scene/scene.ts';

export interface MaterialTable {
  names: string[];
  /** Undefined for a material with an error, too. */
  get(name: string): Material | undefined;
  /** Alike for tables that hold the same. */
  key: string;
}

function readPole(pole: NonNullable<DesignMaterial['poles']>[number], path: string, reader: FieldReader): Pole {
  const strength = (given: Quantity) => reader.notNegative(given, 'number', `${path}.deltaEps`, "The pole's strength");
  if (pole.type === 'debye') {
    const tau = reader.positive(pole.tau, 'time', `${path}.tau`, 'The relaxation time');
    return { type: 'debye', deltaEps: strength(pole.deltaEps), tau };
  }
  const gamma = reader.notNegative(pole.gamma, 'frequency', `${path}.gamma`, 'The damping');
  if (pole.type === 'drude') {
    return { type: 'drude', fp: reader.positive(pole.fp, 'frequency', `${path}.fp`, 'The plasma frequency'), gamma };
  }
  const f0 = reader.positive(pole.f0, 'frequency', `${path}.f0`, 'The resonance');
  return { type: 'lorentz', deltaEps: strength(pole.deltaEps), f0, gamma };
}

function readFerrite(
  given: NonNullable<DesignMaterial['ferrite']>,
  path: string,
  reader: FieldReader,
): Material['ferrite'] {
  const bias = reader.vector(given.bias, 'fluxDensity', `${path}.bias`);
  const [axis = 2, other] = axes.filter((a) => Math.abs(bias[a]) > 0);
  if (other !== undefined || bias[axis] === 0) {
    reader.fail(
      `${path}.bias`,
      'The bias must lie along one axis. Give one of its three values, and 0 for the others.',
    );
  }
  return {
    saturation: reader.positive(given.saturation, 'fluxDensity', `${path}.saturation`, 'The saturation'),
    bias: Math.abs(bias[axis]),
    axis,
    sign: bias[axis] < 0 ? -1 : 1,
    damping: reader.notNegative(given.damping ?? 0, 'number', `${path}.damping`, 'The damping'),
  };
}

function readMaterial(
  name: string,
  given: DesignMaterial,
  frequencies: readonly number[],
  reader: FieldReader,
): Material {
  const path = `materials.${name}`;
  function tensor(
    key: 'epsR' | 'muR' | 'sigma' | 'sigmaM',
    fallback: number,
    read: (q: Quantity, at: string) => number,
  ): Vec3 {
    const value = given[key] ?? fallback;
    if (Array.isArray(value)) return perAxis((axis) => read(value[axis], `${path}.${key}[${axis}]`));
    const scalar = read(value, `${path}.${key}`);
    return [scalar, scalar, scalar];
  }
  const material: Material = {
    name,
    epsR: tensor('epsR', 1, (q, at) => reader.positive(q, 'number', at, `The permittivity of '${name}'`)),
    muR: tensor('muR', 1, (q, at) => reader.positive(q, 'number', at, `The permeability of '${name}'`)),
    sigma: tensor('sigma', 0, (q, at) => reader.notNegative(q, 'conductivity', at, `The conductivity of '${name}'`)),
    density:
      given.density === undefined
        ? undefined
        : reader.positive(given.density, 'density', `${path}.density`, `The density of '${name}'`),
    poles: reader.list(`${path}.poles`, given.poles, (pole, at) => readPole(pole, at, reader)),
    sigmaM: reader.optional(given.sigmaM, () =>
      tensor('sigmaM', 0, (q, at) =>
        reader.notNegative(q, 'magneticConductivity', at, `The magnetic conductivity of '${name}'`),
      ),
    ),
    magneticPoles: reader.optional(given.magneticPoles, (poles) =>
      reader.list(`${path}.magneticPoles`, poles, (pole, at) => readPole(pole, at, reader)),
    ),
    ferrite: reader.optional(given.ferrite, (ferrite) => readFerrite(ferrite, `${path}.ferrite`, reader)),
    kerr: reader.optional(given.kerr, (kerr) =>
      reader.notNegative(kerr, 'number', `${path}.kerr`, 'The Kerr coefficient'),
    ),
  };
  const tangent = reader.notNegative(
    given.lossTangent ?? 0,
    'number',
    `${path}.lossTangent`,
    `The loss tangent of '${name}'`,
  );
  const at = reader.optional(given.at, (frequency) =>
    reader.positive(frequency, 'frequency', `${path}.at`, 'The frequency'),
  );
  const lossy = withLossTangent(material, tangent, frequencies, at);
  if (lossy.epsR.some((value) => value <= 0)) {
    reader.fail(
      `${path}.lossTangent`,
      `No material has a loss tangent of ${tangent} over this band. Give a conductivity.`,
    );
  }
  if (given.tissue && given.density === undefined) {
    reader.fail(`${path}.density`, `'${name}' is a tissue, so SAR needs its density. Give it one, in kg/m³.`);
  }
  const isLikeTissue = isLossy(lossy) && !isMetal(lossy, 0);
  return { ...lossy, tissue: given.tissue ?? (lossy.density === undefined ? undefined : isLikeTissue) };
}

let fitted: { band: string; materials: Map<string, Material> } | undefined;

const endsOf = (frequencies: readonly number[]) =>
  frequencies.length > 0 ? [Math.min, Math.max].map((pick) => frequencies.reduce((a, b) => pick(a, b))) : [];

/** Fitted when it is first used. The last band's are kept, since every edit resolves the design anew. */
function fromLibrary(name: string, sweep: readonly number[], solved: readonly number[]): Material | undefined {
  if (!Object.hasOwn(materialLibrary, name)) return undefined;
  const band = [sweep, solved].join();
  if (fitted?.band !== band) fitted = { band, materials: new Map() };
  const entry = materialLibrary[name];
  const material =
    fitted.materials.get(name) ??
    (entry.tissue
      ? tissueOver(name, entry.tissue, solved[0], solved[1])
      : { ...withLossTangent(materialFrom(name, entry), entry.lossTangent ?? 0, sweep), tissue: false });
  fitted.materials.set(name, material);
  return material;
}

/** The library, overlaid with the design's own materials. Tissues hold at the outputs' frequencies too. */
export function resolveMaterials(
  design: Design,
  frequencies: readonly number[],
  reader: FieldReader,
  ofOutputs: readonly number[] = [],
): MaterialTable {
  const sweep = endsOf(frequencies);
  const solved = endsOf([...sweep, ...ofOutputs]);
  const own = new Map<string, Material | undefined>();
  for (const [name, given] of Object.entries(design.materials ?? {})) {
    if (name === 'pec' || name === 'vacuum') {
      reader.fail(`materials.${name}`, `'${name}' is built in and cannot be redefined. Give yours another name.`);
    } else {
      own.set(
        name,
        reader.whole(() => readMaterial(name, given, frequencies, reader)),
      );
    }
  }
  return {
    names: [...new Set([...Object.keys(materialLibrary), ...own.keys()])],
    get: (name) => (own.has(name) ? own.get(name) : fromLibrary(name, sweep, solved)),
    key: JSON.stringify([sweep, solved, [...own]]),
  };
}
