import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { count } from '../../../base/diagnostics.js';
import { valueAt } from '../../../schema/source.js';
import { INPUT_FIELD, titleOf } from '../model/fields.js';
import { PASTED } from '../model/pasted.js';
import type { Pasted } from '../model/workspace.js';
import type { DataState } from '../use-data.js';
import type { Intake } from '../use-intake.js';
import { Dialog } from '../widgets/dialog.js';
import { FieldRow } from '../widgets/field-row.js';
import { Messages } from '../widgets/messages.js';
import { TextBox } from '../widgets/text-box.js';

interface Props {
  data: DataState;
  intake: Intake;
  onClose(): void;
}

function ReadingOptions({ data, pasted }: { data: DataState; pasted: Pasted }): JSX.Element {
  const set = (key: string, value: unknown): void => {
    const entries = Object.entries({ ...pasted.input, [key]: value }).filter(([, own]) => own !== null);
    data.paste({ ...pasted, input: Object.fromEntries(entries) });
  };
  return (
    <>
      <div class="field">
        <label for="caption">Caption</label>
        <TextBox id="caption" value={pasted.caption} onCommit={(caption) => data.paste({ ...pasted, caption })} />
      </div>
      <details>
        <summary>How to read it</summary>
        <p class="about">Where a message names a flag of the command, such as --sheet, set it here.</p>
        {INPUT_FIELD.fields.map((field) => (
          <FieldRow
            key={field.key}
            field={field}
            label={titleOf(field.key)}
            value={valueAt(pasted.input, [field.key])}
            onChange={(value) => set(field.key, value)}
            onReset={field.key in pasted.input ? () => set(field.key, null) : undefined}
          />
        ))}
      </details>
    </>
  );
}

export function DataDialog({ data, intake, onClose }: Props): JSX.Element {
  const { pasted, read } = data;
  const bytes = pasted?.file === PASTED ? pasted.bytes : undefined;
  const cells = useMemo(() => new TextDecoder().decode(bytes), [bytes]);
  const type = (text: string): void =>
    data.paste({ input: {}, caption: '', ...pasted, file: PASTED, bytes: new TextEncoder().encode(text) });
  const table = read?.table;
  return (
    <Dialog title="Your data" onClose={onClose}>
      <label for="cells" class="about">
        Paste cells from a spreadsheet, or a table in CSV, Markdown, LaTeX, HTML or JSON. It stays on this computer.
      </label>
      <textarea
        id="cells"
        rows={8}
        wrap="off"
        spellcheck={false}
        autofocus
        value={cells}
        onInput={({ currentTarget }) => type(currentTarget.value)}
      />
      <div class="beside">
        <label class="button">
          <input
            type="file"
            onChange={({ currentTarget }) => {
              const [file] = currentTarget.files ?? [];
              if (file) void intake.takeFile(file);
              currentTarget.value = '';
            }}
          />
          Choose a file
        </label>
        <span role="status" class="about">
          {table && `${read.title}: ${count(table.rows.length, 'row')}, ${count(table.columns.length, 'column')}`}
        </span>
      </div>
      <Messages messages={read?.messages ?? []} />
      {pasted && <ReadingOptions data={data} pasted={pasted} />}
      <div class="dialog-foot">
        <button type="button" class="primary" onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
