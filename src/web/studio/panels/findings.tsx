import type { JSX } from 'preact';
import type { Diagnostic } from '../../../base/diagnostics.js';
import { withWaiver } from '../model/edit.js';
import type { ThemeState } from '../use-theme.js';
import { Messages } from '../widgets/messages.js';

interface Props {
  theme: ThemeState;
  findings: readonly Diagnostic[];
  /** Whether the editor can be reached from here. */
  showsLines?: boolean;
}

/** The end of a finding's hint, for which there is a button here. */
const HOW_TO_WAIVE = /; if it is meant, add `check: \{ waive: \[(.+)\] \}`$/;

export function Findings({ theme, findings, showsLines }: Props): JSX.Element {
  const shown = findings.map((own) => ({
    ...own,
    hint: own.hint?.replace(HOW_TO_WAIVE, ''),
    waiver: HOW_TO_WAIVE.exec(own.hint ?? '')?.[1],
  }));
  const actionsFor = (finding: Diagnostic & { waiver?: string }): JSX.Element => {
    const { waiver, file, line } = finding;
    return (
      <div class="actions">
        {showsLines && file === theme.draft.file && line && (
          <button type="button" class="link" onClick={() => theme.editor.goTo(finding)}>
            Go to line {line}
          </button>
        )}
        {waiver && (
          <button type="button" class="link" onClick={() => theme.change((draft) => withWaiver(draft, waiver))}>
            Waive: it is meant
          </button>
        )}
      </div>
    );
  };
  return <Messages messages={shown} actionsFor={actionsFor} />;
}
