// The YAML editor. It holds the theme's text and the one history, which the controls write to as well.
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation, StateEffect, StateField } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Diagnostic, Position } from '../../base/diagnostics.js';
import { complete, type Vocabulary } from './completion.js';

const continuesGesture = Annotation.define<boolean>();

/** Whether the text came in a link. That is part of the history, so that Undo leads back to the user's own theme. */
const setShared = StateEffect.define<boolean>();
const isShared = StateField.define<boolean>({
  create: () => false,
  update: (value, { effects }) => effects.findLast((effect) => effect.is(setShared))?.value ?? value,
});
const undoesSharing = invertedEffects.of(({ effects, startState }) =>
  effects.some((effect) => effect.is(setShared)) ? [setShared.of(startState.field(isShared))] : [],
);

/** YAML's own rules indent only under a key that has a value already. */
function openBlock(view: EditorView): boolean {
  const { head, empty } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const margin = /^( *)[\w-]+: *$/.exec(line.text)?.[1];
  if (margin === undefined || !empty || head < line.to) return false;
  view.dispatch(view.state.replaceSelection(`\n${margin}  `), { scrollIntoView: true, userEvent: 'input' });
  return true;
}

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.propertyName, tags.definition(tags.propertyName)], class: 'yaml-key' },
  { tag: tags.string, class: 'yaml-string' },
  { tag: tags.comment, class: 'yaml-comment' },
  { tag: [tags.punctuation, tags.separator, tags.bracket], class: 'yaml-mark' },
]);

/** Only the stretch that differs, so that the cursor and the scroll position stay. */
function changeBetween(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

export class Editor {
  readonly view: EditorView;
  vocabulary: Vocabulary = { themes: [], colors: [] };
  private gesture: string | undefined;
  private hasMarks = false;

  constructor(text: string, cameInLink: boolean, onChange: (text: string, isShared: boolean) => void) {
    const extensions = [
      isShared.init(() => cameInLink),
      undoesSharing,
      history({ joinToEvent: (change, isAdjacent) => change.annotation(continuesGesture) ?? isAdjacent }),
      lintGutter(),
      lineNumbers(),
      drawSelection(),
      highlightActiveLine(),
      yaml(),
      syntaxHighlighting(HIGHLIGHTS),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ override: [(context) => complete(context, this.vocabulary)], icons: false }),
      // Tab is left to the browser, so that the keyboard is never trapped here.
      keymap.of([{ key: 'Enter', run: openBlock }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'The theme as YAML', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state, startState }) => {
        if (docChanged || state.field(isShared) !== startState.field(isShared))
          onChange(this.text, state.field(isShared));
      }),
    ];
    this.view = new EditorView({ doc: text, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.view.state) > 0;
  }

  readonly undo = (): void => void undo(this.view);
  readonly redo = (): void => void redo(this.view);

  /** Changes that follow each other with the same `gesture`, as in dragging a colour, are undone as one. */
  replace(text: string, gesture?: string): void {
    if (text === this.text) return;
    const isContinued = gesture !== undefined && gesture === this.gesture;
    this.gesture = gesture;
    const isolation = isolateHistory.of(gesture === undefined ? 'full' : 'before');
    const changes = changeBetween(this.text, text);
    this.view.dispatch({
      changes,
      effects: isContinued ? [] : EditorView.scrollIntoView(changes.from, { yMargin: 30 }),
      annotations: isContinued ? continuesGesture.of(true) : isolation,
    });
  }

  replaceByShared(text: string): void {
    this.gesture = undefined;
    const changes = changeBetween(this.text, text);
    this.view.dispatch({ changes, effects: setShared.of(true), annotations: isolateHistory.of('full') });
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(position) }, scrollIntoView: true });
    this.view.focus();
  }

  mark(findings: readonly Diagnostic[]): void {
    if (findings.length === 0 && !this.hasMarks) return;
    this.hasMarks = findings.length > 0;
    const marks = findings.map((finding) => {
      const from = this.offsetOf(finding);
      const word = /^[^\s,:\]}]*/.exec(this.view.state.sliceDoc(from, from + 80))?.[0] ?? '';
      const { severity, message, hint } = finding;
      return {
        from,
        to: from + word.length,
        severity: severity === 'note' ? ('info' as const) : severity,
        message: hint ? `${message}\n${hint}` : message,
      };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  private offsetOf({ line = 1, column = 1 }: Position): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }
}
