import { count, quote, type Report } from '../../base/diagnostics.js';
import type { RichText } from '../../base/vocabulary.js';
import { withBreakPoints } from '../../fit/text-width.js';
import type { Host } from '../../generated/types.js';
import { splitMath, toRichText } from '../../text/markup.js';
import { escapeFormula, escapeText, PLACEHOLDER, passLatex, type Typesetter } from './escape.js';
import type { LatexOptions } from './options.js';
import type { PackageList } from './packages.js';

const LOOKS_LIKE_LATEX = /\\(?:[a-zA-Z]{2,20}\{|[%&_#])|\$[^$\s\\^_]{0,20}[\\^_][^$]{1,80}\$/;
const MOST_WARNINGS = 3;

function codePoints(character: string): string {
  return [...character]
    .map((part) => `U+${part.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`)
    .join(' ');
}

function rawLatexFault(code: string): string | undefined {
  const bare = code.replace(/\\./gs, '');
  if (/%[^\n]*$/.test(bare.slice(bare.lastIndexOf('%'))) && !/\\(?:url|href)/.test(code))
    return 'a % that hides the rest of its line; write \\%';
  if (bare.split('{').length !== bare.split('}').length) return 'a brace without a partner';
  if (/#(?!\d)/.test(bare) && !bare.includes('{')) return 'a # that stops TeX; write \\#';
  if (bare.includes('&') && !bare.includes('{')) return 'an & that starts another cell; write \\&';
  return bare.split('$').length % 2 === 0 ? 'a $ without a partner; write \\$' : undefined;
}

function cyrillicIn(host: Host | undefined): Typesetter['cyrillic'] {
  if (!host?.fontEncodings.includes('T2A')) return undefined;
  return host.fontEncodings[0] === 'T2A' ? 'selected' : 'loaded';
}

/** These choose a font by the script of each letter, so the text font tells nothing. */
const FONT_SWITCHERS = ['xeCJK', 'luatexja', 'ucharclasses', 'xetexko', 'luatexko'];

function lackingLettersIn(host: Host | undefined): RegExp | undefined {
  if (!host?.lackingScripts.length || host.packages.some((name) => FONT_SWITCHERS.includes(name))) return undefined;
  // Single Greek letters are set as maths, which any document has.
  return new RegExp(
    host.lackingScripts.map((script) => `\\p{Script=${script}}${script === 'Greek' ? '(?=\\p{L}{2})' : ''}`).join('|'),
    'u',
  );
}

/** Turns users' text into LaTeX, and reports what it cannot print. */
export class TextWriter implements Typesetter {
  readonly isUnicode: boolean;
  readonly isRightToLeft: boolean;
  readonly cyrillic: Typesetter['cyrillic'];
  /** Whether any text has punctuation that French babel would put a space before. */
  hasPunctuation = false;
  /** Where the text being written stands, for warnings. */
  line: number | undefined;
  place = '';
  private readonly host: Host | undefined;
  private readonly continuedHead: RichText;
  private readonly lackingLetters: RegExp | undefined;
  private missing: string[] = [];
  private faultyCells = 0;
  private hasHinted = false;

  constructor(
    options: LatexOptions,
    private readonly packages: PackageList,
    private readonly report: Report,
  ) {
    const { host, engine = host?.engine ?? 'pdflatex', font, continuedHead = '(continued)' } = options;
    this.isUnicode = engine !== 'pdflatex' || font !== undefined;
    this.isRightToLeft = host?.traits.includes('right-to-left') ?? false;
    this.cyrillic = cyrillicIn(host);
    this.lackingLetters = lackingLettersIn(host);
    this.host = host;
    this.continuedHead = toRichText(continuedHead);
  }

  /** The words that mark a caption or a heading as continued. */
  continued(): string {
    return this.paragraph(this.continuedHead, 'the continued text');
  }

  /** In right-to-left text, a number's sign and padding would otherwise change sides. */
  leftToRight(number: string): string {
    if (!this.isRightToLeft) return number;
    // babel's command ends in a sum, which would take a leading +3 for its own.
    return this.host?.packages.includes('babel') ? `\\babelsublr{\\relax ${number}}` : `\\LRE{${number}}`;
  }

  onMissing(character: string): void {
    this.missing.push(character);
  }

  /** The lines of the text. `wraps` lets long URLs and identifiers break. */
  lines({ text, markup }: RichText, wraps = false): string[] {
    this.hasPunctuation ||= /[:;!?]/.test(text);
    let lines: string[];
    if (markup === 'latex') {
      const fault = rawLatexFault(text);
      if (fault) this.warn(`the LaTeX ${quote(text)} has ${fault}`, 'correct it, or use the markup text or math');
      lines = [passLatex(text, this)];
    } else {
      const segments = markup === 'math' ? splitMath(text) : [{ isMath: false, text }];
      const code = segments.map((part) =>
        part.isMath ? `$${escapeFormula(part.text, this)}$` : this.plain(part.text, markup, wraps),
      );
      lines = code.join('').split('\n');
    }
    if (this.missing.length > 0) this.reportMissing(text);
    const lacking = this.lackingLetters?.exec(lines.join(''))?.[0];
    if (lacking)
      this.warn(
        `${quote(text)} has ${lacking} (${codePoints(lacking)}), which the document's font lacks; TeX will leave it out`,
        'choose a font that has it, with \\setmainfont',
      );
    return lines.map((line) => this.packages.scan(line));
  }

  /** The text as part of a paragraph. */
  paragraph(text: RichText, place?: string): string {
    if (place !== undefined) [this.place, this.line] = [place, undefined];
    return this.lines(text, true).join('\\linebreak\\mbox{}');
  }

  /** Says how many warnings were held back. */
  finish(): void {
    const more = this.faultyCells - MOST_WARNINGS;
    if (more > 0) this.report({ severity: 'warning', message: `and ${count(more, 'more cell')} with such faults` });
  }

  private plain(text: string, markup: RichText['markup'], wraps: boolean): string {
    if (!this.hasHinted && LOOKS_LIKE_LATEX.test(text)) {
      this.hasHinted = true;
      const hint =
        markup === 'text'
          ? '--markup math typesets $...$, and --markup latex all of it'
          : 'write { latex: ... } in a spec, or use --markup latex';
      this.report({
        severity: 'note',
        message: `${quote(text)} looks like LaTeX, and is printed as it is typed`,
        hint,
        line: this.line,
      });
    }
    const lines = (wraps ? withBreakPoints(text) : text).split('\n');
    return lines.map((line) => escapeText(line, this)).join('\n');
  }

  private reportMissing(text: string): void {
    const [character = ''] = this.missing;
    this.missing = [];
    this.hasPunctuation = true;
    const isControl = /[\p{Cc}\p{Cs}\ufffd]/u.test(character);
    const what = isControl
      ? `the control or damaged character ${codePoints(character)}`
      : `${character} (${codePoints(character)})`;
    this.warn(
      `${quote(text)} has ${what}, which LaTeX's default fonts lack; it prints as ${PLACEHOLDER}`,
      isControl
        ? 'remove it from the data, or check --encoding'
        : 'use --engine lualatex or xelatex, with a font that has it (--font)',
    );
  }

  private warn(message: string, hint: string): void {
    if (++this.faultyCells <= MOST_WARNINGS)
      this.report({ severity: 'warning', message: `${this.place}: ${message}`, hint, line: this.line });
  }
}
