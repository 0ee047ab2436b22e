import { fail, quote } from '../base/diagnostics.js';
import type { Host } from '../generated/types.js';
import { type Attr, type Document, div, isRawTex, literalOf, type Meta, type Node, rawBlock, someNode } from './ast.js';
import { type Dialect, type Enclosure, type SetTable, splice, unraised } from './dialect.js';
import { packageCheck, withPackages } from './latex-header.js';
import { inCell } from './latex-inlines.js';
import { Footnotes, type NoteKind } from './latex-notes.js';
import { hostAt, layoutInText } from './latex-page.js';
import { hasSidenotes } from './quarto-margin.js';

/** Raw LaTeX that counts on the rows and columns of Pandoc's own longtable. */
const TABLE_CODE =
  /\\(?:multi(?:column|row)|(?:row|cell)color|[hc]line|c?midrule|(?:top|bottom)rule|addlinespace|noalign|newpage|pagebreak)\b/;

/** The space that a longtable has around it. */
const GAP = '\\par\\addvspace{\\bigskipamount}';

/** With `parskip`, as Quarto sets it, KOMA-Script keeps the end of a last line free, and a box as wide as the line is overfull. */
const FULL_LINES = '\\begingroup\\setlength{\\parfillskip}{0pt plus 1fil}';

const [SAVE_NOTES, SPEW_NOTES] = ['\\csname savenotes\\endcsname', '\\csname spewnotes\\endcsname'];

/** The class by which a table asks its enclosure to save notes. */
const MAY_GET_NOTES = 'tabtheme-may-get-notes';

function refuseWhatBreaks(table: Node): void {
  someNode(table, (node) => {
    const code = isRawTex(node) ? TABLE_CODE.exec(literalOf(node))?.[0] : undefined;
    if (code) fail(`a cell has the LaTeX ${quote(code)}, which would work against the theme`);
    if (node.t === 'Note' && someNode(node.c, ({ t }) => t === 'CodeBlock')) fail('a footnote holds a code block');
    return false;
  });
}

function asInline(block: Node): Node {
  return block.t === 'RawBlock' ? { t: 'Plain', c: [{ ...block, t: 'RawInline' }] } : block;
}

/** As Pandoc spells an identifier in the links to it. */
function labelFor(id: string): string {
  return id.replace(/[^a-zA-Z\d_+=:;.-]/gu, (character) => `ux${character.codePointAt(0)?.toString(16)}`);
}

export class LatexDialect implements Dialect {
  readonly takesBlocks = false;
  readonly check = refuseWhatBreaks;
  readonly labelFor = labelFor;
  private readonly noteKind: NoteKind;
  private readonly packages = new Set<string>();
  private readonly colors = new Set<string>();
  private hasTables = false;

  constructor(
    private readonly document: Document,
    private readonly page: Host,
    private readonly isQuarto: boolean,
  ) {
    this.noteKind = isQuarto && page.place !== 'slide' && hasSidenotes(document.meta) ? 'sidenote' : 'footnote';
  }

  /**
   * A filter is not told the engine. As for lualatex, text that has no portable form is passed on, as Pandoc passes it,
   * and that includes the marks around stand-ins.
   */
  readonly placed: Dialect['placed'] = (spec, position) => ({
    ...spec,
    to: 'latex',
    host: hostAt(spec.host ?? this.page, position),
    latex: { indent: spec.latex?.indent, engine: 'lualatex' },
  });

  readonly suitedTo: Dialect['suitedTo'] = (table, spec) => {
    const hasCaption = spec.caption === undefined ? table.caption !== undefined : spec.caption !== '';
    return { ...spec, layout: layoutInText(table, hasCaption, spec.layout ?? {}, spec.host ?? this.page) };
  };

  write({ pieces, emitted, attr: [id], label, position }: SetTable): Node[] {
    const { packages = [], documentColors = [], body } = emitted;
    const footnotes = new Footnotes(this.noteKind);
    const marked = (nodes: Node[]): Node[] => (position.isEnclosed ? nodes : footnotes.withMarks(nodes));
    const content = unraised(pieces, '\\textsuperscript{', '}').map((piece) =>
      typeof piece === 'string' ? piece : { ...piece, nodes: marked(inCell(piece)) },
    );
    const gap = this.page.place === 'slide' || /\\begin\{(?:longtable|xltabular|table|sideways)/.test(body) ? '' : GAP;
    const mayGetNotes = this.mayGetFootnotes(
      content.flatMap((piece) => (typeof piece === 'string' ? [] : piece.nodes)),
    );
    const isSaving = mayGetNotes && !position.isEnclosed;
    const opening = [
      packageCheck(packages.filter((name) => !this.packages.has(name))),
      gap && `${gap}${FULL_LINES}\n`,
      this.linkTarget(label),
      footnotes.before(this.page.place === 'slide'),
      isSaving ? `${SAVE_NOTES}\n` : '',
    ];
    const closing = [isSaving ? SPEW_NOTES : '', gap && `${gap}\\endgroup`].filter(Boolean);
    const blocks = [
      ...splice(content.with(0, opening.join('') + content[0]), 'latex'),
      ...footnotes.after(),
      ...closing.map((code) => rawBlock('latex', code)),
    ];
    for (const name of packages) this.packages.add(name);
    for (const name of documentColors) this.colors.add(name);
    this.hasTables = true;
    // Quarto rewrites a raw block that holds a longtable.
    const safe = this.isQuarto ? blocks.map(asInline) : blocks;
    const classes = mayGetNotes && position.isEnclosed ? [MAY_GET_NOTES] : [];
    // A figure or a panel would take each block for a part of its own.
    return id || this.isQuarto || position.isEnclosed ? [div([id, classes, []], safe)] : safe;
  }

  /** The texts of footnotes have to stand outside it. */
  enclose({ node }: Enclosure): Node[] {
    const footnotes = new Footnotes(this.noteKind);
    const marked = footnotes.withMarks([node]);
    const isSaving = someNode(node, ({ t, c }) => t === 'Div' && (c as [Attr])[0][1].includes(MAY_GET_NOTES));
    const raw = (code: string | false): Node[] => (code ? [rawBlock('latex', code)] : []);
    return [
      ...raw(footnotes.before(this.page.place === 'slide')),
      ...raw(isSaving && SAVE_NOTES),
      ...marked,
      ...raw(isSaving && SPEW_NOTES),
      ...footnotes.after(),
    ];
  }

  finish(): Meta {
    const { meta } = this.document;
    return this.hasTables ? withPackages(meta, this.packages, this.colors) : meta;
  }

  /** Some styles make a footnote of a citation, after this filter or in TeX. Pandoc's template can save those. */
  private mayGetFootnotes(nodes: Node[]): boolean {
    const linksAreNotes = this.document.meta['links-as-notes']?.c === true;
    const mayBeNote = (node: Node): boolean =>
      node.t === 'Cite' ||
      (node.t === 'Link' && linksAreNotes) ||
      (isRawTex(node) && /foot|cite/.test(literalOf(node)));
    return this.page.place !== 'slide' && someNode(nodes, mayBeNote);
  }

  /** Pandoc 2 links to a \hypertarget, and Pandoc 3 to the label. */
  private linkTarget(label: string | undefined): string {
    const isOld = (this.document['pandoc-api-version'][1] ?? 0) < 23;
    return label && isOld ? `\\ifdefined\\hypertarget\\hypertarget{${label}}{}\\fi\n` : '';
  }
}
