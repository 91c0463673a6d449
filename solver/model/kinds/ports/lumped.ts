import { readLumpedSite } from '../../fields/region.ts';
import { type PortKind, readSource } from './port-kind.ts';

/** A line or rectangle between two conductors. */
export const lumpedPort: PortKind<'lumped'> = {
  resolve: (given, context) => ({
    ...readLumpedSite(given, context.path, context.reader),
    ...readSource(given, context),
  }),
  site: (port) => port,
  source: (port) => port,
  isNormalised: false,
};
