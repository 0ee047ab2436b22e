/** A way into a theme, spec or config, such as `['columns', 1, 'from']`. */
export type KeyPath = readonly (string | number)[];

export interface Position {
  file?: string;
  line?: number;
  column?: number;
  /** The text of that line. */
  excerpt?: string;
}

export interface Diagnostic extends Position {
  /** A note tells of a step that was taken; a warning means the result may not be what was meant. */
  severity: 'error' | 'warning' | 'note';
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  hint?: string;
  /** The theme, spec or config key at fault. */
  key?: KeyPath;
}

export type Report = (diagnostic: Diagnostic) => void;
export type Details = Omit<Diagnostic, 'severity' | 'message'>;

/** Bad input. Anything else that is thrown is a bug in tabtheme. */
export class TabthemeError extends Error {
  override readonly name = 'TabthemeError';

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

export function fail(message: string, details: Details = {}): never {
  throw new TabthemeError([{ severity: 'error', message, ...details }]);
}

/** A mistake in the command line itself, as opposed to its input. */
export class UsageError extends TabthemeError {}

export function usageError(message: string, hint = 'see tabtheme --help'): never {
  throw new UsageError([{ severity: 'error', message, hint }]);
}

export function throwIfAny(faults: Diagnostic[]): void {
  if (faults.length > 0) throw new TabthemeError(faults);
}

/** The diagnostics of bad input; any other error goes on up. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof TabthemeError) return error.diagnostics;
  throw error;
}

export function formatPosition({ file, line, column }: Position): string {
  return [file ?? (line === undefined ? undefined : 'input'), line, column]
    .filter((part) => part !== undefined)
    .join(':');
}

const EXCERPT_WIDTH = 100;

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, hint, excerpt, column } = diagnostic;
  const place = formatPosition(diagnostic);
  const headline = `${place ? `${place}: ` : ''}${severity}: ${message}`;
  if (severity === 'note') return printable(hint ? `${headline} (${hint})` : headline);
  const lines = [headline];
  if (excerpt) {
    const start = Math.max(0, (column ?? 0) - EXCERPT_WIDTH + 20);
    lines.push(`  | ${excerpt.slice(start, start + EXCERPT_WIDTH).replaceAll('\t', ' ')}`);
    if (column) lines.push(`  | ${' '.repeat(column - start - 1)}^`);
  }
  if (hint) lines.push(...`hint: ${hint}`.split('\n').map((line) => `  ${line}`));
  return lines.map(printable).join('\n');
}

/** Messages quote users' files, whose control characters must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

/** Users' text as a message shows it: quoted, on one line, and not too long. */
export function quote(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replaceAll('\n', ' ')}"`;
}

/** toLocaleString would do, but takes longer to set up than a small table takes to render. */
export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function count(amount: number, noun: string): string {
  return `${withCommas(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Edit distance, in which swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Number.POSITIVE_INFINITY;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap));
    }
  }
  return at(a.length, b.length);
}

/** The candidate that `word` is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 60) return undefined;
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** A hint for an unknown name: the likely spelling, or else what there is to choose from. */
export function suggest(word: string, candidates: readonly string[], noun: string): string {
  const likely = closest(word, candidates);
  if (likely !== undefined) return `did you mean \`${likely}\`?`;
  const shown = candidates.slice(0, 40).join(', ');
  return candidates.length > 0
    ? `the ${noun} are: ${shown}${candidates.length > 40 ? ', ...' : ''}`
    : `there are no ${noun}`;
}

/** The result, or undefined for bad input. Any other error goes on up. */
export function unlessFaulty<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof TabthemeError) return undefined;
    throw error;
  }
}
