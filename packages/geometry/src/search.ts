/** The first index that passes `test`, or the length. Every later item must pass too. */
export function firstIndex<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The number between `from` and `to` at which `test` starts to pass, to a millionth of the range. */
export function bisect(from: number, to: number, test: (value: number) => boolean): number {
  let [low, high] = [from, to];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}
