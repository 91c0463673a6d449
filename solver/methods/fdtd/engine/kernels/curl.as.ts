// The Yee update of one row.
//
//   H ← keep·H − drive·(c·Δt·curl E)      with forward differences
//   E ← keep·E + drive·(c·Δt·curl H)      with backward differences
//
// The difference for H is taken with its sign turned, so that both fields add their curl. In the CPML a
// difference d becomes d + gain·φ, where φ ← decay·φ + d.
//
// The flags below are constants wherever these functions are inlined, so each combination compiles to a loop without
// branches. A block is two vectors, which are always loaded together and stored together: V8 can then fuse them into
// one of 256 bits. The higher is stored first, or V8 keeps a needless store of the lower.
import { Across, BLOCK, Grid, Row, loadPart, storePart } from './format.as';

// F ← F + scaleP·p − scaleQ·q, for one component of one block. `part` is that of F, from 0 to 5.
// @ts-ignore: decorator
@inline
function updateComponent(
  field: usize, part: i32, media: usize, hasMedia: bool,
  p0: v128, p1: v128, scaleP0: v128, scaleP1: v128, q0: v128, q1: v128, scaleQ0: v128, scaleQ1: v128,
): void {
  let low = loadPart(field, part, false);
  let high = loadPart(field, part, true);
  if (hasMedia) {
    const at = media + 2 * BLOCK * <usize>(part % 3);
    const curl0 = f32x4.relaxed_nmadd(scaleQ0, q0, f32x4.mul(scaleP0, p0));
    const curl1 = f32x4.relaxed_nmadd(scaleQ1, q1, f32x4.mul(scaleP1, p1));
    low = f32x4.relaxed_madd(v128.load(at, 32), curl0, f32x4.mul(v128.load(at), low));
    high = f32x4.relaxed_madd(v128.load(at, 48), curl1, f32x4.mul(v128.load(at, 16), high));
  } else {
    low = f32x4.relaxed_nmadd(scaleQ0, q0, f32x4.relaxed_madd(scaleP0, p0, low));
    high = f32x4.relaxed_nmadd(scaleQ1, q1, f32x4.relaxed_madd(scaleP1, p1, high));
  }
  storePart(field, part, low, high);
}

// The component of the curl that differs along the axes `p` and `q` (0, 1 or 2), the other field's q by p and p by q.
// @ts-ignore: decorator
@inline
function curlComponent(
  field: usize, besideP: usize, besideQ: usize, tableP: usize, tableQ: usize, psiP: usize, psiQ: usize, media: usize,
  p: i32, q: i32, electric: bool, hasMedia: bool, absorbsP: bool, absorbsQ: bool,
): void {
  const own = electric ? 0 : 3;
  const other = 3 - own;
  let p0 = f32x4.sub(loadPart(field, other + q, false), loadPart(besideP, other + q, false));
  let p1 = f32x4.sub(loadPart(field, other + q, true), loadPart(besideP, other + q, true));
  let q0 = f32x4.sub(loadPart(field, other + p, false), loadPart(besideQ, other + p, false));
  let q1 = f32x4.sub(loadPart(field, other + p, true), loadPart(besideQ, other + p, true));
  if (absorbsP) {
    const low = f32x4.relaxed_madd(factor(tableP, p, own, 1, false), v128.load(psiP), p0);
    const high = f32x4.relaxed_madd(factor(tableP, p, own, 1, true), v128.load(psiP, 16), p1);
    v128.store(psiP, high, 16);
    v128.store(psiP, low);
    p0 = f32x4.relaxed_madd(factor(tableP, p, own, 2, false), low, p0);
    p1 = f32x4.relaxed_madd(factor(tableP, p, own, 2, true), high, p1);
  }
  if (absorbsQ) {
    const low = f32x4.relaxed_madd(factor(tableQ, q, own, 1, false), v128.load(psiQ, 32), q0);
    const high = f32x4.relaxed_madd(factor(tableQ, q, own, 1, true), v128.load(psiQ, 48), q1);
    v128.store(psiQ, high, 48);
    v128.store(psiQ, low, 32);
    q0 = f32x4.relaxed_madd(factor(tableQ, q, own, 2, false), low, q0);
    q1 = f32x4.relaxed_madd(factor(tableQ, q, own, 2, true), high, q1);
  }
  updateComponent(
    field, own + 3 - p - q, media, hasMedia,
    p0, p1, factor(tableP, p, own, 0, false), factor(tableP, p, own, 0, true),
    q0, q1, factor(tableQ, q, own, 0, false), factor(tableQ, q, own, 0, true),
  );
}

// An axis's inverse (0), decay (1) or gain (2).
// @ts-ignore: decorator
@inline
function factor(table: usize, axis: i32, own: i32, kind: i32, isHigh: bool): v128 {
  if (axis == 0) return loadPart(table, own + kind, isHigh);
  if (own == 0) return kind == 0 ? v128.load32_splat(table) : kind == 1 ? v128.load32_splat(table, 4) : v128.load32_splat(table, 8);
  return kind == 0 ? v128.load32_splat(table, 12) : kind == 1 ? v128.load32_splat(table, 16) : v128.load32_splat(table, 20);
}

// @ts-ignore: decorator
@inline
function updateBlock(
  field: usize, besideY: usize, besideZ: usize, x: usize, y: usize, z: usize, psi: usize, media: usize,
  electric: bool, hasMedia: bool, absorbsX: bool, absorbsY: bool, absorbsZ: bool,
): void {
  const besideX = electric ? field - 4 : field + 4;
  const psiY = psi + (absorbsX ? 2 * BLOCK : 0);
  const psiZ = psiY + (absorbsY ? 2 * BLOCK : 0);
  curlComponent(field, besideY, besideZ, y, z, psiY, psiZ, media, 1, 2, electric, hasMedia, absorbsY, absorbsZ);
  curlComponent(field, besideZ, besideX, z, x, psiZ, psi, media, 2, 0, electric, hasMedia, absorbsZ, absorbsX);
  curlComponent(field, besideX, besideY, x, y, psi, psiY, media, 0, 1, electric, hasMedia, absorbsX, absorbsY);
}

// @ts-ignore: decorator
@inline
function updateRow(
  grid: Grid, row: Row, y: usize, z: usize, blockMedia: usize,
  electric: bool, hasMedia: bool, absorbsY: bool, absorbsZ: bool,
): void {
  const entry = changetype<usize>(row);
  const start = row.field;
  const besideY = changetype<Row>(electric ? entry - offsetof<Row>() : entry + offsetof<Row>()).field - start;
  const besideZ = changetype<Row>(electric ? entry - grid.planeBytes : entry + grid.planeBytes).field - start;
  const x = grid.alongRow - start;
  const psiStep: usize = (absorbsY ? 2 * BLOCK : 0) + (absorbsZ ? 2 * BLOCK : 0);
  let psi = electric ? row.electricPsi : row.magneticPsi;
  let media = blockMedia;
  let field = start;
  // The absorbing blocks at the row's start, the plain ones, and the absorbing ones at its end.
  for (let end = start + grid.plainFrom, isPast = false; ; end = start + grid.rowBytes, isPast = true) {
    for (; field != end; field += BLOCK, psi += psiStep + 2 * BLOCK, media += 4) {
      const own = hasMedia ? load<u32>(media) : 0;
      if (own) updateBlock(field, field + besideY, field + besideZ, field + x, y, z, psi, own, electric, true, true, absorbsY, absorbsZ);
      else updateBlock(field, field + besideY, field + besideZ, field + x, y, z, psi, 0, electric, false, true, absorbsY, absorbsZ);
    }
    if (isPast) return;
    for (end = start + grid.plainTo; field != end; field += BLOCK, psi += psiStep, media += 4) {
      const own = hasMedia ? load<u32>(media) : 0;
      if (own) updateBlock(field, field + besideY, field + besideZ, field + x, y, z, psi, own, electric, true, false, absorbsY, absorbsZ);
      else updateBlock(field, field + besideY, field + besideZ, field + x, y, z, psi, 0, electric, false, false, absorbsY, absorbsZ);
    }
  }
}

// One function for each kind of row, so that each loop has the registers to itself.
function kindOfRow<Electric, Media, Y, Z>(grid: Grid, row: Row, y: usize, z: usize, media: usize): void {
  updateRow(grid, row, y, z, media, isSigned<Electric>(), isSigned<Media>(), isSigned<Y>(), isSigned<Z>());
}

// Type arguments are the only constants that a function can be made for.
type Yes = i32;
type No = u32;

// @ts-ignore: decorator
@inline
function withLayers<Electric, Media>(grid: Grid, row: Row, y: usize, z: usize, media: usize): void {
  if (changetype<Across>(y).absorbs) {
    if (changetype<Across>(z).absorbs) kindOfRow<Electric, Media, Yes, Yes>(grid, row, y, z, media);
    else kindOfRow<Electric, Media, Yes, No>(grid, row, y, z, media);
  } else if (changetype<Across>(z).absorbs) kindOfRow<Electric, Media, No, Yes>(grid, row, y, z, media);
  else kindOfRow<Electric, Media, No, No>(grid, row, y, z, media);
}

// `media` is 0 for a row of vacuum. Or it lists an address for each block: 0, or that of keep and drive for x, y and z.
// @ts-ignore: decorator
@inline
export function curlH(grid: Grid, row: Row, y: usize, z: usize, media: usize): void {
  if (media) withLayers<No, Yes>(grid, row, y, z, media);
  else withLayers<No, No>(grid, row, y, z, 0);
}

// @ts-ignore: decorator
@inline
export function curlE(grid: Grid, row: Row, y: usize, z: usize, media: usize): void {
  if (media) withLayers<Yes, Yes>(grid, row, y, z, media);
  else withLayers<Yes, No>(grid, row, y, z, 0);
}
