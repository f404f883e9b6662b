/**
 * Lets faults be written into a flight's own samples and taken back. It keeps only what they overwrite, and reuses
 * that memory, where a copy of three axes of a long flight would add a third to its size.
 */
export class UndoLog {
  private readonly buffers: Float32Array[] = [];
  private entries: { readonly stretch: Float32Array; readonly saved: Float32Array }[] = [];

  /** Call it before `stretch` is changed. */
  save(stretch: Float32Array): void {
    const index = this.entries.length;
    if (!(this.buffers[index]?.length >= stretch.length)) this.buffers[index] = new Float32Array(stretch.length);
    const saved = this.buffers[index].subarray(0, stretch.length);
    saved.set(stretch);
    this.entries.push({ stretch, saved });
  }

  restore(): void {
    for (const { stretch, saved } of this.entries.reverse()) stretch.set(saved);
    this.entries = [];
  }
}
