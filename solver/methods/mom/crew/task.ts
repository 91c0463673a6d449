/** Does one of a job's numbered tasks. `detail` is the same for all tasks of a run. */
export type Task<Detail> = (index: number, detail: Detail) => void;
