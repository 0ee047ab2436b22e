/** A word as a POSIX shell needs it, so that a copied command does only what it shows. */
function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(words: readonly string[]): string {
  return ['tabtheme', ...words].map(shellWord).join(' ');
}
