// What the model has in common with text/ and number/, which know nothing of it.
import type { Markup } from '../generated/types.js';

export type DecimalMark = '.' | ',' | '·';

export interface RichText {
  text: string;
  markup: Markup;
}

/** The named styles that every theme has. */
export const STANDARD_STYLES = ['best', 'second', 'muted', 'highlight', 'good', 'bad'] as const;
