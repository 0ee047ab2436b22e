// A lock holds a fingerprint of the text that each measurement depends on. Release 0.1.0 took that text from a simpler
// lexer, and followed no macro in a file's name. Its locks are held against the document as it saw it. Never change this.

const INERT = new RegExp(
  [
    String.raw`\\begin\{(verbatim\*?|[BL]?Verbatim|lstlisting|minted|comment|filecontents\*?)\}[^]*?(?:\\end\{\1\}|$)`,
    String.raw`\\verb\*?([^a-zA-Z\n])[^\n]*?(?:\2|\n|$)`,
    String.raw`(?<=(?:^|\n)[ \t]{0,20})\\iffalse\b[^]*?(?:\\(?:fi|else)\b|$)`,
    String.raw`(\\[\\%])`,
    '%[^\n]*',
  ].join('|'),
  'g',
);

export function textOfOlderLocks(source: string): string {
  return source.replace(INERT, (inert, _environment, _delimiter, escaped) => escaped ?? ' '.repeat(inert.length));
}
