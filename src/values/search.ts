/** The last item that passes, where all that pass come before all that do not. If none does, the first. */
export function lastPassing<Item>(items: readonly Item[], passes: (item: Item) => boolean): Item | undefined {
  let low = 0;
  for (let high = items.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle;
    else high = middle;
  }
  return items[low];
}
