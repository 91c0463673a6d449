import { limits } from '../../base/limits.ts';
import { axisNames, perAxis } from '../../geometry/vector.ts';
import { polar } from '../../linalg/complex.ts';
import type { Design, Quantity } from '../design/schema.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import { readLumpedSite } from '../fields/region.ts';
import type { BoundaryPair, Device, Domain, PointSource, TimeDomain, Waveform } from '../scene/scene.ts';

type Listed<Key extends 'sources' | 'devices'> = NonNullable<Design[Key]>[number];

function resolveDomain(domain: NonNullable<Design['domain']>, reader: FieldReader): Domain {
  const boundaries = perAxis((axis): BoundaryPair => {
    const given = domain.boundaries?.[axisNames[axis]] ?? 'open';
    if (!Array.isArray(given)) return [given, given];
    if ((given[0] === 'periodic') !== (given[1] === 'periodic')) {
      reader.fail(`domain.boundaries.${axisNames[axis]}`, 'Only one end is periodic. Make both periodic, or neither.');
    }
    return given;
  });
  return { ...reader.bounds(domain, 'domain'), boundaries };
}

function resolveSource(source: Listed<'sources'>, path: string, reader: FieldReader): PointSource {
  const phase = (reader.value(source.phase ?? 0, 'angle', `${path}.phase`) * Math.PI) / 180;
  return {
    type: source.type,
    name: source.name,
    path,
    position: reader.vector(source.position, 'length', `${path}.position`),
    direction: reader.direction(source.direction, `${path}.direction`),
    moment: polar(reader.positive(source.amplitude ?? 1, 'number', `${path}.amplitude`, 'The moment'), phase),
  };
}

function resolveDevice(device: Listed<'devices'>, path: string, reader: FieldReader): Device {
  const site = readLumpedSite(device, path, reader);
  if (device.type === 'diode') {
    const { saturationCurrent = 1e-14, ideality = 1 } = device;
    return {
      ...site,
      type: 'diode',
      saturationCurrent: reader.positive(
        saturationCurrent,
        'current',
        `${path}.saturationCurrent`,
        'The saturation current',
      ),
      ideality: reader.positive(ideality, 'number', `${path}.ideality`, 'The ideality'),
    };
  }
  return {
    ...site,
    type: 'controlledSource',
    control: readLumpedSite({ ...device.control, name: `${device.name} (control)` }, `${path}.control`, reader),
    transconductance: reader.value(device.transconductance, 'conductance', `${path}.transconductance`),
    r: reader.optional(device.r, (r) => reader.positive(r, 'resistance', `${path}.r`, 'The output resistance')),
  };
}

function resolveWaveform(
  waveform: NonNullable<NonNullable<Design['fdtd']>['waveform']>,
  reader: FieldReader,
): Waveform {
  const read = (key: string, dimension: 'time' | 'frequency') => (given: Quantity) =>
    reader.positive(given, dimension, `fdtd.waveform.${key}`, `The waveform's ${key}`);
  const { type } = waveform;
  if (type === 'gaussian') return { type, width: reader.optional(waveform.width, read('width', 'time')) };
  if (type === 'continuous') return { type, frequency: read('frequency', 'frequency')(waveform.frequency) };
  return {
    type,
    frequency: reader.optional(waveform.frequency, read('frequency', 'frequency')),
    bandwidth: reader.optional(waveform.bandwidth, read('bandwidth', 'frequency')),
  };
}

export function resolveTimeDomain(design: Design, reader: FieldReader): TimeDomain {
  return {
    sources: reader.list('sources', design.sources, (source, path) => resolveSource(source, path, reader)),
    devices: reader.list('devices', design.devices, (device, path) => resolveDevice(device, path, reader)),
    domain: reader.optional(design.domain, resolveDomain),
    symmetry: perAxis((axis) => design.symmetry?.[axisNames[axis]]),
    fdtd: {
      steps: reader.optional(design.fdtd?.steps, (steps) =>
        reader.count(steps, 'fdtd.steps', 'The step count', limits.fdtd.steps),
      ),
      waveform: reader.optional(design.fdtd?.waveform, resolveWaveform),
      shortcuts: design.fdtd?.shortcuts,
    },
  };
}
