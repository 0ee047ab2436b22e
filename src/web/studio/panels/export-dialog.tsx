import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { commandLine } from '../../../base/command-line.js';
import { slugOf } from '../../../theme/pack-files.js';
import { attempt } from '../model/attempt.js';
import type { Latex } from '../model/drawing.js';
import { toFragment } from '../model/link.js';
import { portable } from '../model/portable.js';
import { packFile, styFile, themeFile } from '../model/products.js';
import type { Workspace } from '../model/workspace.js';
import type { DataState } from '../use-data.js';
import type { Latest } from '../use-latest.js';
import type { ThemeState } from '../use-theme.js';
import { Dialog } from '../widgets/dialog.js';
import { Messages } from '../widgets/messages.js';
import { CopyButton, DownloadButton } from '../widgets/take-away.js';
import { Findings } from './findings.js';

interface Props {
  workspace: Workspace;
  theme: ThemeState;
  data: DataState;
  latex: Latest<Latex>;
  onClose(): void;
}

interface OfferProps {
  title: string;
  about: string;
  buttons: ComponentChildren;
  children?: ComponentChildren;
}

function Offer({ title, about, buttons, children }: OfferProps): JSX.Element {
  return (
    <section class="offer" aria-label={title}>
      <div class="beside">
        <div>
          <h3>{title}</h3>
          <p class="about">{about}</p>
        </div>
        <div class="buttons">{buttons}</div>
      </div>
      {children}
    </section>
  );
}

function LatexOffer({ data: { subject, kind }, latex: { value, faults, isPending } }: Props): JSX.Element {
  const content = isPending ? undefined : value?.code;
  const file = `${kind === 'specimen' ? 'specimen' : slugOf(subject.title.replace(/\.\w+$/, ''), 'table')}.tex`;
  const buttons = (
    <>
      <CopyButton what="the LaTeX" text={content} />
      <DownloadButton what="the LaTeX" product={content === undefined ? undefined : { file, content }} />
    </>
  );
  return (
    <Offer title="This table as LaTeX" about="Its first lines name the packages for your preamble." buttons={buttons}>
      <Messages messages={[...subject.messages, ...faults, ...(value?.messages ?? [])]} />
    </Offer>
  );
}

function ThemeOffer({ theme, data: { subject } }: Props): JSX.Element {
  const product = themeFile(theme.draft, theme.home?.file);
  const words = subject.words ?? ['data.csv'];
  const buttons = (
    <>
      <CopyButton what="the theme" text={product.content} onDone={theme.markKept} />
      <DownloadButton what="the theme" product={product} onDone={theme.markKept} />
    </>
  );
  return (
    <Offer title="The theme" about="A small file to keep beside your data." buttons={buttons}>
      <pre>{commandLine([...words, '-t', theme.home?.file ?? product.file])}</pre>
    </Offer>
  );
}

function StyOffer({ theme: { draft } }: Props): JSX.Element {
  const { value, faults } = useMemo(() => (draft.theme ? attempt(() => styFile(draft)) : { faults: [] }), [draft]);
  const buttons = (
    <>
      <CopyButton what="the .sty" text={value?.content} />
      <DownloadButton what="the .sty" product={value} />
    </>
  );
  return (
    <Offer title="A LaTeX package" about="For tables typed by hand; its first lines show how." buttons={buttons}>
      {value && <pre>{`\\usepackage{${slugOf(draft.name)}}`}</pre>}
      <Messages messages={[...faults, ...(value?.messages ?? [])]} />
    </Offer>
  );
}

function PackOffer({ theme }: Props): JSX.Element {
  const { draft } = theme;
  const [name, setName] = useState(slugOf(draft.name));
  const { value, faults } = useMemo(
    () => (draft.theme ? attempt(() => packFile(draft, name.trim())) : { faults: [] }),
    [draft, name],
  );
  const button = <DownloadButton what="the pack" product={value} isPrimary onDone={theme.markKept} />;
  return (
    <Offer
      title="A pack"
      about="An npm package with the theme and its .sty, to install or to publish."
      buttons={button}
    >
      <div class="field">
        <label for="pack-name">Pack name</label>
        <input
          id="pack-name"
          type="text"
          spellcheck={false}
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </div>
      {value && (
        <pre>
          {`npm install ./${value.file}\n${commandLine(['data.csv', '-t', value.reference])}\n`}
          <span class="remark">{`# to share it: npm publish ./${value.file}`}</span>
        </pre>
      )}
      <Findings theme={theme} findings={[...faults, ...(value?.messages ?? [])]} />
    </Offer>
  );
}

function LinkOffer({ theme: { draft }, workspace }: Props): JSX.Element {
  const { value, faults } = useMemo(
    () => (draft.theme ? attempt(() => toFragment(portable(draft).text)) : { faults: [] }),
    [draft],
  );
  // The query holds the token, which is for this user alone.
  const link = value && location.href.replace(/[?#].*/, '') + value;
  const isLocal = workspace.server || location.protocol === 'file:';
  const about = `It holds the theme, and none of your data.${isLocal ? ' Others paste it into their own studio.' : ''}`;
  return (
    <Offer title="A link" about={about} buttons={<CopyButton what="the link" text={link} />}>
      <Messages messages={faults} />
    </Offer>
  );
}

export function ExportDialog(props: Props): JSX.Element {
  const { draft } = props.theme;
  return (
    <Dialog title="Export" onClose={props.onClose}>
      {!draft.theme && <Messages messages={draft.findings} />}
      <LatexOffer {...props} />
      <ThemeOffer {...props} />
      <StyOffer {...props} />
      <PackOffer {...props} />
      <LinkOffer {...props} />
    </Dialog>
  );
}
