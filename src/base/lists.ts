/** Consecutive items in one group for as long as `continues` says so. */
export function groupRuns<T>(items: readonly T[], continues: (item: T, previous: T) => boolean): T[][] {
  const groups: T[][] = [];
  items.forEach((item, i) => {
    if (i > 0 && continues(item, items[i - 1] as T)) groups.at(-1)?.push(item);
    else groups.push([item]);
  });
  return groups;
}

/** How many items pass the test, in a list that has all of those first. */
export function countLeading<T>(sorted: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function inColumns(rows: readonly string[][], indent = '  '): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).trimEnd());
}
