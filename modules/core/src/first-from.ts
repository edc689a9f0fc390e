/** The first of some sorted items that is not before a position. */
export function firstFrom(items: readonly { readonly position: number }[], position: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.position < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
