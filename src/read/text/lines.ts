import { countLeading } from '../../base/lists.js';
import type { Listed, Sheet } from '../sheet.js';

export interface Line {
  text: string;
  /** Counted from 1. */
  number: number;
}

/** A table among lines of text. It is only read once it is chosen. */
export interface Drawn extends Listed {
  /** Indexes of its first line, and of the one after its last. */
  start: number;
  end: number;
  read: () => Sheet;
}

/** A stretch of a line, from `start` up to `end`, in places on the screen. */
export interface Stretch {
  start: number;
  end: number;
}

export interface Word extends Stretch {
  text: string;
}

/** How many places a character takes. Programs disagree: some count characters, and others what a terminal shows. */
export type Measure = (character: string) => number;

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

export const onScreen: Measure = (character) => (/[\p{Mn}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1);
export const MEASURES: readonly Measure[] = [onScreen, () => 1];

export const isNarrow = (text: string): boolean => !/[^ -\u02ff\u2500-\u257f]/.test(text);
export const isBlank = (line: Line | undefined): boolean => !line || line.text === '';

export function toLines(text: string): Line[] {
  // Text that is copied from a web page is padded with no-break spaces.
  const padded = text.includes('\u00a0\u00a0') ? text.replaceAll('\u00a0', ' ') : text;
  return padded.split('\n').map((line, i) => ({ text: line.trimEnd(), number: i + 1 }));
}

/** The line with one item for each place. A wide character is followed by an empty one. */
export function toPlaces(text: string, measure: Measure): string[] {
  if (isNarrow(text)) return text.split('');
  const places: string[] = [];
  for (const character of text) {
    const width = measure(character);
    if (width === 0 && places.length > 0) places[places.length - 1] += character;
    else places.push(character);
    if (width === 2) places.push('');
  }
  return places;
}

export function wordsOf(text: string, measure: Measure): Word[] {
  const widthOf = (word: string): number => (isNarrow(word) ? word.length : toPlaces(word, measure).length);
  let shift = 0;
  return Array.from(text.matchAll(/[^ ]+/g), ({ 0: word, index }) => {
    const start = index + shift;
    shift += widthOf(word) - word.length;
    return { text: word, start, end: index + word.length + shift };
  });
}

/** The places that two stretches share. Where they share none, it is the gap between them, as a negative number. */
export function overlap(a: Stretch | undefined, b: Stretch | undefined): number {
  return a && b ? Math.min(a.end, b.end) - Math.max(a.start, b.start) : Number.NEGATIVE_INFINITY;
}

/** The index of the last stretch that starts at or before a place; 0 if none does. */
export function stretchAt(stretches: readonly Stretch[], place: number): number {
  return Math.max(0, countLeading(stretches, ({ start }) => start <= place) - 1);
}
