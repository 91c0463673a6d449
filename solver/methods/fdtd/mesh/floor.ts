// The floor under the cell size. The ports, and the strips and gaps that carry their field, get the cells that they
// need. That size grows with the distance from them, up to the wavelength's cell, and is called the scale of a place.
// All other detail is measured against the scale where it lies: it gets cells of half that size, or none of its own.
// The ratios were chosen by trial. They trade the cost of real artwork against leaving a drawn feature unresolved.

import { type Bounds, diagonalOf, distanceBetween, sortedSizes } from '../../../geometry/bounds.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { isAperture, liesAlong } from '../../../model/structure/contact.ts';
import { type Face, type Feature, lineTolerances, type MeshConstraints } from './constraints.ts';
import type { Drive } from './drive.ts';
import { normalSlope } from './grading.ts';

/** In scales. What is shorter, or narrower, asks for nothing unless it carries the field. */
const minLength = 2;
const minWidth = 0.25;
/** In scales: the smallest cell for other detail. */
const floorFraction = 0.5;
/** Of the smallest cell: the least distance between lines. A plate that is thinner needs only one. */
const minLineDistance = 0.4;
/** Of the coarsest scale: the floor far from all carriers, and that for a remote feature which may resonate. */
const coarseFloor = 1 / 3;
const resonantFloor = 1 / 8;
/** A strip or a gap is this many times as long as it is wide. */
const minAspect = 1.5;
/** A neck in a guided path may be shorter: this many scales, if it has so many widths. */
const neck = { length: 0.5, aspect: 3 };
/** Of the coarsest scale. What passes a smaller hole is some 100 dB down. */
const minAperture = 1 / 16;
/** In widths of the wider one: how far the field of one strip or gap reaches another. */
const couplingReach = 3;
/** In coarsest cells. A wider conductor, such as a ground, does not guide the field to all that lies on it. */
const maxGuideWidth = 4;
/** Of its part's size. A feature that is so long shapes the part. */
const shapingFraction = 0.25;

export interface FloorSetting {
  /** The scale far from every carrier. */
  coarsest: number;
  /** What is so long may resonate, or is much of the design. */
  resonantLength: number;
  /** What is drawn in a flat domain has no end. */
  isFlat: boolean;
  drive: Drive;
  parts: readonly Part[];
}

interface Carrier {
  place: Bounds;
  cell: number;
  /** Zero for one that passes on no field. */
  width: number;
}

/** A feature, with what the carriers found so far mean for it. */
interface Candidate {
  feature: Feature;
  scale: number;
  isCoupled: boolean;
  carries: boolean;
  /** These two, once they have been asked. */
  isIdle?: boolean;
  isAperture?: boolean;
}

export class Floor {
  /** The features that get less than they ask for. */
  readonly unresolved: Feature[] = [];
  /** The gaps among those that have no field, and may be closed. */
  readonly closable: Feature[] = [];
  private readonly constraints: MeshConstraints;
  private readonly setting: FloorSetting;
  private readonly carriers: Carrier[] = [];
  private readonly candidates: Candidate[];
  private readonly slivers = new Map<Part, boolean>();
  /** Features are told from detail alike at draft and normal accuracy. A finer mesh takes in more of them. */
  private readonly toNormal: number;

  /** Turns the features and faces of `constraints` into sizes and lines. */
  constructor(constraints: MeshConstraints, setting: FloorSetting) {
    this.constraints = constraints;
    this.setting = setting;
    this.toNormal = Math.min(1, constraints.density);
    this.candidates = constraints.features
      .toSorted((a, b) => b.cell - a.cell)
      .map((feature) => ({
        feature: setting.isFlat && feature.kind !== 'edge' ? { ...feature, length: Infinity } : feature,
        scale: setting.coarsest,
        isCoupled: false,
        carries: false,
      }));
    for (const site of constraints.sites) this.add({ ...site, width: 2 * site.cell * constraints.density });
    this.findCarriers();
    const finest = this.carriers.reduce((least, { cell }) => Math.min(least, cell), setting.coarsest);
    for (const candidate of this.candidates) this.grant(candidate, finest);
    const smallest = constraints.perAxis.flatMap(({ sizes }) => sizes).reduce((a, b) => Math.min(a, b.size), Infinity);
    const faces = constraints.faces.map((face) => ({ face, weight: face.length / this.scaleAt(face.place) }));
    for (const { face, weight } of faces.sort((a, b) => b.weight - a.weight))
      this.place(face, weight / this.toNormal, minLineDistance * smallest);
  }

  /** The cell that the field needs at a place. */
  scaleAt(place: Bounds): number {
    return this.carriers.reduce(
      (scale, carrier) => Math.min(scale, this.scaleFrom(carrier, distanceBetween(carrier.place, place))),
      this.setting.coarsest,
    );
  }

  /** Whether no port's field is guided to these parts at this place. */
  private isRemote(parts: readonly Part[], place: Bounds): boolean {
    const { isEverywhere, driven } = this.setting.drive;
    return (
      !isEverywhere &&
      !parts.some((part) => driven.has(part)) &&
      this.carriers.every((carrier) => distanceBetween(carrier.place, place) >= couplingReach * carrier.width)
    );
  }

  /** Whether a part hardly matters but for what it joins: a speck, a sliver, or something remote that cannot resonate. */
  isNegligible(part: Part): boolean {
    const { bounds } = part.shape;
    const { drive, resonantLength } = this.setting;
    if (isWall(part) || drive.terminals.some((parts) => parts.includes(part))) return false;
    const [size, scale] = [sortedSizes(bounds)[2], this.toNormal * this.scaleAt(bounds)];
    if (size < Math.min(resonantLength, this.givenFloor(part) || minLength * scale)) return true;
    return (size < resonantLength && this.isRemote([part], bounds)) || this.isSliver(part, scale);
  }

  /** What the user gives takes the place of the floor. */
  private givenFloor({ solid }: Part): number {
    const { minCell, density } = this.constraints;
    return solid.mesh?.minCell ? solid.mesh.minCell / density : minCell;
  }

  private scaleFrom({ cell }: Carrier, distance: number): number {
    return cell + (normalSlope / this.constraints.density) * distance;
  }

  private add(carrier: Carrier): void {
    this.carriers.push(carrier);
    const widest = maxGuideWidth * this.setting.coarsest * this.constraints.density;
    for (const candidate of this.candidates) {
      const { place, width } = candidate.feature;
      const distance = distanceBetween(carrier.place, place);
      candidate.scale = Math.min(candidate.scale, this.scaleFrom(carrier, distance));
      if (carrier.width > 0 && distance < couplingReach * Math.max(carrier.width, Math.min(width, widest)))
        candidate.isCoupled = true;
    }
  }

  /** Whether a narrow part only follows the surface of other metal. */
  private isSliver(part: Part, scale: number): boolean {
    const known =
      this.slivers.get(part) ??
      liesAlong(
        part,
        this.setting.parts.filter((other) => !other.isMetal || !this.isAlike(other, part, scale)),
        minWidth * scale,
      );
    this.slivers.set(part, known);
    return known;
  }

  /** Two copies of one part lie along each other, and neither is a sliver. */
  private isAlike({ shape: a }: Part, { shape: b }: Part, scale: number): boolean {
    const ends = [...a.bounds.min, ...a.bounds.max];
    return [...b.bounds.min, ...b.bounds.max].every((end, i) => Math.abs(end - ends[i]) < minWidth * scale);
  }

  private isIdle(candidate: Candidate): boolean {
    const { feature } = candidate;
    const scale = this.toNormal * candidate.scale;
    if (candidate.isIdle === undefined) {
      const isHairline = feature.width < (minWidth * scale) / 4 && feature.kind !== 'layer';
      candidate.isIdle =
        Boolean(feature.isSpurious?.() || feature.isIdle?.(scale)) ||
        (isHairline && feature.parts.some((part) => part.isMetal && this.isSliver(part, scale)));
    }
    return candidate.isIdle;
  }

  private isLong(candidate: Candidate): boolean {
    const { kind, length, width } = candidate.feature;
    const isNeck = kind === 'strip' && length >= neck.aspect * width && this.isGuided(candidate);
    const least = (isNeck ? neck.length : minLength) * this.toNormal * candidate.scale;
    return length >= Math.min(this.setting.resonantLength, 0.999 * least);
  }

  /** A hole may be the only way for the field into a space that is watched. */
  private isLeak(candidate: Candidate): boolean {
    const { drive, coarsest, parts } = this.setting;
    const { kind, width, place } = candidate.feature;
    if (!drive.isEverywhere || drive.isScatterer || width < minAperture * this.toNormal * coarsest) return false;
    candidate.isAperture ??= kind !== 'strip' && kind !== 'layer' && isAperture(parts, place);
    return candidate.isAperture;
  }

  private isResonant({ length }: Feature): boolean {
    return length >= this.setting.resonantLength;
  }

  private isGuided({ feature, isCoupled }: Candidate): boolean {
    return isCoupled || feature.parts.some((part) => this.setting.drive.driven.has(part));
  }

  private carries(candidate: Candidate): boolean {
    const { feature } = candidate;
    const { kind, length, width, parts } = feature;
    if (kind === 'edge' || kind === 'layer') return false;
    if (!this.isLong(candidate)) return this.isLeak(candidate);
    const { isEverywhere } = this.setting.drive;
    if (this.isResonant(feature)) return (isEverywhere || this.isGuided(candidate)) && !this.isIdle(candidate);
    if (kind === 'rod' || kind === 'wall' || (kind !== 'curve' && length < minAspect * width)) return false;
    const shapes = parts.some(({ shape }) => length >= shapingFraction * diagonalOf(shape.bounds));
    return ((isEverywhere && shapes) || (kind !== 'curve' && this.isGuided(candidate))) && !this.isIdle(candidate);
  }

  /** From the widest down, since each makes the scale finer for the next. */
  private findCarriers(): void {
    const { setting, constraints } = this;
    for (let isGrowing = true; isGrowing; ) {
      isGrowing = false;
      for (const candidate of this.candidates) {
        if (candidate.carries || !this.carries(candidate)) continue;
        candidate.carries = true;
        const { place, parts, width, cell, fieldCell = cell } = candidate.feature;
        // A dielectric tells nothing of where the field is.
        if (!parts[0].isMetal || fieldCell >= maxGuideWidth * setting.coarsest) continue;
        const guides = this.isGuided(candidate) && fieldCell < setting.coarsest;
        const own = Math.max(fieldCell, Math.min(...parts.map((part) => this.givenFloor(part))));
        this.add({ place, cell: own, width: guides ? Math.max(width, own * constraints.density) : 0 });
        isGrowing = true;
      }
    }
  }

  /** `finest` is the smallest cell of any carrier. */
  private ownFloor(candidate: Candidate, finest: number): number {
    const { feature, scale, carries } = candidate;
    const { coarsest } = this.setting;
    if (carries) return 0;
    if (!this.isLong(candidate)) return Infinity;
    const isIdle = this.isIdle(candidate);
    const mayResonate =
      this.isResonant(feature) ||
      (feature.kind === 'layer' && this.isGuided(candidate)) ||
      (feature.kind === 'strip' && diagonalOf(feature.parts[0].shape.bounds) >= this.setting.resonantLength);
    if (!isIdle && mayResonate) return Math.min(finest, resonantFloor * coarsest);
    const isNarrow = feature.width < minWidth * this.toNormal * scale;
    if (isNarrow || (isIdle && feature.kind === 'gap')) return Infinity;
    // Cut cells follow a curve.
    const isRound = feature.kind === 'curve' || feature.kind === 'rod' || feature.kind === 'wall';
    return Math.min((isRound ? 1 : floorFraction) * scale, coarseFloor * coarsest);
  }

  private grant(candidate: Candidate, finest: number): void {
    const { feature } = candidate;
    const { kind, parts, place, width, ranges, maxCell = width } = feature;
    const own = this.ownFloor(candidate, finest);
    const given = parts.map((part) => this.givenFloor(part)).filter(Boolean);
    const isWanted = own < Infinity || (width >= Math.min(...given) && !feature.isSpurious?.());
    let cell = Math.max(feature.cell, given.length > 0 && isWanted ? Math.min(...given) : own);
    if (kind === 'gap' && cell > maxCell) {
      const isLong = this.isLong(candidate);
      const isRemote = !this.isResonant(feature) && this.isRemote(parts, place);
      // A short gap between two parts is left to the check of connections.
      const isIdle = (isLong || width < minWidth * candidate.scale) && this.isIdle(candidate);
      if (isRemote || isIdle || (!isLong && feature.isSlot)) this.closable.push(feature);
      else if (isLong) cell = maxCell;
    }
    if (cell > feature.cell) this.unresolved.push(feature);
    for (const { axis, from, to, factor = 1 } of cell < Infinity ? ranges : [])
      this.constraints.size(axis, from, to, factor * cell, parts[0].solid.path, place);
  }

  /** `inScales` is its length. No two lines come nearer than `clearance`, or than the user's smallest cell. */
  private place({ axis, at, tolerance, part, place, length }: Face, inScales: number, clearance: number): void {
    const given = this.givenFloor(part);
    const isShort = given ? length < given : inScales < minLength && length < this.setting.resonantLength;
    if (isShort && inScales < minWidth) return;
    // Either side of a gap without a field will do, unless a port ends on it.
    const isSpare =
      !this.setting.drive.terminals.some((parts) => parts.includes(part)) &&
      this.closable.some(
        (gap) =>
          gap.parts.includes(part) &&
          !gap.isSpurious?.() &&
          gap.ranges.some(
            (range) => range.axis === axis && range.from < range.to && [range.from, range.to].includes(at),
          ) &&
          distanceBetween(gap.place, place) === 0,
      );
    const own = given ? Math.min(tolerance, given / this.setting.coarsest / 2) : tolerance;
    this.constraints.line(axis, at, isShort || isSpare ? lineTolerances.minorFace : own, given || clearance);
  }
}
