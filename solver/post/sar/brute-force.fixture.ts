// The cube algorithm as it is worded: every cube sums every cell, and is grown by halving. It shares no code with
// the fast one.
const axes = [0, 1, 2];

export function cellsOf({ lines, mass, filled }, power) {
  const [nx, ny] = lines.map(({ length }) => length - 1);
  return Array.from(mass, (_, id) => {
    const index = [id % nx, Math.floor(id / nx) % ny, Math.floor(id / (nx * ny))];
    const [min, max] = [0, 1].map((by) => axes.map((a) => lines[a][index[a] + by]));
    const volume = axes.reduce((product, a) => product * (max[a] - min[a]), 1);
    const centre = axes.map((a) => (min[a] + max[a]) / 2);
    return { id, min, max, centre, volume, mass: mass[id], filled: filled[id], power: power[id] };
  }).filter((cell) => cell.mass > 0);
}

const overlap = (cell, cube, a) => Math.max(0, Math.min(cell.max[a], cube.max[a]) - Math.max(cell.min[a], cube.min[a]));

function content(cells, cube, key) {
  let sum = 0;
  for (const cell of cells) {
    const fraction = overlap(cell, cube, 0) && overlap(cell, cube, 0) * overlap(cell, cube, 1) * overlap(cell, cube, 2);
    if (fraction) sum += (cell[key] * fraction) / cell.volume;
  }
  return sum;
}

function grown(cells, mass, cornerAt) {
  const cubeOf = (side) => ({ side, min: cornerAt(side), max: cornerAt(side).map((x) => x + side) });
  let [low, high] = [0, 0.125];
  if (content(cells, cubeOf(high), 'mass') < mass) return undefined;
  for (let halving = 0; halving < 32; halving++) {
    const middle = (low + high) / 2;
    if (content(cells, cubeOf(middle), 'mass') < mass) low = middle;
    else high = middle;
  }
  return { ...cubeOf(high), sar: content(cells, cubeOf(high), 'power') / mass };
}

function isValid(cells, cube) {
  const touches = (a, at) =>
    cells.some((cell) => cell.min[a] <= at && at <= cell.max[a] && axes.every((b) => overlap(cell, cube, b) > 0));
  return (
    content(cells, cube, 'filled') >= 0.9 * cube.side ** 3 &&
    axes.every((a) => touches(a, cube.min[a]) && touches(a, cube.max[a]))
  );
}

/** The average of each cell that has a cube of its own, by the cell's number. */
export function averagedByBruteForce(cells, mass) {
  const tissue = cells.filter(({ filled, volume }) => filled >= volume / 2);
  const valid = new Map();
  for (const cell of tissue) {
    const cube = grown(cells, mass, (side) => cell.centre.map((x) => x - side / 2));
    if (cube && isValid(cells, cube)) valid.set(cell.id, cube);
  }
  const averages = new Map([...valid].map(([id, { sar }]) => [id, { sar, kind: 'centred' }]));
  for (const cell of tissue) {
    const holds = ({ min, max }) => axes.every((a) => min[a] <= cell.min[a] && cell.max[a] <= max[a]);
    if (valid.has(cell.id) || [...valid.values()].some(holds)) continue;
    const six = axes.flatMap((axis) =>
      [() => cell.min[axis], (side) => cell.max[axis] - side].flatMap(
        (start) =>
          grown(cells, mass, (side) => cell.centre.map((x, a) => (a === axis ? start(side) : x - side / 2))) ?? [],
      ),
    );
    const smallest = Math.min(...six.map(({ side }) => side ** 3));
    const sar = Math.max(...six.filter(({ side }) => side ** 3 <= 1.05 * smallest).map((cube) => cube.sar));
    if (six.length > 0) averages.set(cell.id, { sar, kind: 'surface' });
  }
  return averages;
}
