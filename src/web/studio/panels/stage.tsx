import type { JSX } from 'preact';
import type { Diagnostic } from '../../../base/diagnostics.js';
import type { Workspace } from '../model/workspace.js';
import type { DataState } from '../use-data.js';
import type { Results } from '../use-results.js';
import type { ThemeState } from '../use-theme.js';
import { Icon } from '../widgets/icon.js';
import { Messages } from '../widgets/messages.js';
import { Switch } from '../widgets/switch.js';
import { LatexView } from './latex-view.js';
import { Paper } from './paper.js';
import { PdfView } from './pdf-view.js';

export type View = 'table' | 'pdf' | 'latex';

interface Props {
  workspace: Workspace;
  theme: ThemeState;
  data: DataState;
  results: Results;
  view: View;
  onView(view: View): void;
  onPick(path: string[]): void;
  onData(): void;
}

const SEVERITIES = ['error', 'warning', 'note'];

function messagesOf({ workspace, data, results }: Props): Diagnostic[] {
  const ofResults = Object.values(results).flatMap(({ value, faults }) => [...faults, ...(value?.messages ?? [])]);
  return [...workspace.messages, ...data.subject.messages, ...ofResults].sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}

function tipFor({ theme, data, view }: Props): string | undefined {
  if (!theme.draft.theme) return 'The theme has a fault: see Check, beside its YAML.';
  if (view !== 'table') return view === 'pdf' ? 'The first page, as TeX sets it.' : undefined;
  const invitation = data.kind === 'specimen' ? ' Paste cells or drop a file to see your own data.' : '';
  return `Click a part of the table to edit it.${invitation}`;
}

export function Stage(props: Props): JSX.Element {
  const { workspace, theme, data, results, view } = props;
  const views = { table: 'Table', ...(workspace.server?.hasTex && { pdf: 'PDF' }), latex: 'LaTeX' };
  const tip = tipFor(props);
  return (
    <section class="stage" aria-labelledby="stage-title">
      <h2 id="stage-title" class="unseen">
        Result
      </h2>
      <div class="toolbar">
        <Switch label="View" choices={views} value={view} onChange={props.onView} />
        {data.kinds.length > 1 && (
          <Switch
            label="Data"
            choices={Object.fromEntries(data.kinds)}
            value={data.kind}
            onChange={(kind) => data.choose(kind as DataState['kind'])}
          />
        )}
        <button type="button" onClick={props.onData}>
          <Icon name="table" />
          <span>Your data</span>
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which a keyboard can do only with the focus */}
      <section class="desk" tabIndex={0} aria-label={views[view]}>
        {view === 'table' && <Paper drawing={results.drawing.value} onPick={props.onPick} />}
        {view === 'pdf' && <PdfView pdf={results.pdf} />}
        {view === 'latex' && <LatexView latex={results.latex} />}
      </section>
      {tip && <p class={theme.draft.theme ? 'tip' : 'tip faulty'}>{tip}</p>}
      <Remarks messages={messagesOf(props)} />
    </section>
  );
}

function Remarks({ messages }: { messages: Diagnostic[] }): JSX.Element {
  return (
    <section
      class="remarks"
      aria-label="Messages on the table"
      aria-live="polite"
      tabIndex={messages.length > 0 ? 0 : undefined}
    >
      <Messages messages={messages} />
    </section>
  );
}
