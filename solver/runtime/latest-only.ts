/**
 * Takes work one piece at a time. The piece under way is finished, so that a steady stream of requests still gets
 * answers. Of those that wait, only the latest is done, and the others give undefined.
 */
export function latestOnly(): <T>(work: () => Promise<T>) => Promise<T | undefined> {
  let isBusy = false;
  let release: ((isTurn: boolean) => void) | undefined;
  return async (work) => {
    if (isBusy) {
      release?.(false);
      const turn = Promise.withResolvers<boolean>();
      release = turn.resolve;
      if (!(await turn.promise)) return undefined;
    }
    isBusy = true;
    try {
      return await work();
    } finally {
      isBusy = release !== undefined;
      release?.(true);
      release = undefined;
    }
  };
}
