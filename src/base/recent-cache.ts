/** Keeps the values used last, up to a total size; the newest always stays. */
export class RecentCache<Value> {
  private readonly entries = new Map<string, Value>();
  private readonly capacity: number;
  private readonly sizeOf: (value: Value) => number;

  constructor(capacity: number, sizeOf: (value: Value) => number = () => 1) {
    this.capacity = capacity;
    this.sizeOf = sizeOf;
  }

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined) this.touch(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.touch(key, value);
    let size = 0;
    for (const [heldKey, held] of [...this.entries].reverse()) {
      size += this.sizeOf(held);
      if (size > this.capacity && heldKey !== key) this.entries.delete(heldKey);
    }
    return value;
  }

  getOrMake(key: string, make: () => Value): Value {
    return this.get(key) ?? this.set(key, make());
  }

  private touch(key: string, value: Value): void {
    this.entries.delete(key);
    this.entries.set(key, value);
  }
}
