import { limit } from '../../base/limits.js';
import { isMissing } from '../../number/missing.js';
import { isNumber } from '../../number/number-text.js';
import { type Stretch, stretchAt, type Word } from './lines.js';

/** Places that words fill, between two gutters that are blank in every line. */
interface Strip extends Stretch {
  titles: Word[];
  values: Word[];
}

const isNumeral = ({ text }: Word): boolean => isNumber(text);
const holdsNumbers = ({ values }: Strip): boolean =>
  values.some(isNumeral) && values.every((word) => isNumeral(word) || isMissing(word.text));

function findStrips(head: readonly Word[][], body: readonly Word[][]): Strip[] {
  const filled: boolean[] = [];
  for (const words of [...head, ...body])
    for (const { start, end } of words) for (let place = start; place < end; place++) filled[place] = true;
  const strips: Strip[] = [];
  filled.forEach((_, place) => {
    const last = strips.at(-1);
    if (last?.end === place) last.end++;
    else strips.push({ start: place, end: place + 1, titles: [], values: [] });
  });
  for (const word of head.flat()) strips[stretchAt(strips, word.start)]?.titles.push(word);
  for (const word of body.flat()) strips[stretchAt(strips, word.start)]?.values.push(word);
  return strips;
}

function join(left: Strip, right: Strip): void {
  left.end = right.end;
  for (const word of right.titles) left.titles.push(word);
  for (const word of right.values) left.values.push(word);
}

/** Which neighbour a strip belongs to, if it is only a word of a title, or of some values such as "North Bay". */
function sideOf(strip: Strip, left: Strip | undefined, right: Strip | undefined): 'left' | 'right' | undefined {
  const touchesLeft = left !== undefined && strip.start - left.end === 1;
  const touchesRight = right !== undefined && right.start - strip.end === 1;
  if (strip.values.length === 0) {
    const isRightFlush = right?.values.every(({ start }) => start > right.start) || (right && holdsNumbers(right));
    if (touchesRight && (!touchesLeft || isRightFlush)) return 'right';
    return touchesLeft ? 'left' : undefined;
  }
  if (strip.titles.length > 0 || !left || strip.values.every(({ text }) => /^[*.]+$/.test(text))) return undefined;
  if (touchesLeft && !holdsNumbers(left)) return 'left';
  if (touchesRight && !holdsNumbers(right)) return 'right';
  return touchesLeft && !holdsNumbers(strip) ? 'left' : undefined;
}

/** The columns of lines that are padded with spaces. Without a header, every gutter divides. */
export function findColumns(head: readonly Word[][], body: readonly Word[][]): Stretch[] {
  const strips = findStrips(head, body);
  if (head.length === 0 || strips.length > 2 * limit('columns')) return strips;
  const columns: Strip[] = [];
  let waiting: Strip | undefined;
  strips.forEach((strip, i) => {
    if (waiting) join(waiting, strip);
    const [current, left] = [waiting ?? strip, columns.at(-1)];
    const side = sideOf(current, left, strips[i + 1]);
    waiting = side === 'right' ? current : undefined;
    if (side === 'left' && left) join(left, current);
    else if (side === undefined) columns.push(current);
  });
  return columns;
}

/** A line's words, by column. */
export function distribute(words: readonly Word[], columns: readonly Stretch[]): Word[][] {
  const cells = columns.map((): Word[] => []);
  for (const word of words) cells[stretchAt(columns, word.start)]?.push(word);
  return cells;
}

export const textOfWords = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');

/** Whether the words are two cells that ran together: they have a wide gap, or are all numbers. */
export function isRunTogether(words: readonly Word[]): boolean {
  if (words.length < 2) return false;
  const hasGap = words.some(({ start }, i) => i > 0 && start - (words[i - 1] as Word).end > 1);
  return hasGap || (words.every(isNumeral) && !/^\d{1,3}(?: \d{3})+(?:[.,]\d+)?$|\(/.test(textOfWords(words)));
}
