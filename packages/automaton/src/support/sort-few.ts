/** Sorts in place. For a few items, such as most queries have clauses, insertion is far quicker than the native sort. */
export function sortFew<T>(items: T[], comesFirst: (a: T, b: T) => boolean): T[] {
  if (items.length > 64) return items.sort((a, b) => Number(comesFirst(b, a)) - Number(comesFirst(a, b)));
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && comesFirst(item, items[at - 1]); at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}
