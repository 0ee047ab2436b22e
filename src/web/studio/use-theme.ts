// The theme in the editor, and how it stands to its file.
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Diagnostic, fail } from '../../base/diagnostics.js';
import { post } from './connection.js';
import { Editor } from './editor.js';
import { attempt, faultsOf } from './model/attempt.js';
import { ThemeLibrary } from './model/catalog.js';
import { type Draft, readDraft, UNSAVED } from './model/draft.js';
import { holdsTheme, themeIn } from './model/link.js';
import type { Opened, Workspace } from './model/workspace.js';

export interface ThemeState {
  draft: Draft;
  editor: Editor;
  library: ThemeLibrary;
  /** Whether it came in a link. */
  isShared: boolean;
  isChanged: boolean;
  /** Unset where there is nothing to save to. */
  home?: Opened['home'];
  /** Set if the file has changed under unsaved edits. */
  loadFile?(): void;
  /** What has just been refused. */
  refusal: Diagnostic[];
  refuse(faults: Diagnostic[]): void;
  change(edit: (draft: Draft) => string, gesture?: string): void;
  openLink(link: string): void;
  save(): Promise<void>;
  /** Tells that the text is safe elsewhere, so that leaving loses nothing. */
  markKept(): void;
}

function useLeavingGuard(isAtRisk: boolean): void {
  useEffect(() => {
    if (!isAtRisk) return;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isAtRisk]);
}

export function useTheme({ opened, catalog }: Workspace): ThemeState {
  const [linked] = useState(() => attempt(() => (holdsTheme(location.hash) ? themeIn(location.hash) : undefined)));
  const [{ text, isShared }, setContent] = useState({
    text: linked.value ?? opened.text,
    isShared: linked.value !== undefined,
  });
  const [editor] = useState(
    () => new Editor(text, isShared, (now, shared) => setContent({ text: now, isShared: shared })),
  );
  const [refusal, refuse] = useState(linked.faults);
  const [base, setBase] = useState(opened);
  const [incoming, setIncoming] = useState<Opened>();
  const [kept, setKept] = useState(text);
  const library = useMemo(() => new ThemeLibrary(catalog), [catalog]);
  const home = isShared ? undefined : base.home;
  const file = home?.file ?? UNSAVED;
  const draft = useMemo(() => readDraft(text, file, library, isShared), [text, file, library, isShared]);

  const accept = (next: Opened): void => {
    editor.replace(next.text);
    setBase(next);
    setIncoming(undefined);
    refuse([]);
  };
  // `base` is no dependency on purpose. After a save it is newer than `opened`, whose text would come back.
  useLayoutEffect(() => {
    if (isShared || (opened.text === base.text && opened.home?.version === base.home?.version)) setIncoming(undefined);
    else if (editor.text === base.text || editor.text === opened.text) accept(opened);
    else if (opened.home || base.home) setIncoming(opened);
  }, [opened]);
  useEffect(() => {
    if (draft.text === editor.text) editor.mark(draft.findings.filter((own) => own.file === draft.file && own.line));
  }, [draft, editor]);
  useLeavingGuard(text !== base.text && text !== kept);

  const change: ThemeState['change'] = (edit, gesture) => {
    // Two events can come before the page has caught up with the first.
    const current = editor.text === draft.text ? draft : readDraft(editor.text, file, library, isShared);
    const { faults } = attempt(() => editor.replace(edit(current), gesture));
    if (faults.length + refusal.length > 0) refuse(faults);
  };
  const openLink = (link: string): void => refuse(attempt(() => editor.replaceByShared(themeIn(link))).faults);
  const save = async (): Promise<void> => {
    try {
      if (!home) fail('no theme file is open');
      const saved = editor.text;
      const { version } = await post<{ version: string }>('/save', { text: saved, version: home.version });
      setBase({ text: saved, home: { ...home, version, exists: true } });
      setIncoming(undefined);
      refuse([]);
    } catch (error) {
      refuse(faultsOf(error));
    }
  };
  return {
    ...{ draft, editor, library, isShared, home, refusal, refuse, change, openLink, save },
    isChanged: text !== base.text || home?.exists === false,
    loadFile: incoming && !isShared ? () => accept(incoming) : undefined,
    markKept: () => setKept(text),
  };
}
