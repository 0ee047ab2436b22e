// What tables print where they have no digits to print.

const MISSING = new Set([
  ...['', '-', '--', '---', '–', '—', '−', '.', '..', '...', '…', '?'],
  ...['na', 'n/a', 'n.a.', '#n/a', 'nan', 'null', 'none', 'nd', 'n.d.', '<na>'],
]);

export function isMissing(text: string): boolean {
  return text.length < 5 && MISSING.has(text.toLowerCase());
}

/** The signs by which statistics offices withhold a value that exists: `[x]`, `[c]`, `(D)`, `np`, `:`, `**`. */
export function isWithheld(text: string): boolean {
  return text.length < 6 && /^(?:\[[a-z]{1,3}\]|\([A-Z]{1,2}\)|n\.?p\.?|:|\*{1,3})$/.test(text);
}

/** Zero in a spreadsheet's Accounting format: `$-`, `$ -` or `- €`. */
export function isCurrencyDash(text: string): boolean {
  if (text.length >= 30 || !/^[-–—]\s*\D$|^\D{1,3}\s*[-–—]$/u.test(text)) return false;
  return /^(?:[A-Z]{0,2}\p{Sc}\s*[-–—]|[-–—]\s*[%\p{Sc}])$/u.test(text);
}
