// The theme as YAML, and what its check finds.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { count } from '../../../base/diagnostics.js';
import { namesAt } from '../model/keys.js';
import type { ThemeState } from '../use-theme.js';
import { Icon } from '../widgets/icon.js';
import { Findings } from './findings.js';

const USUAL_COLORS = ['accent!10', 'accent!25', 'black', 'white', 'gray', 'none'];

export function Source({ theme }: { theme: ThemeState }): JSX.Element {
  const { draft, editor, library } = theme;
  const { findings } = draft;
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.append(editor.view.dom), [editor]);
  useLayoutEffect(() => {
    // Half a line is often no YAML, and the names from before it are then still the right ones.
    if (!draft.own) return;
    const named = [draft.inherited, draft.own].flatMap((keys) => namesAt(undefined, keys, ['palette']));
    const themes = library.catalog.choices.map(({ reference }) => reference);
    editor.vocabulary = { themes, colors: [...new Set([...named, ...USUAL_COLORS])] };
  }, [draft, editor, library]);
  const overriders = [...new Set(library.catalog.overrides.map(({ file }) => file))];
  return (
    <div class="source">
      <section class="yaml" aria-labelledby="yaml-title">
        <div class="panel-head">
          <h2 id="yaml-title">YAML</h2>
          {draft.parents.length > 0 && <span>only what differs from {draft.parents.join(' + ')}</span>}
        </div>
        <div ref={holder} class="editor" />
      </section>
      <section class="check" aria-labelledby="check-title">
        <div class="panel-head">
          <h2 id="check-title">Check</h2>
          <span role="status">{findings.length > 0 ? count(findings.length, 'finding') : 'passes'}</span>
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which a keyboard can do only with the focus */}
        <div class="findings" tabIndex={0}>
          {findings.length === 0 && (
            <p class="passed">
              <Icon name="check" />
              Keys and colours are sound.
            </p>
          )}
          <Findings theme={theme} findings={findings} showsLines />
          {overriders.length > 0 && (
            <p class="about">
              The table also has the overrides of {overriders.join(', ')}, which are no part of this theme.
            </p>
          )}
        </div>
      </section>
    </div>
  );
}
