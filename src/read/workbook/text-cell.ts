import { groupRuns } from '../../base/lists.js';
import type { Cell, CellValue } from '../../table/model.js';
import { asMathMarkup, joinMath, type Segment } from '../../text/markup.js';
import { asScript } from '../../text/scripts.js';
import { escapeTex } from '../inline.js';
import type { TextRun } from './stored.js';

/** Signs that stand high in every font. */
const STANDS_HIGH = /^[*†‡°′″'™®]+$/;

const tidy = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).trim();

/** Joins neighbours that stand at one height, and moves the spaces at their edges down to the line. */
function joinRuns(runs: readonly TextRun[]): TextRun[] {
  const join = (list: readonly TextRun[]): TextRun[] => {
    const filled = list.filter(({ text }) => text !== '');
    const groups = groupRuns(filled, (run, previous) => run.place === previous.place);
    return groups.map((own) => ({ text: own.map(({ text }) => text).join(''), place: own[0]?.place }));
  };
  const parted = join(runs).flatMap(({ text, place }) => {
    const [core, start] = [text.trim(), text.length - text.trimStart().length];
    return [{ text: text.slice(0, start) }, { text: core, place }, { text: text.slice(start + core.length) }];
  });
  const joined = join(parted.filter(({ text }) => text !== ''));
  return joined.filter(({ text }, i) => text.trim() !== '' || (i > 0 && i < joined.length - 1));
}

/** Whether raised text belongs to what it follows, as in 10³, m², Ca²⁺ and 2ⁿᵈ, and so is no mark of a note. */
function isExponent(base: string, raised: string): boolean {
  if (/^[-−–+]\d|^\d*[-−+]$|^\d+[./]\d+$/.test(raised)) return true;
  if (/\d$/.test(base) && /^(?:st|nd|rd|th|er?|re)$/.test(raised)) return true;
  const followsSymbol = /(?:^|[^\p{L}])\p{L}{1,2}$|\)$/u.test(base);
  const followsSmallNumber = /(?:^|[^\d.,])(?:\d|10)$/.test(base);
  return /^(?:\d+|[nx])$/.test(raised) && (followsSymbol || followsSmallNumber);
}

function inUnicode({ text, place }: TextRun): string | undefined {
  return !place || (place === 'raised' && STANDS_HIGH.test(text)) ? text : asScript(text.replaceAll('–', '-'), place);
}

/** For what Unicode cannot raise or lower, the cell becomes text with formulas. */
function withFormulas(runs: readonly TextRun[]): Cell {
  const segments = runs.map((run): Segment => {
    const plain = inUnicode(run);
    if (plain !== undefined) return { isMath: false, text: plain };
    return { isMath: true, text: `{}${run.place === 'raised' ? '^' : '_'}{\\text{${escapeTex(run.text)}}}` };
  });
  return { text: tidy(joinMath(segments)), markup: 'math' };
}

function toCell(runs: readonly TextRun[]): CellValue {
  const texts = runs.map(inUnicode);
  return texts.includes(undefined) ? withFormulas(runs) : tidy(texts.join(''));
}

/** Text with its raised and lowered parts kept so. Flat, 10³ would be 103. */
export function textCell(content: string | readonly TextRun[]): CellValue {
  if (typeof content === 'string') return tidy(content);
  const runs = joinRuns(content);
  const [base, last] = [runs.at(-2), runs.at(-1)];
  if (!base || last?.place !== 'raised' || isExponent(base.text, last.text)) return toCell(runs);
  const marks = last.text.split(',').flatMap((mark) => asMathMarkup({ text: mark.trim(), markup: 'text' }) || []);
  const cell = toCell(runs.slice(0, -1));
  return marks.length > 0 ? { ...(typeof cell === 'string' ? { text: cell } : cell), marks } : cell;
}
