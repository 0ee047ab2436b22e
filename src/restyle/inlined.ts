// Rows that a tabular reads from other files stand in its text, between characters that Unicode keeps out of all texts.
import { maskOf } from '../source/lexer.js';

const [COMMAND, CONTENT, END] = ['\ufdd0', '\ufdd1', '\ufdd2'];
const SEAM = /\ufdd0[^\ufdd1]*\ufdd1|\n?\ufdd2/g;

/** The line end closes a comment on the file's last line. */
export const inlined = (command: string, content: string): string => `${COMMAND}${command}${CONTENT}${content}\n${END}`;

/** The mask of such a text, in which the seams count as spaces. */
export function maskWithoutSeams(text: string): string {
  return maskOf(text).replace(SEAM, (seam) => ' '.repeat(seam.length));
}

/** The tabular's own text, and that of each file, in the order in which the files were opened. */
export function separated(text: string): { own: string; files: string[] } {
  const texts = [''];
  const open = [0];
  for (const part of text.split(/(\ufdd0|\ufdd1|\n\ufdd2)/)) {
    if (part === CONTENT) open.push(texts.push('') - 1);
    else if (part === `\n${END}`) open.pop();
    else if (part !== COMMAND) texts[open.at(-1) ?? 0] += part;
  }
  return { own: texts[0] ?? '', files: texts.slice(1) };
}

/** Whether a line of the text starts or ends a file, and so must not be removed as an empty one. */
export const hasSeam = (text: string): boolean => /[\ufdd0-\ufdd2]/.test(text);
