/** What the standard library of the oldest supported Node lacks for lists. */

/** The items by their keys, both in the order in which they first come. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Puts X2 before X10, whatever the locale. */
export const naturally = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** `Array.from` takes ten times as long, and instructions come here in every scan. */
export function listOfLength<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  const list: Item[] = [];
  for (let index = 0; index < length; index++) list.push(itemAt(index));
  return list;
}
