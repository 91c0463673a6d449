/** Comlink waits for ever on a peer that has died. Calls made through this are rejected instead. */
export class PendingCalls {
  readonly #rejecters = new Set<(reason: Error) => void>();
  #failure?: Error;

  track<T>(call: () => Promise<T>): Promise<T> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => {
      this.#rejecters.add(reject);
      call()
        .then(resolve, reject)
        .finally(() => this.#rejecters.delete(reject));
    });
  }

  /** Rejects the calls under way and all later ones. The first reason stands. */
  fail(reason: Error): void {
    this.#failure ??= reason;
    for (const reject of this.#rejecters) reject(this.#failure);
    this.#rejecters.clear();
  }
}
