// A document's files, and the commands by which one asks for another.
import { SIGNATURE } from '../base/signature.js';
import type { Scanner } from './scanner.js';

export interface SourceFile {
  path: string;
  text: string;
  /** Where it looks for its own inputs. */
  folder: string;
}

export interface Place {
  file: SourceFile;
  offset: number;
}

/** What an \input or its like asks for. */
export interface Request {
  command: string;
  name: string;
  /** Of \import and \subimport. */
  folder?: string;
  /** The folders that the document has added to LaTeX's \input@path so far. */
  inputPath?: readonly string[];
}

export interface Lookup {
  /** Unset for a file that is not there. */
  file?: SourceFile;
  /** The paths that TeX would try, up to the one that it finds. */
  tried: string[];
}

export type Open = (request: Request, from: SourceFile) => Lookup;

/** For a text that stands alone. */
export const OPEN_NOTHING: Open = () => ({ tried: [] });

export const isGenerated = ({ text }: Pick<SourceFile, 'text'>): boolean =>
  text.slice(0, 40).includes(`% ${SIGNATURE}`);

const INPUT = /^(?:(?:@@|primitive)?input|include|subfile|InputIfFileExists|(?:sub)?(?:import|inputfrom|includefrom))$/;

export const isInput = (command: string): boolean => INPUT.test(command);

/** Takes the arguments of an \input or its like, whose name the scanner has just passed. */
export function takeRequest(command: string, scanner: Scanner): Request {
  const bare = command.endsWith('input') ? scanner.match(/[ \t]+[^\s{}\\]+/y).trim() : '';
  if (bare) return { command, name: bare };
  const values = scanner.takeTexts(/import|from/.test(command) ? 'smm' : 'm');
  return { command, name: values.at(-1) ?? '', folder: values.at(-2) };
}

/** A file's name or a label as its author sees it. A source that is read byte by byte spells it in the bytes of UTF-8. */
export function asTyped(written: string): string {
  const name = written.replaceAll('"', '').trim();
  if (!/[\x80-\xff]/.test(name) || /[^\0-\xff]/.test(name)) return name;
  const decoded = new TextDecoder().decode(Uint8Array.from(name, (byte) => byte.charCodeAt(0)));
  return decoded.includes('\ufffd') ? name : decoded;
}
