/** The value below which `share` of them lie, by nearest rank. Linear in time, and it reorders `values`. */
export function selectQuantile(values: Float32Array | Float64Array, share: number): number {
  const rank = Math.max(Math.ceil(share * values.length) - 1, 0);
  let low = 0;
  let high = values.length - 1;
  // Hoare's selection.
  while (low < high) {
    const pivot = values[(low + high) >>> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank] ?? NaN;
}
