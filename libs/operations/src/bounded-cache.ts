/** Keeps what was used last, up to a total size. Those who ask at once share one load, and a failure is not kept. */
export class BoundedCache<Value> {
  /** The least recently used first. */
  private readonly kept = new Map<string, { readonly value: Value; readonly size: number }>();
  private readonly loading = new Map<string, Promise<Value>>();
  private size = 0;

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
  ) {}

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const entry = this.kept.get(key);
    if (entry) {
      this.kept.delete(key);
      this.kept.set(key, entry);
      return Promise.resolve(entry.value);
    }
    const loaded =
      this.loading.get(key) ??
      load()
        .then((value) => this.keep(key, value))
        .finally(() => this.loading.delete(key));
    this.loading.set(key, loaded);
    return loaded;
  }

  private keep(key: string, value: Value): Value {
    const size = this.sizeOf(value);
    if (size > this.capacity) return value;
    this.kept.set(key, { value, size });
    this.size += size;
    for (const [oldest, entry] of this.kept) {
      if (this.size <= this.capacity) break;
      this.kept.delete(oldest);
      this.size -= entry.size;
    }
    return value;
  }
}
