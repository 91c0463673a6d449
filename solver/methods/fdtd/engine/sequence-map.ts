/** Makes a value once for each distinct sequence of whole numbers. Keys of joined text take several times as long. */
export class SequenceMap<Value, Hint = undefined> {
  private readonly buckets = new Map<number, { key: ArrayLike<number>; value: Value }[]>();
  private readonly make: (key: ArrayLike<number>, hint: Hint) => Value;

  constructor(make: (key: ArrayLike<number>, hint: Hint) => Value) {
    this.make = make;
  }

  /** The key is kept, so it must not change afterwards. `hint` goes to `make`, if the key is new. */
  get(key: ArrayLike<number>, hint: Hint): Value {
    let hash = key.length;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) + key[i];
    hash &= 0x3fffffff;
    const bucket = this.buckets.get(hash) ?? [];
    for (const entry of bucket) {
      let same = 0;
      while (same < key.length && entry.key[same] === key[same]) same++;
      if (same === key.length && same === entry.key.length) return entry.value;
    }
    const value = this.make(key, hint);
    bucket.push({ key, value });
    this.buckets.set(hash, bucket);
    return value;
  }
}
