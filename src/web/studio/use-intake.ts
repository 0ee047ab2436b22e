// What comes into the page from outside: pasted cells and links, and dropped files.
import { useEffect, useRef, useState } from 'preact/hooks';
import { enforce } from '../../base/limits.js';
import { decode } from '../../read/decode.js';
import { faultsOf } from './model/attempt.js';
import { holdsTheme } from './model/link.js';
import { PASTED } from './model/pasted.js';
import type { DataState } from './use-data.js';
import type { ThemeState } from './use-theme.js';

/** Listens to the whole page, with the newest of the functions that it was given. */
export function usePageEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useEffect(() => {
    const listen = (event: WindowEventMap[Name]): void => latest.current(event);
    addEventListener(name, listen, true);
    return () => removeEventListener(name, listen, true);
  }, [name]);
}

export const isTyping = ({ target }: Event): boolean =>
  target instanceof Element && target.closest('textarea, input[type=text], input[type=number], .cm-editor') !== null;

/** A spreadsheet copies its cells as text and as HTML. The text is cleaner, but only HTML has merged cells. */
function cellsIn(clipboard: DataTransfer): string {
  const [text, html] = [clipboard.getData('text/plain'), clipboard.getData('text/html')];
  const isWorthIt = /<table[\s>]/i.test(html) && (!text.includes('\t') || /(?:col|row)span=["']?(?!1\b)\d/i.test(html));
  return isWorthIt ? html : text;
}

/** A stray paste must not take the place of the user's table. */
const NO_TABLE = {
  severity: 'warning',
  message: 'what you pasted is one line and no table, so nothing has changed',
  hint: 'copy the cells with their header',
} as const;

export interface Intake {
  isDragging: boolean;
  takeText(text: string): void;
  takeFile(file: File): Promise<void>;
}

export function useIntake(theme: ThemeState, data: DataState): Intake {
  const [isDragging, setDragging] = useState(false);
  const take = (file: string, bytes: Uint8Array): void =>
    data.paste({ file, bytes, input: {}, caption: data.pasted?.caption ?? '' });
  const takeText = (text: string): void => {
    if (holdsTheme(text)) theme.openLink(text);
    else if (text.trim() !== '') take(PASTED, new TextEncoder().encode(text));
  };
  const takeFile = async (file: File): Promise<void> => {
    try {
      const isTheme = /\.ya?ml$/i.test(file.name);
      enforce(isTheme ? 'settingsBytes' : 'inputBytes', file.size, { file: file.name });
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (!isTheme) return take(file.name, bytes);
      const warnings: ThemeState['refusal'] = [];
      const text = decode(bytes, { file: file.name, report: (warning) => warnings.push(warning) });
      theme.change(() => text);
      theme.refuse(warnings);
    } catch (error) {
      const message = `cannot read ${file.name}`;
      const unreadable = { severity: 'error', message, hint: 'drop one file, and not a folder' } as const;
      theme.refuse(error instanceof DOMException ? [unreadable] : faultsOf(error));
    }
  };

  usePageEvent('paste', (event) => {
    const { clipboardData: clipboard } = event;
    const isForData = !isTyping(event) || (event.target as Element).id === 'cells';
    if (!clipboard || !isForData) return;
    const [cells, [file]] = [cellsIn(clipboard), clipboard.files];
    // Within the text of the cells, a word is pasted as anywhere else.
    if (isTyping(event) && !cells.trim().includes('\n') && !holdsTheme(cells) && !/<table/i.test(cells)) return;
    event.preventDefault();
    if (file && !cells) void takeFile(file);
    else if (/[\n\t]|<table/i.test(cells.trim()) || holdsTheme(cells)) takeText(cells);
    else theme.refuse([NO_TABLE]);
  });
  usePageEvent('hashchange', () => holdsTheme(location.hash) && theme.openLink(location.hash));
  usePageEvent('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDragging(true);
  });
  usePageEvent('dragleave', (event) => event.relatedTarget === null && setDragging(false));
  usePageEvent('drop', (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    setDragging(false);
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void takeFile(file);
  });
  return { isDragging, takeText, takeFile };
}
