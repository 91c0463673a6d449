// Mie's series for a sphere (Bohren and Huffman, 1983, chapter 4), with time as exp(+jωt).

import {
  abs,
  add,
  type Complex,
  divide,
  multiply,
  polar,
  scale,
  squareRoot,
  subtract,
} from '../../solver/linalg/complex.ts';

/** Cross-sections over πa², for a size ka and a complex permittivity, or none for a perfect conductor. */
export function mie(size: number, permittivity?: Complex, permeability: Complex = [1, 0]) {
  const count = Math.ceil(size + 4 * size ** (1 / 3) + 4);
  const index = permittivity && multiply(squareRoot(permittivity), squareRoot(permeability));
  const admittance = index && divide(index, permeability);
  const derivatives: Complex[] = [];
  for (let n = count + 40 + Math.ceil(size * abs(index ?? [0, 0])), d: Complex = [0, 0]; index && n > 0; n--) {
    const ratio = divide([n, 0], scale(index, size));
    d = subtract(ratio, divide([1, 0], add(d, ratio)));
    derivatives[n - 1] = d;
  }
  let [before, outgoing]: Complex[] = [polar(1, -size), [Math.sin(size), Math.cos(size)]];
  let [back, extinction, scattering]: [Complex, number, number] = [[0, 0], 0, 0];
  for (let n = 1; n <= count; n++) {
    [before, outgoing] = [outgoing, subtract(scale(outgoing, (2 * n - 1) / size), before)];
    const coefficient = (load: Complex) => {
      const own = add(load, [n / size, 0]);
      return divide(subtract(scale(own, outgoing[0]), [before[0], 0]), subtract(multiply(own, outgoing), before));
    };
    const a = coefficient(admittance ? divide(derivatives[n], admittance) : [0, 0]);
    const b = admittance ? coefficient(multiply(derivatives[n], admittance)) : divide([outgoing[0], 0], outgoing);
    back = add(back, scale(subtract(a, b), (2 * n + 1) * (-1) ** n));
    extinction += (2 * (2 * n + 1) * (a[0] + b[0])) / size ** 2;
    scattering += (2 * (2 * n + 1) * (abs(a) ** 2 + abs(b) ** 2)) / size ** 2;
  }
  return { back: (abs(back) / size) ** 2, scattering, absorption: extinction - scattering };
}
