// The decks that both programs solve, for a wavelength of 1 m. Each asks nec2c for what Fieldwright gives for any deck:
// the impedances at every frequency, and the currents and the whole pattern at the middle one.
const card = (name: string, ...fields: number[]) => [name, ...fields.map((x) => Number(x.toFixed(5)))].join(' ');

const middleMegahertz = 299.8;
/** In steps of 2°, the coarsest in which Fieldwright keeps a pattern. */
const closing = [card('FR', 0, 1, 0, 0, middleMegahertz, 0), card('RP', 0, 91, 180, 1000, 0, 0, 2, 2), 'EN', ''];

/** 12 × 12 dipoles of 21 segments in a plane, 0.65 λ apart and all fed. `isJittered` leaves no two pairs alike. */
export function arrayDeck(isJittered: boolean): string {
  const tags = Array.from({ length: 144 }, (_, i) => i + 1);
  const wires = tags.map((tag) => {
    // Multiples of irrational numbers, which spread evenly and never repeat.
    const [dx, dy, z, tilt, rise, stretch] = [2, 3, 5, 7, 11, 13].map((prime) =>
      isJittered ? 2 * ((tag * Math.sqrt(prime)) % 1) - 1 : 0,
    );
    const centre = [0.65 * (tag % 12) + 0.06 * dx, 0.65 * Math.ceil(tag / 12) + 0.06 * dy, 0.06 * z];
    const reach = [0.02 * tilt, 0.24 + 0.01 * stretch, 0.02 * rise];
    const ends = [-1, 1].flatMap((sign) => centre.map((value, axis) => value + sign * reach[axis]));
    return card('GW', tag, 21, ...ends, 0.001);
  });
  const sources = tags.map((tag) => card('EX', 0, tag, 11, 0, 1, 0));
  return ['CM Array', 'CE', ...wires, 'GE 0', ...sources, ...closing].join('\n');
}

/** 15 elements of an odd number of segments on a boom of 4 λ, at 401 frequencies over ±5 %. */
export function yagiDeck(segments: number): string {
  const directors = Array.from({ length: 13 }, (_, i) => [0.2 + 0.3 * i, 0.405 + 0.035 * 0.8 ** i]);
  const wires = [[-0.2, 0.49], [0, 0.47], ...directors].map(([x, length], i) =>
    card('GW', i + 1, segments, x, -length / 2, 0, x, length / 2, 0, 0.0015),
  );
  const step = 0.075;
  // PT keeps nec2c from printing its currents at each frequency of the sweep.
  const sweep = ['PT -1', card('FR', 0, 401, 0, 0, middleMegahertz - 200 * step, step), 'XQ', 'PT -2'];
  const source = card('EX', 0, 2, (segments + 1) / 2, 0, 1, 0);
  return ['CM Yagi', 'CE', ...wires, 'GE 0', source, ...sweep, ...closing].join('\n');
}
