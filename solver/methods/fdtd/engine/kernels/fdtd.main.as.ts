// Each row of the mesh has a short program: its two curls, and whatever wires, ports and monitors act on it.
// Nothing happens outside these programs, so rows can be advanced in any order that respects their dependences.
import { branch, deposits, junction, lumped } from './circuit.as';
import { curlE, curlH } from './curl.as';
import { Across, Grid, Op, Row } from './format.as';
import { gyrator, kerr, normalTerm, poles } from './media.as';
import { fieldProbe, spectrum } from './monitors.as';
import { copyRow, copySamples } from './periodic.as';
import { injections, wave } from './sources.as';

export { measureRows } from './monitors.as';
export { useScratch } from './sources.as';

function advanceRow(grid: Grid, row: Row, y: usize, z: usize, step: u32): void {
  let at = row.program;
  while (true) {
    const op = load<u32>(at);
    at += 4;
    switch (op) {
      case Op.End: return;
      case Op.CurlH:
      case Op.CurlHAhead: {
        // The second has two more arguments: by how many rows and planes its row lies ahead.
        const isAhead = op == Op.CurlHAhead;
        const j = isAhead ? load<u32>(at, 4) : 0;
        const k = isAhead ? load<u32>(at, 8) : 0;
        const own = changetype<Row>(changetype<usize>(row) + k * grid.planeBytes + j * offsetof<Row>());
        curlH(grid, own, y + j * offsetof<Across>(), z + k * offsetof<Across>(), load<u32>(at));
        at += isAhead ? 12 : 4;
        break;
      }
      case Op.CurlE: curlE(grid, row, y, z, load<u32>(at)); at += 4; break;
      case Op.Branch: at = branch(at, step); break;
      case Op.Deposits: at = deposits(at); break;
      case Op.Junction: at = junction(at); break;
      case Op.Lumped: at = lumped(at, step); break;
      case Op.Spectrum: at = spectrum(at, step); break;
      case Op.Poles: at = poles(at); break;
      case Op.Gyrator: at = gyrator(at); break;
      case Op.Kerr: at = kerr(at); break;
      case Op.Injections: at = injections(at, step); break;
      case Op.Wave: at = wave(at, step); break;
      case Op.FieldProbe: at = fieldProbe(at, step); break;
      case Op.CopySamples: at = copySamples(at); break;
      case Op.CopyRow: at = copyRow(grid, at); break;
      case Op.NormalTerm: at = normalTerm(at); break;
      default: unreachable();
    }
  }
}

// Advances rows [fromJ, toJ) of planes [fromK, toK) by one step. `step` counts from the start of the batch.
export function advanceTile(grid: Grid, fromJ: u32, toJ: u32, fromK: u32, toK: u32, step: u32): void {
  for (let k = fromK; k < toK; k++) {
    const z = grid.acrossZ + k * offsetof<Across>();
    for (let j = fromJ; j < toJ; j++) {
      const row = changetype<Row>(grid.rows + k * grid.planeBytes + j * offsetof<Row>());
      advanceRow(grid, row, grid.acrossY + j * offsetof<Across>(), z, step);
    }
  }
}
