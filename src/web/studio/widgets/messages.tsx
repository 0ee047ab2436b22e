import type { ComponentChildren, JSX } from 'preact';
import { type Diagnostic, formatPosition } from '../../../base/diagnostics.js';

interface Props {
  messages: readonly Diagnostic[];
  /** Buttons to go with a message. */
  actionsFor?(message: Diagnostic): ComponentChildren;
}

/** Text with `code` in it. */
export function Prose({ text }: { text: string }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? <code key={part}>{part}</code> : part))}</>;
}

export function Messages({ messages, actionsFor }: Props): JSX.Element | null {
  const distinct = new Map(messages.map((own) => [`${formatPosition(own)} ${own.message}`, own]));
  if (distinct.size === 0) return null;
  return (
    <ul class="messages">
      {[...distinct].map(([key, own]) => (
        <li key={key} class={own.severity}>
          <b>{own.severity}</b> {own.file && <span class="place">{formatPosition(own)} </span>}
          <Prose text={own.message} />
          {own.hint && (
            <div class="hint">
              <Prose text={own.hint} />
            </div>
          )}
          {actionsFor?.(own)}
        </li>
      ))}
    </ul>
  );
}
