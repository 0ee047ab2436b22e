import { ACCENTS, DINGBATS, MATH_SYMBOLS } from '../../text/symbols.js';

// These sets were found by compiling each character; the tests compile them again.

/** Printed as they are by pdflatex with OT1 or T1, by lualatex and by xelatex. */
const PORTABLE = new Set(
  '¡¢£¤¥¦§¨©ª¬®¯°±²³´µ¶·¸¹º¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖ×ØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõö÷øùúûüýÿ' +
    'ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭİıĲĳĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽž' +
    'ƒǍǎǏǐǑǒǓǔǦǧǰǴǵȘșȚțȷˆˇ˘˙˜˝฿ḍḥḷṃṅṇṛṣṭỲỳ‐‑–—‖‘’“”†‡•…‰‱※‽⁄⁒₡₤₦₩₫€₱℃№℗℞℠™℧℮␢♪ﬀﬁﬂﬃﬄ',
);

/** Missing from OT1, LaTeX's default encoding. */
const NEED_T1 = new Set('«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›');

/** Letters with a mark that pdflatex has no accent for, and which the Unicode fonts have whole. */
const HOOK = '\u0309';
const HORN = '\u031b';

/** Characters that look the same as one that every font has. */
const TWINS = new Map(
  [...'ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧX‒–―—⁎*ʼ’ʻ‘ʿ‘ʾ’∶:∕/˚°ſs'.matchAll(/(.)(.)/gu)].map(([, from, to]) => [from, to]),
);

const BUILT = new Map([
  ['ħ', '\\rlap{\\rule[1.25ex]{.35em}{.04em}}h'],
  ['Ħ', '\\rlap{\\rule[1.2ex]{.75em}{.04em}}H'],
  ['ŧ', '\\rlap{\\rule[.55ex]{.35em}{.04em}}t'],
  ['Ŧ', '\\rlap{\\kern.15em\\rule[.8ex]{.42em}{.04em}}T'],
  ['ŀ', 'l·'],
  ['Ŀ', 'L·'],
  ['ẞ', 'SS'],
  ['☑', '\\rlap{\\kern.1em\\ding{51}}$\\square$'],
  ['℉', '°F'],
  ['ə', '\\rotatebox[origin=c]{180}{e}'],
  ['ǝ', '\\rotatebox[origin=c]{180}{e}'],
  ['Ə', '\\raisebox{\\depth}{\\scalebox{-1.5}{e}}'],
]);

/** No font of pdflatex has the rupee sign, so it is put together from two bars, a bowl and a leg. */
export const RUPEE =
  '\\mbox{\\kern.05em\\rlap{\\rule[1.46ex]{.48em}{.05em}}\\rlap{\\rule[1.1ex]{.48em}{.05em}}' +
  '\\rlap{\\raisebox{.66ex}{\\resizebox{.42em}{.9ex}{\\rotatebox[origin=c]{180}{\\upshape c}}}}' +
  '\\rlap{\\kern.02em\\rotatebox{45}{\\rule{.06em}{1.02ex}}}\\kern.53em}';

const inT1 = (code: string): string => `{\\fontencoding{T1}\\selectfont ${code}}`;

/** `unicode` under lualatex and xelatex, and under pdflatex `fallback` in the T1 encoding. */
function byEngine(unicode: string, fallback: string): string {
  return `\\ifdefined\\Umathchar ${unicode}\\else${inT1(fallback)}\\fi{}`;
}

function withAccent(base: string, mark: string, isCapital: boolean): string | undefined {
  if (mark === HORN) return `${base}\\kern-.12em\\raisebox{${isCapital ? '.15' : '-.35'}ex}{'}`;
  if (mark === HOOK) return `${base}\\llap{\\raisebox{${isCapital ? '.7' : '.2'}ex}{'}\\kern.1em}`;
  const command = ACCENTS.get(mark);
  const isBelow = /[dckb]/.test(command ?? '');
  return command && `\\${command}{${base === 'i' && !isBelow ? '\\i' : base === 'j' && !isBelow ? '\\j' : base}}`;
}

/** A Latin letter with accents that LaTeX does not know as one character. */
function accentedLetter(letter: string): string | undefined {
  const [base = '', ...marks] = letter.normalize('NFD');
  if (!/[a-zA-ZæÆøØ]/.test(base) || marks.length === 0) return undefined;
  // An accent command takes one letter, so those above go on first, and the drawn marks last.
  const order = (mark: string): number => (mark === HOOK || mark === HORN ? 2 : /[\u0323-\u0331]/.test(mark) ? 1 : 0);
  const sorted = marks.toSorted((a, b) => order(a) - order(b));
  const code = sorted.reduce<string | undefined>(
    (built, mark) => built && withAccent(built, mark, /\p{Lu}/u.test(base)),
    base,
  );
  if (code === undefined) return undefined;
  if (/^[ƠơƯưẠ-ỹ]$/.test(letter)) return byEngine(letter, code);
  // Only T1 has every accent, and places a second one well.
  return marks.length > 1 || /[\u0327-\u0331]/.test(marks.join('')) ? inT1(code) : code;
}

const MATH_ACCENTS: Record<string, string> = {
  '\u0301': 'acute',
  '\u0302': 'hat',
  '\u0303': 'tilde',
  '\u0304': 'bar',
  '\u0307': 'dot',
  '\u0308': 'ddot',
};

/** The formula for a symbol or Greek letter, with any accents. */
export function formulaFor(letter: string): string | undefined {
  const known = MATH_SYMBOLS.get(letter);
  if (known) return known;
  const [base = '', ...marks] = letter.normalize('NFD');
  const symbol =
    MATH_SYMBOLS.get(base) ??
    (/\p{Script=Greek}/u.test(base) && TWINS.has(base) ? `\\mathrm{${TWINS.get(base)}}` : undefined);
  if (marks.length === 0) return undefined;
  return marks.reduce((built, mark) => built && MATH_ACCENTS[mark] && `\\${MATH_ACCENTS[mark]}{${built}}`, symbol);
}

/** LaTeX that prints a character, with its combining marks, in every engine; undefined if there is none. */
export function portableForm(letter: string): string | undefined {
  if (PORTABLE.has(letter)) return letter;
  if (NEED_T1.has(letter)) return byEngine(letter, letter);
  const formula = formulaFor(letter);
  if (formula) return `$${formula}$`;
  const dingbat = DINGBATS.get(letter);
  if (dingbat) return `\\ding{${dingbat}}`;
  const [, numerator, denominator] = /^(\d+)⁄(\d+)$/.exec(letter.normalize('NFKD')) ?? [];
  if (numerator) return `\\textsuperscript{${numerator}}⁄\\textsubscript{${denominator}}`;
  const spelled = /^[Ⅰ-ⅻǄ-ǌ]$/.test(letter) ? letter.normalize('NFKC') : undefined;
  return TWINS.get(letter) ?? BUILT.get(letter) ?? spelled ?? accentedLetter(letter);
}
