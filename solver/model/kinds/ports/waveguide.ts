import { readRegion } from '../../fields/region.ts';
import type { PortKind } from './port-kind.ts';

const maxMode = 50;

/** One mode of a guide's cross-section. Its V and I are a ± b of that mode, as for 1 Ω. */
export const waveguidePort: PortKind<'waveguide'> = {
  resolve(given, { path, reader }) {
    const mode = reader.count(given.mode ?? 1, `${path}.mode`, `The mode of '${given.name}'`, maxMode);
    return { type: 'waveguide', ...readRegion(given, path, reader), mode };
  },
  site: (port) => port,
  source: () => ({ impedance: 1, voltage: [1, 0] }),
  isNormalised: true,
};
