import { dipole } from '../../scratch.fixture.ts';

/** A run that holds nothing but `extra`. */
export function record(id, extra = {}) {
  const lists = { frequencies: [3e8], ports: [], s: [], farField: [], currents: [], diagnostics: [] };
  const run = { solver: 'mom', ...lists, stats: { setupSeconds: 0, solveSeconds: 1 }, ...extra };
  return { id, finishedAt: '2026-01-01T00:00:00.000Z', version: '0.1.0', design: dipole, run };
}

export const withLength = (L) => ({ ...dipole, parameters: { L } });

export const idsOf = ({ runs }) => runs.map(({ id }) => id);
