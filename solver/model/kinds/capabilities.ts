// All that a design can hold besides ports and outputs, as capabilities that a method has or lacks. A method is given
// only designs that need none but its own, so that nothing is dropped in silence.
import { isMetal } from '../materials/classify.ts';
import {
  type Item,
  type Material,
  type RealGround,
  type Scene,
  type Solid,
  solvedFrequencies,
} from '../scene/scene.ts';
import { isSolid, wiresOf } from '../structure/assembly.ts';

/** A place in a design that needs a capability, and what is there, as the object of "cannot model". */
export type Use = [path: string, what: string, remedy?: string];

const useIf = (isUsed: unknown, ...use: Use): Use[] => (isUsed ? [use] : []);

const each = <T extends Item>(items: readonly T[], what: (item: T) => string): Use[] =>
  items.map((item) => [item.path, what(item)]);

const eachWith = <T extends Item>(items: readonly T[], key: keyof T & string, what: string): Use[] =>
  items.flatMap((item) => useIf(item[key], `${item.path}.${key}`, `${what} '${item.name}'`));

const solidsOf = ({ objects }: Scene): Solid[] => objects.filter(isSolid);

const hasVoxels = (solid: Solid): boolean =>
  'children' in solid ? solid.children.some(hasVoxels) : solid.type === 'voxels';

const medium =
  (kind: string, holds: (material: Material, highest: number) => unknown) =>
  (scene: Scene): Use[] => {
    const highest = solvedFrequencies(scene).at(-1) ?? 0;
    return solidsOf(scene).flatMap(({ name, path, material }) =>
      useIf(holds(material, highest), `${path}.material`, `'${name}', whose material '${material.name}' is ${kind}`),
    );
  };

const ofSurface =
  (key: 'thickness' | 'roughness', what: string) =>
  (scene: Scene): Use[] =>
    solidsOf(scene).flatMap(({ name, path, material }) => useIf(material[key], `${path}.surface`, `${what} '${name}'`));

const ofRealGround =
  (key: keyof RealGround, what: string) =>
  ({ ground }: Scene): Use[] =>
    useIf(ground?.type === 'real' && ground[key], `ground.${key}`, what);

/** Each finds its uses in a scene. */
export const capabilities = {
  wires: (scene) => each(wiresOf(scene), ({ name }) => `wire '${name}'`),
  insulatedWires: (scene) => eachWith(wiresOf(scene), 'insulation', 'the insulation of wire'),
  taperedWires: (scene) =>
    wiresOf(scene).flatMap(({ name, path, radius, endRadius = radius }) =>
      useIf(endRadius !== radius, `${path}.endRadius`, `the taper of wire '${name}'`),
    ),

  solids: (scene) => each(solidsOf(scene), ({ type, name }) => `the ${type} '${name}'`),
  voxels: (scene) => each(solidsOf(scene).filter(hasVoxels), ({ name }) => `the voxel body '${name}'`),
  dielectrics: medium('no metal', (material, highest) => !isMetal(material, highest)),
  dispersiveMedia: medium('dispersive', ({ poles, magneticPoles = [] }) => poles.length + magneticPoles.length),
  anisotropicMedia: medium('anisotropic', ({ epsR, muR, sigma, sigmaM = [0, 0, 0] }) =>
    [epsR, muR, sigma, sigmaM].some(([x, y, z]) => x !== y || y !== z),
  ),
  ferrites: medium('a biased ferrite', ({ ferrite }) => ferrite),
  nonlinearMedia: medium('nonlinear', ({ kerr }) => kerr),
  thinSheets: ofSurface('thickness', 'the thickness or sheet resistance of'),
  roughness: ofSurface('roughness', 'the roughness of'),

  loads: ({ loads }) => each(loads, ({ name }) => `load '${name}'`),
  traps: ({ loads }) =>
    loads.flatMap(({ name, path, topology }) => useIf(topology === 'trap', `${path}.topology`, `trap '${name}'`)),
  fixedReactance: ({ loads }) => eachWith(loads, 'x', 'the fixed reactance of'),
  fixedQ: ({ loads }) => eachWith(loads, 'q', 'the fixed Q of'),
  stretchLoads: ({ stretchLoads }) => each(stretchLoads, ({ type, name }) => `${type} load '${name}'`),
  networks: ({ networks }) => each(networks, ({ type, name }) => `${type === 'line' ? 'line' : 'network'} '${name}'`),
  devices: ({ devices }) => each(devices, ({ name }) => `the device '${name}'`),

  pointSources: ({ sources }) => each(sources, ({ name }) => `the point source '${name}'`),
  planeWaves: ({ planeWave }) => useIf(planeWave, 'planeWave', 'a plane wave'),
  ellipticWaves: ({ planeWave }) =>
    useIf(planeWave?.ellipticity, 'planeWave.ellipticity', 'an elliptically polarised wave'),

  perfectGround: ({ ground }) => useIf(ground?.type === 'perfect', 'ground', 'a ground'),
  realGround: ({ ground }) => useIf(ground?.type === 'real', 'ground', 'a real ground'),
  unjoinedGround: ({ ground }) =>
    useIf(ground?.joinsWires === false, 'ground.joinsWires', 'a ground that wires touch without joining'),
  approximateGround({ ground }) {
    const method = (ground?.type === 'real' && ground.method) || 'sommerfeld';
    return useIf(method !== 'sommerfeld', 'ground.method', `the ground by the ${method} approximation`);
  },
  groundElectrodes: ofRealGround('electrodeRadius', 'an earthing electrode that is not drawn'),
  radialScreens: ofRealGround('radials', 'a radial screen'),
  secondGroundMedium: ofRealGround('secondMedium', 'a second ground medium'),

  flatDomains: ({ domain }) =>
    useIf(
      domain?.min.some((value, axis) => value === domain.max[axis]),
      'domain',
      'a domain that is 1D or 2D',
    ),
  walls({ domain }) {
    const walls = [...new Set(domain?.boundaries.flat())].filter((kind) => kind !== 'open' && kind !== 'mur');
    return useIf(walls.length, 'domain.boundaries', `a domain with ${walls.join(' and ')} walls`, 'make them open');
  },
} satisfies Record<string, (scene: Scene) => Use[]>;

export type Capability = keyof typeof capabilities;
