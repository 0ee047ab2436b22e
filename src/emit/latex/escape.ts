import { SUBSCRIPTS, SUPERSCRIPTS, TEXT_SYMBOLS_IN_MATH } from '../../text/symbols.js';
import { formulaFor, portableForm, RUPEE } from './glyphs.js';

export interface Typesetter {
  /** Whether the user has promised lualatex or xelatex, and so fonts of their choice. */
  isUnicode: boolean;
  /** Under pdflatex: whether the document has the Cyrillic font encoding, and whether its text is in that. */
  cyrillic?: 'loaded' | 'selected';
  /** Called for each character that gets a placeholder. */
  onMissing(character: string): void;
}

export const PLACEHOLDER = '[?]';

/** OT1 has no such glyph, or has an accent in its place. */
const fromT1 = (command: string): string =>
  `\\ifdefined\\Umathchar${command}\\else\\UseTextSymbol{T1}{${command}}\\fi{}`;

const ASCII: Record<string, string> = {
  ...Object.fromEntries([...'#$%&_{}'].map((character) => [character, `\\${character}`])),
  '\\': '\\textbackslash{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
  '\t': ' ',
};
const NOT_IN_OT1: Record<string, string> = { '"': '\\textquotedbl', '^': '\\textasciicircum', '~': '\\textasciitilde' };

const INVISIBLE: [RegExp, string][] = [
  [/\u00a0/, '\u00a0'],
  [/\u00ad/, '\\-'],
  [/\u200b/, '\\allowbreak{}'],
  [/[\u2006\u2009\u200a\u202f]/, '\\,'],
  [/[\u2000\u2002\u2007]/, '\\enspace{}'],
  [/[\u2001\u2003\u3000]/, '\\quad{}'],
  [/[\u2004\u2005\u2008\u205f\u2028\u2029]/, '\\ '],
];
/** They steer joining, direction or emoji style, and print nothing. */
const isFormatting = (text: string): boolean => /^(?:\p{Cf}|\p{Variation_Selector})+$/u.test(text);

const keysOf = (map: ReadonlyMap<string, string>): string => [...map.keys()].join('');
const RAISED = keysOf(SUPERSCRIPTS);
const LOWERED = keysOf(SUBSCRIPTS);

/** Neighbours that fonts join into one glyph: dashes, quotes, and Spanish ¡ and ¿. */
const LIGATURES = /(?<=[-–‐])(?=[-‐])|(?<=,)(?=,)|(?<=<)(?=<)|(?<=>)(?=>)|(?<=[‘!?])(?=‘)|(?<=['’])(?=['’])/g;
/** Marks where a ligature has to be broken. `escapeText` first replaces any NUL that the data has. */
const JOINT = '\0';

const NEEDS_WORK = /[^ !()*+,\-./0-9:;=?@A-Z[\]a-z]|--|,,| {2}/;

/** The letters of the font encoding T2A that the common languages use. */
const CYRILLIC =
  '[\\u0401\\u0402\\u0404-\\u040b\\u040e-\\u044f\\u0451\\u0452\\u0454-\\u045b\\u045e\\u045f\\u0490\\u0491]';
const CYRILLIC_WORD = new RegExp(`^${CYRILLIC}+$`);

let pieces: RegExp | undefined;

function escapeOther(letter: string, keepsGreek: boolean, typesetter: Typesetter): string {
  const invisible = INVISIBLE.find(([pattern]) => pattern.test(letter));
  if (invisible) return invisible[1];
  if (/[\p{Cc}\p{Cs}\ufffd]/u.test(letter)) {
    typesetter.onMissing(letter);
    return PLACEHOLDER;
  }
  const isOwnScript = keepsGreek && /\p{Script=Greek}/u.test(letter);
  const portable = isOwnScript ? undefined : portableForm(letter.replace(/\p{Variation_Selector}/u, ''));
  if (typesetter.isUnicode && (portable === undefined || portable.includes('{T1}'))) return letter;
  if (portable !== undefined) return portable;
  if (letter === '₹') return RUPEE;
  if (isFormatting(letter)) return '';
  // Full-width letters, squared units such as ㎡ and mathematical alphabets are other forms of ordinary text.
  if (/^[\u3380-\u33df\uff01-\uff5e\u{1d400}-\u{1d7ff}]$/u.test(letter) && letter.normalize('NFKC') !== letter) {
    return escapeText(
      letter.normalize('NFKC').replace(/(?<=m)[23]$/, (digit) => (digit === '2' ? '²' : '³')),
      typesetter,
    );
  }
  typesetter.onMissing(letter);
  return PLACEHOLDER;
}

function escapeCyrillic(word: string, typesetter: Typesetter): string {
  if (typesetter.isUnicode || typesetter.cyrillic === 'selected') return word;
  if (typesetter.cyrillic === 'loaded') return `{\\fontencoding{T2A}\\selectfont ${word}}`;
  return [...word].map((letter) => escapeOther(letter, false, typesetter)).join('');
}

const ASCII_PIECES = /(?<= ) |[^ !()*+,\-./0-9:;=?@A-Z[\]a-z]/g;

/** Made on first use, since a pattern with \p takes a millisecond to compile. */
function allPieces(): RegExp {
  pieces ??= new RegExp(
    `[${RAISED}]+|[${LOWERED}]+|${CYRILLIC}+(?!\\p{M})|[a-zA-Z]\\p{M}+|[^\\0-\\x7f]\\p{M}*|${ASCII_PIECES.source}`,
    'gu',
  );
  return pieces;
}

/** One line of text as LaTeX that prints each character as itself. */
export function escapeText(text: string, typesetter: Typesetter): string {
  if (!NEEDS_WORK.test(text)) return text;
  const isAscii = /^[ -~]*$/.test(text);
  const marked = (isAscii ? text : text.normalize('NFC').replaceAll(JOINT, '\u0001')).replace(LIGATURES, JOINT);
  const keepsGreek = typesetter.isUnicode && !isAscii && /\p{Script=Greek}{3}/u.test(marked);
  return marked.replace(isAscii ? ASCII_PIECES : allPieces(), (piece: string, at: number) => {
    if (piece === JOINT) return '\\kern0pt{}';
    if (piece === ' ') return '\\ ';
    // O'Brien has an apostrophe; 5' and 'quoted have a straight mark.
    if (
      piece === "'" &&
      /\p{L}/u.test(marked.charAt(at - 1)) &&
      !/(?:^|[^\p{L}])'/u.test(marked.slice(Math.max(0, at - 200), at))
    )
      return piece;
    const command = NOT_IN_OT1[piece];
    if (command) return typesetter.isUnicode ? `${command}{}` : fromT1(command);
    if (ASCII[piece]) return ASCII[piece];
    if (/^[²³¹]$/.test(piece) && marked.slice(at - 2, at) !== '10') return piece;
    const script = SUPERSCRIPTS.has(piece.charAt(0))
      ? SUPERSCRIPTS
      : SUBSCRIPTS.has(piece.charAt(0))
        ? SUBSCRIPTS
        : undefined;
    if (CYRILLIC_WORD.test(piece)) return escapeCyrillic(piece, typesetter);
    if (!script) return escapeOther(piece, keepsGreek, typesetter);
    const plain = [...piece].map((character) => script.get(character)).join('');
    return `\\text${script === SUPERSCRIPTS ? 'super' : 'sub'}script{${plain.replaceAll('−', '$-$')}}`;
  });
}

/** A formula as its author wrote it, but for what would end the cell or stop TeX. */
export function escapeFormula(formula: string, typesetter: Typesetter): string {
  const reserved = formula.includes('\\begin{') ? /\\.|[%#]/gs : /\\.|[%#&]/gs;
  const safe = formula.replace(/\s+/g, ' ').replace(reserved, (token) => (token.length > 1 ? token : `\\${token}`));
  return safe.normalize('NFC').replace(/[^ -~]\p{M}*/gu, (letter) => {
    const command = TEXT_SYMBOLS_IN_MATH.get(letter) ?? formulaFor(letter);
    return command ? `${command} ` : `\\mbox{${escapeText(letter, typesetter)}}`;
  });
}

/** Users' own LaTeX. Only characters that would stop TeX are replaced, in a way that works in text and in maths. */
export function passLatex(code: string, typesetter: Typesetter): string {
  return code
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : space))
    .normalize('NFC')
    .replace(/[^\0-\x7f]\p{M}*/gu, (letter) => {
      const printed = escapeText(letter, typesetter);
      return printed.replace(/^\$(.*)\$$/, '\\ensuremath{$1}');
    });
}
