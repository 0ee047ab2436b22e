const SITES = ['Alder Creek', 'Birch', '"Cedar, North"', 'Dune', 'Elm & Ash', 'Fir Hill'];
const NOTES = ['ok', 'ok', 'ok', 're-run', '5% loss', 'see log_2', ''];

/** A CSV of eight columns (text, quoted text, dates, integers, decimals), the same for the same seed. */
export function seededTable(rows, seed = 7) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (limit) => Math.floor(random() * limit);
  const twoDigits = (limit) => String(below(limit) + 1).padStart(2, '0');
  const lines = ['Sample,Site,Group,Date,Count,Mass,Change,Note'];
  for (let i = 0; i < rows; i++) {
    const names = [
      `S${String(i).padStart(6, '0')}`,
      SITES[below(6)],
      'ABCD'[below(4)],
      `2024-${twoDigits(12)}-${twoDigits(28)}`,
    ];
    lines.push(
      [...names, below(10_000), (random() * 999).toFixed(2), (random() * 18 - 9).toFixed(3), NOTES[below(7)]].join(','),
    );
  }
  return `${lines.join('\n')}\n`;
}
