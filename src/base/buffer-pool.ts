/** Hands out the same memory again and again, where large arrays left to the garbage collector would pile up. */
export class BufferPool {
  private readonly buffers: Float32Array[] = [];
  private readonly inUse = new Set<Float32Array>();

  /** The copy is valid until `releaseAll`. */
  copyOf(values: Float32Array): Float32Array {
    let buffer = this.buffers.find((each) => each.length >= values.length && !this.inUse.has(each));
    if (!buffer) this.buffers.push((buffer = new Float32Array(values.length)));
    this.inUse.add(buffer);
    buffer.set(values);
    return buffer.subarray(0, values.length);
  }

  releaseAll(): void {
    this.inUse.clear();
  }
}
