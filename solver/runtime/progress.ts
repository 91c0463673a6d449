/** Is told the fraction of some work that is done. It may throw to stop the work. */
export type OnProgress = (fraction: number) => void;
