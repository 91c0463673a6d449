// The field within a layered sphere under a wave of 1 V/m, along +z with E along x: Mie's series (Bohren and Huffman,
// 1983, chapter 4), with each radial function integrated outward from the centre. Time goes as exp(+jωt).

import { c0, eps0 } from '../../base/constants.ts';
import { add, divide, multiply, polar, scale, subtract } from '../../linalg/complex.ts';
import { CubeAverager } from './cube-averaging.ts';

const stepsPerLayer = 600;

/** u and w at even steps of x = k₀r through each layer: u′ = p·w and w′ = (n(n+1)/x² − ε)·u/p, with p = ε for TM. */
function radial(layers, n, isTm) {
  const start = layers[0].outer / stepsPerLayer;
  let state = [[start, 0], divide([n + 1, 0], isTm ? layers[0].eps : [1, 0])];
  const tables = layers.map(({ inner, outer, eps }) => {
    const p = isTm ? eps : [1, 0];
    const slope = (x, [u, w]) => [multiply(p, w), divide(multiply(subtract([(n * (n + 1)) / x ** 2, 0], eps), u), p)];
    const moved = (rates, by) => state.map((value, i) => add(value, scale(rates[i], by)));
    const h = (outer - inner) / stepsPerLayer;
    return Array.from({ length: stepsPerLayer + 1 }, (_, i) => {
      const x = inner + (i - 1) * h;
      if (i === 0 || x === 0) return state;
      const a = slope(x, state);
      const b = slope(x + h / 2, moved(a, h / 2));
      const c = slope(x + h / 2, moved(b, h / 2));
      const d = slope(x + h, moved(c, h));
      state = moved(
        a.map((first, k) => add(add(first, d[k]), scale(add(b[k], c[k]), 2))),
        h / 6,
      );
      return state;
    });
  });
  const size = layers.at(-1).outer;
  let [before, outgoing] = [polar(1, -size), [Math.sin(size), Math.cos(size)]];
  for (let m = 1; m <= n; m++) [before, outgoing] = [outgoing, subtract(scale(outgoing, (2 * m - 1) / size), before)];
  const rate = subtract(before, scale(outgoing, n / size));
  // Outside, u is the incident part less an outgoing one, and the Wronskian of those two is −j.
  const factor = divide([0, -1], subtract(multiply(state[0], rate), multiply(state[1], outgoing)));
  const phased = multiply(factor, polar(1, (-n * Math.PI) / 2));
  return tables.map((table) => table.map((pair) => pair.map((value) => multiply(value, phased))));
}

/** `given` has the `radius` in metres, `epsR`, `sigma` and `density` of each layer, from the inside. */
export function layeredSphere(given, frequency) {
  const k = (2 * Math.PI * frequency) / c0;
  const layers = given.map((layer, i) => ({
    ...layer,
    inner: k * (given[i - 1]?.radius ?? 0),
    outer: k * layer.radius,
    eps: [layer.epsR, -layer.sigma / (2 * Math.PI * frequency * eps0)],
  }));
  const size = layers.at(-1).outer;
  const orders = Array.from({ length: Math.ceil(size + 4 * Math.cbrt(size) + 3) }, (_, i) =>
    [false, true].map((isTm) => radial(layers, i + 1, isTm)),
  );
  const inflow = ([u, w]) => u[0] * w[1] - u[1] * w[0];
  const modes = orders.reduce(
    (sum, pair, i) => sum + (2 * i + 3) * (inflow(pair[0].at(-1).at(-1)) + inflow(pair[1].at(-1).at(-1))),
    0,
  );

  /** The density and the watts a cubic metre at a point, or nothing outside. */
  function at(x, y, z) {
    const r = k * Math.hypot(x, y, z);
    const place = layers.findIndex(({ outer }) => r < outer);
    if (place < 0) return undefined;
    const { inner, outer, eps, sigma, density } = layers[place];
    const step = Math.max(place ? 0 : 20, Math.round((stepsPerLayer * (r - inner)) / (outer - inner)));
    const rho = inner + (step * (outer - inner)) / stepsPerLayer;
    const cos = r > 0 ? (k * z) / r : 1;
    const sums = [0, 0, 0, 0, 0, 0];
    for (let n = 1, pi = 1, last = 0; n <= orders.length; n++) {
      const u = orders[n - 1][0][place][step][0];
      const [v, w] = orders[n - 1][1][place][step];
      const tau = n * cos * pi - (n + 1) * last;
      const weight = (2 * n + 1) / (n * (n + 1));
      for (let part = 0; part < 2; part++) {
        const turned = part ? w[0] : -w[1];
        sums[part] += (2 * n + 1) * pi * v[part];
        sums[2 + part] += weight * (pi * u[part] + tau * turned);
        sums[4 + part] += weight * (tau * u[part] + pi * turned);
      }
      const next = ((2 * n + 1) * cos * pi - (n + 1) * last) / n;
      last = pi;
      pi = next;
    }
    const [outward, polarward, around] = [0, 2, 4].map((i) => (sums[i] ** 2 + sums[i + 1] ** 2) / rho ** 2);
    const fraction = x * x + y * y > 0 ? (x * x) / (x * x + y * y) : 1;
    const squared =
      fraction * ((outward * (1 - cos * cos)) / (rho ** 2 * (eps[0] ** 2 + eps[1] ** 2)) + polarward) +
      (1 - fraction) * around;
    return { density, heat: (sigma * squared) / 2 };
  }

  /** The peaks over 1 g and 10 g of this field, sampled on a grid. */
  function peaksOn(lines) {
    const cells = lines.reduce((count, { length }) => count * (length - 1), 1);
    const [filled, mass, power] = [0, 1, 2].map(() => new Float64Array(cells));
    const [nx, ny] = lines.map(({ length }) => length - 1);
    for (let cell = 0; cell < cells; cell++) {
      const index = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
      const [[x, dx], [y, dy], [z, dz]] = index.map((i, a) => [lines[a][i], lines[a][i + 1] - lines[a][i]]);
      const middle = Math.hypot(x + dx / 2, y + dy / 2, z + dz / 2);
      const n = layers.some(({ radius }) => Math.abs(radius - middle) < Math.hypot(dx, dy, dz) / 2) ? 3 : 1;
      for (let s = 0; s < n ** 3; s++) {
        const found = at(
          x + (dx * ((s % n) + 0.5)) / n,
          y + (dy * ((Math.floor(s / n) % n) + 0.5)) / n,
          z + (dz * (Math.floor(s / n ** 2) + 0.5)) / n,
        );
        if (!found) continue;
        const volume = (dx * dy * dz) / n ** 3;
        filled[cell] += volume;
        mass[cell] += found.density * volume;
        power[cell] += found.heat * volume;
      }
    }
    const averager = new CubeAverager({ lines, filled, mass }, power);
    return [1e-3, 10e-3].map((kg) => averager.peak(kg)?.sar);
  }
  return { absorbedPower: (Math.PI * eps0 * c0 * modes) / k ** 2, peaksOn };
}

/** The design of the same sphere, on a quarter of the mesh. */
export const sphereDesign = (layers, frequency) => ({
  format: 1,
  materials: Object.fromEntries(layers.map(({ radius: _, ...material }, i) => [`layer${i}`, material])),
  objects: layers
    .map(({ radius }, i) => ({ type: 'sphere', name: `shell${i}`, center: [0, 0, 0], radius, material: `layer${i}` }))
    .reverse(),
  planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
  symmetry: { x: 'pec', y: 'pmc' },
  frequencies: [frequency],
  outputs: [{ type: 'sar', frequency }],
});
