// What the model has in common with text/ and number/, which know nothing of it.
import type { Markup } from '../generated/types.js';

export type DecimalMark = '.' | ',' | '·';

export interface RichText {
  text: string;
  markup: Markup;
}
