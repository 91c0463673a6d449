/** A further figure of a run, which must not exceed `max`. */
export interface Limit {
  what: string;
  value: number;
  unit: string;
  max: number;
}

/** What one round gave. */
export interface Sample {
  /** In the row's unit. */
  value: number;
  /** The size of the work and its result, in words. */
  found?: string;
  limits?: Limit[];
}

export type Measure = () => number | Sample | Promise<number | Sample>;

/** One piece of work, done in turn by Fieldwright and by a peer. */
export interface BenchRow {
  name: string;
  work: string;
  unit: string;
  /** For times. Otherwise each measure is a rate. */
  lessIsBetter?: boolean;
  peerName: string;
  /** How many times as fast as the peer Fieldwright should be. */
  target: number;
  /** The peer is Fieldwright on other work, so it runs even where other programs are left out. */
  isOwnPeer?: boolean;
  /** Fewer rounds than usual, for slow work: of the whole row, or of its peers alone. `--rounds` overrides both. */
  rounds?: number;
  peerRounds?: number;
  /** It runs only when it is named. */
  isExtra?: boolean;
  /** Installs the peers. It is not called where they are left out. */
  prepare?(): Promise<void>;
  ours: Measure;
  peer: Measure;
  /** Further peers, by name, which have no target and run once. */
  others?: Record<string, Measure>;
}

/** A piece of work that has no peer, and must be done within a time. */
export interface TimedRow {
  name: string;
  work: string;
  maxSeconds: number;
  /** Gives what is timed, which tells what it found. */
  prepare(): () => Promise<string>;
}
