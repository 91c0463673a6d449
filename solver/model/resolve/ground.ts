import type { DesignGround, Quantity } from '../design/schema.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import type { Ground, RadialScreen, SecondMedium, Soil } from '../scene/scene.ts';

type RealGround = Extract<DesignGround, { type: 'real' }>;

function readSoil({ epsR, sigma }: Record<keyof Soil, Quantity>, path: string, reader: FieldReader): Soil {
  return {
    epsR: reader.positive(epsR, 'number', `${path}.epsR`, "The ground's permittivity"),
    sigma: reader.notNegative(sigma, 'conductivity', `${path}.sigma`, "The ground's conductivity"),
  };
}

function readRadials(radials: NonNullable<RealGround['radials']>, reader: FieldReader): RadialScreen {
  return {
    count: reader.count(radials.count, 'ground.radials.count', 'The number of radials', 100_000),
    length: reader.positive(radials.length, 'length', 'ground.radials.length', "The radials' length"),
    radius: reader.positive(radials.radius, 'length', 'ground.radials.radius', "The radials' wire radius"),
  };
}

function readSecondMedium(medium: NonNullable<RealGround['secondMedium']>, reader: FieldReader): SecondMedium {
  const path = 'ground.secondMedium';
  const { boundary } = medium;
  const distance =
    boundary === 'linear'
      ? reader.value(medium.distance, 'length', `${path}.distance`)
      : reader.notNegative(medium.distance, 'length', `${path}.distance`, "The boundary's radius");
  const depth = reader.value(medium.depth ?? 0, 'length', `${path}.depth`);
  return { ...readSoil(medium, path, reader), boundary, distance, depth };
}

export function resolveGround(ground: DesignGround, reader: FieldReader): Ground {
  if (ground.type === 'perfect') return ground;
  return {
    ...ground,
    ...readSoil(ground, 'ground', reader),
    radials: reader.optional(ground.radials, readRadials),
    secondMedium: reader.optional(ground.secondMedium, readSecondMedium),
    electrodeRadius: reader.optional(ground.electrodeRadius, (given) =>
      reader.positive(given, 'length', 'ground.electrodeRadius', "The electrode's radius"),
    ),
  };
}
