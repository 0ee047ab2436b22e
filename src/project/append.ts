// Adds a table to a file that may be in another encoding, and that other runs may be adding to.

import { isUtf8 } from 'node:buffer';
import { fail, quote } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import { shownPath } from '../disk/files.js';
import { packagesIn } from '../document/outline.js';
import { inAscii } from '../emit/latex/ascii.js';
import { liveText } from '../source/lexer.js';

const BEYOND_ASCII = /[^\0-\x7f]/gu;
/** What a TeX editor or a browser is told, at the start of a file. */
const LABEL = /(?:%\s*!\s*TeX\s+encoding\s*=|<meta\s[^<>]*?charset\s*=)\s*["']?([\w-]+)/i;

/** ASCII is UTF-8 too, unless the file itself says that it is to be read in another way. */
function takesUtf8(bytes: Buffer): boolean {
  if (!isUtf8(bytes)) return false;
  if (bytes.some((byte) => byte > 127)) return true;
  const text = bytes.toString('latin1');
  const declared = packagesIn(liveText(text)).get('inputenc') || LABEL.exec(text.slice(0, 4096))?.[1];
  return declared === undefined || /utf-?8/i.test(declared);
}

/** The opening comment tells the format. Data and Typst have no spelling that works in every place. */
function spellingFor(text: string): (character: string) => string {
  if (text.startsWith(`% ${SIGNATURE}`)) return inAscii;
  if (text.startsWith(`<!-- ${SIGNATURE}`)) return (character) => `&#${character.codePointAt(0)};`;
  return (character) => character;
}

/** The text as it may be added to a file that holds `before`. ASCII means the same in every encoding of single bytes. */
export function inEncodingOf(before: Buffer, text: string, path: string): string {
  const position = { file: shownPath(path), hint: 'save it as UTF-8, or write the table to a file of its own' };
  if (before.includes(0)) fail('this file is in UTF-16 or is no text, so nothing can be appended to it', position);
  if (text.search(BEYOND_ASCII) < 0 || takesUtf8(before)) return text;
  const spell = spellingFor(text);
  // The name of the data in the opening comment is never printed.
  const commentEnd = text.slice(0, 40).includes(SIGNATURE) ? text.indexOf('\n') : 0;
  return text.replace(BEYOND_ASCII, (character, offset: number) => {
    const spelled = spell(character);
    if (/^[ -~]+$/.test(spelled)) return spelled;
    if (offset < commentEnd) return '_';
    return fail(`this file is not in UTF-8, so ${quote(character)} cannot be appended to it`, position);
  });
}
