import type { RichText } from '../base/vocabulary.js';
import { type Segment, splitMath } from './markup.js';

const COMMANDS: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
  '"': 'textquotedbl',
};

function asLatex({ isMath, text }: Segment): string {
  if (isMath) return `$${text}$`;
  return text.replace(/[\\^~<>|"#$%&_{}]/g, (own) => (COMMANDS[own] ? `\\${COMMANDS[own]}{}` : `\\${own}`));
}

function segmentsOf({ text, markup }: RichText): Segment[] {
  return markup === 'math' ? splitMath(text) : [{ isMath: false, text }];
}

const meaningOf = (segments: Segment[]): string =>
  segments.map(({ isMath, text }) => (isMath ? `\0${text}\0` : text)).join('');

/** Texts of any markups as one, in the simplest markup in which each still means what it meant alone. */
export function joinTexts(parts: readonly RichText[]): RichText {
  if (!parts.some(({ markup }) => markup === 'latex')) {
    const segments = parts.flatMap(segmentsOf);
    if (!segments.some(({ isMath }) => isMath)) return { text: meaningOf(segments), markup: 'text' };
    const text = segments.map((part) => (part.isMath ? `$${part.text}$` : part.text.replaceAll('$', '\\$'))).join('');
    if (meaningOf(splitMath(text)) === meaningOf(segments)) return { text, markup: 'math' };
  }
  const code = parts.map((part) =>
    part.markup === 'latex' ? part.text.replace(/\\[a-zA-Z]+$/, '$&{}') : segmentsOf(part).map(asLatex).join(''),
  );
  return { text: code.join(''), markup: 'latex' };
}

/** Fills the places in braces. The template itself is plain text, whatever the markup of what goes into it. */
export function fillTemplate(template: string, values: Record<string, RichText | string>): RichText {
  const parts = template.split(/(\{\w+\})/).map((part, i) => {
    const name = part.slice(1, -1);
    const value = i % 2 === 1 && Object.hasOwn(values, name) ? (values[name] ?? '') : part;
    return typeof value === 'string' ? { text: value, markup: 'text' as const } : value;
  });
  return joinTexts(parts);
}
