// Reads a formula that is only a number, or a part of one, as text.

import type { FontStyle } from '../generated/types.js';
import { asDeviation, asScript } from './scripts.js';

const SIGNS: Record<string, string> = {
  ...{ pm: '±', times: '×', le: '≤', leq: '≤', ge: '≥', geq: '≥', approx: '≈', ast: '*', dagger: '†', ddagger: '‡' },
  ...{
    cdot: '·',
    uparrow: '↑',
    downarrow: '↓',
    '%': '%',
    $: '$',
    ',': '\u202f',
    ' ': ' ',
    ';': ' ',
    '!': '',
    left: '',
    right: '',
  },
};

const FONTS: Record<string, FontStyle | undefined> = {
  ...{ mathbf: 'bold', boldsymbol: 'bold', bm: 'bold', textbf: 'bold', bf: 'bold', underline: 'underline' },
  ...{ mathit: 'italic', textit: 'italic', mathrm: undefined, textrm: undefined, text: undefined, mbox: undefined },
};

const INNERMOST_FONT = new RegExp(String.raw`\\(${Object.keys(FONTS).join('|')}) ?\{([^{}]*)\}|\{\\(bf) ([^{}]*)\}`);
const PADDING = /\\h?phantom ?\{[^{}]*\}|\\textcolor\{white\}\{[-\d.,*]*\}|\{\\color\{white\}[-\d.,* ]*\}/g;
const SMALLER = /\\(?:(?:script)+style|tiny|scriptsize|footnotesize|small)\b/g;
const LONGEST = 200;

const NUMBER = String.raw`[-+]?\$?[\d.][\d.,·\u202f]*%?`;
const MARKS = '[*†‡+·↑↓ᵃᵇᶜᵈᵉᶠᵍʰ]*';
const DEVIATION = String.raw`(?: ± ${NUMBER}| \((?:± ?)?${NUMBER}\))`;
const DECIMAL = String.raw`-?\d*\.\d+`;
/** Sums such as 1-2 and intervals such as [0,1] are mathematics, and stay formulas. */
const FIGURES = new RegExp(
  String.raw`^(?:[(<>≤≥≈]{0,2}${NUMBER}${MARKS}${DEVIATION}?\)?(?: × 10[⁻⁰¹²³⁴-⁹]+)?${MARKS}|\*+|[<>]|[(\[]${DECIMAL}[,;] ${DECIMAL}[)\]])$`,
);
const AFTER_A_NUMBER = new RegExp(`^${MARKS}${DEVIATION}?(?: × 10[⁻⁰¹²³⁴-⁹]+)?${MARKS}$`);

/** Undefined if a font sets off another number than the first, which text could not show. */
function withoutFonts(formula: string): { text: string; fonts: FontStyle[] } | undefined {
  const fonts: FontStyle[] = [];
  let text = formula;
  for (let match = INNERMOST_FONT.exec(text); match; match = INNERMOST_FONT.exec(text)) {
    const [whole, name = match[3] ?? '', inner = match[4] ?? ''] = match;
    const [font, before] = [FONTS[name], text.slice(0, match.index)];
    if (font && /\d/.test(inner) && !/\d/.test(before)) fonts.push(font);
    else if (font && /\d/.test(inner) && !fonts.includes(font)) return undefined;
    // A script still needs its braces.
    text = before + (/[_^]$/.test(before) ? `{${inner}}` : inner) + text.slice(match.index + whole.length);
  }
  return { text, fonts };
}

function withScriptsRead(text: string, followsNumber: boolean): string {
  return text.replace(/([_^])(?:\{([^{}]*)\}|([^{}]))/g, (whole, sign, group, single, at: number) => {
    const [script, before] = [
      (group ?? single ?? '').replace(/[ \u202f]/g, ''),
      text.slice(0, at).replace(/\{\}/g, ''),
    ];
    const place = sign === '^' ? 'raised' : 'lowered';
    if (script === '' || (place === 'raised' && /^\*+$/.test(script))) return script;
    if (!(before === '' ? followsNumber : /[\d%*]\}?$/.test(before))) return whole;
    if (place === 'raised' && /(?:^|[^\d.])10$/.test(before)) return asScript(script.replace('+', ''), place) ?? whole;
    if (place === 'raised' && /^[*†‡+·]+$/.test(script)) return script;
    // In 2^a the letter is an exponent.
    const isMark = place === 'raised' && /^[a-h]{1,3}$/.test(script) && !/^\d$/.test(before);
    return (isMark ? asScript(script, place) : asDeviation(script, place)) ?? whole;
  });
}

/** `followsNumber` lets it be a mark or a deviation that belongs to the digits before it. */
export function formulaAsFigures(
  formula: string,
  followsNumber: boolean,
): { text: string; fonts: FontStyle[] } | undefined {
  if (formula.length > LONGEST) return undefined;
  const plain = withoutFonts(formula.replace(PADDING, '').replace(/\{([,.·])\}/g, '$1'));
  if (!plain) return undefined;
  const spelled = plain.text
    .replace(/(?<=\d)\s*\{?\\(?:(?:script)+style|tiny|scriptsize|footnotesize|small)\s*\{?([\d.]+)/g, ' ($1)')
    .replace(SMALLER, '')
    .replace(/\\([a-z]+|[%$, ;!])\s*/g, (token, name) => (Object.hasOwn(SIGNS, name) ? (SIGNS[name] as string) : token))
    .replace(/(?<![,;])\s+(?!\()/g, (space) => (space === '\u202f' ? space : ''))
    .replace(/\{(±)\}/g, '$1');
  const text = withScriptsRead(spelled, followsNumber)
    .replace(/[{}]/g, '')
    .replace(/(?<!\()\s*([±×])\s*/g, ' $1 ');
  const isFigures = FIGURES.test(text) || (followsNumber && AFTER_A_NUMBER.test(text)) || text === '';
  return isFigures ? { text, fonts: plain.fonts } : undefined;
}
