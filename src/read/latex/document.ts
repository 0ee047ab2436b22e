// A LaTeX document's tables as trees, with the files that belong to them put in.

import { type Diagnostic, diagnosticsOf, fail, type Position, unlessFaulty } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { LineIndex } from '../../base/line-index.js';
import { OPEN_NOTHING, type Open, type SourceFile } from '../../source/files.js';
import { holdsRows, InputIndex } from '../../source/inputs.js';
import { parseTex, type TexNode } from '../../source/nodes.js';
import { floatOf, type TableSite } from '../../source/tables.js';
import { type DocumentMap, type Input, mapDocument } from '../../source/walk.js';
import { decodeAtOnce } from '../decode.js';
import type { ReadContext, TexFiles } from '../sheet.js';
import { describeTables, type TexTable } from './describe.js';
import { withOwnMacrosExpanded } from './own-macros.js';
import { withoutSetupBlocks, withRestyleMarksRead } from './restyled.js';

/** The nodes of all files share one range of offsets, in which this file starts at `base`. */
interface PlacedFile {
  file: SourceFile;
  base: number;
  lines: LineIndex;
  /** For a file of rows: the offset of the \input that reads it. */
  readAt?: number;
}

const HAS_TABLE = /\\(?:begin|ctable|input)/;

export class TexDocument {
  readonly map: DocumentMap;
  private readonly inputs: InputIndex;
  private readonly placed: PlacedFile[] = [];
  /** What there is to say about the encoding of each file, should a table be read from it. */
  private readonly remarks = new Map<SourceFile, Diagnostic[]>();
  private parsedLength = 0;
  private readonly trees = new Map<SourceFile, TexNode[]>();
  /** By the file, and by whether tabulars that hold others are looked into; then by the offset. */
  private readonly described = new Map<string, Map<number, TexTable>>();

  constructor(
    text: string,
    private readonly context: ReadContext,
    private readonly files: TexFiles | undefined,
  ) {
    const main = { path: context.file, text: withoutSetupBlocks(text), folder: '' };
    this.map = mapDocument(main, files ? this.decoding(files.open) : OPEN_NOTHING);
    this.inputs = new InputIndex(this.map.inputs);
  }

  positionAt(offset: number): Position {
    const { lines, base } = this.fileAt(offset);
    return lines.positionAt(offset - base);
  }

  /** A row from a file of rows has the line of its \input. */
  lineAt(offset: number): number {
    const { lines, base, readAt } = this.fileAt(offset);
    return readAt === undefined ? lines.lineAt(offset - base) : this.lineAt(readAt);
  }

  lineOf({ file, start }: TableSite): number {
    return this.place(file).lines.lineAt(start);
  }

  treeOf(file: SourceFile): TexNode[] {
    const tree = this.trees.get(file) ?? this.parse(file, []);
    this.trees.set(file, tree);
    return tree;
  }

  /** The table with its caption and notes. Nothing if it has no \end within its group. */
  describe(site: TableSite): TexTable | undefined {
    const offset = this.place(site.file).base + site.start;
    const isInner = site.holder !== undefined;
    return (
      this.tablesIn(floatOf(site)?.file ?? site.file, isInner).get(offset) ??
      this.tablesIn(site.file, isInner).get(offset)
    );
  }

  refuseUnclosed({ environment, file, start }: TableSite): never {
    return fail(`this ${environment} has no \\end{${environment}}`, {
      ...this.place(file).lines.positionAt(start),
      hint: 'add it, and check the braces between them',
    });
  }

  /** Tells of the files that a table has been read from. */
  acknowledge(site: TableSite): void {
    const rowFiles = new Set(this.inputs.filesWithin(site.file, site));
    for (const file of rowFiles) for (const inner of this.inputs.filesWithin(file)) rowFiles.add(inner);
    for (const file of new Set([floatOf(site)?.file ?? site.file, site.file, ...rowFiles])) {
      if (file === this.map.main) continue;
      this.files?.onRead(file.path);
      for (const remark of this.remarks.get(file) ?? []) this.context.report(remark);
    }
  }

  private decoding(open: Open): Open {
    const known = new Map<string, SourceFile>();
    const decoded = ({ path, text, folder }: SourceFile): SourceFile => {
      const [file, remarks] = [{ path, text, folder }, [] as Diagnostic[]];
      const bytes = Uint8Array.from(text, (byte) => byte.charCodeAt(0));
      try {
        const report = (remark: Diagnostic): void => void remarks.push(remark);
        file.text = withoutSetupBlocks(decodeAtOnce(bytes, { ...this.context, file: path, report }));
      } catch (error) {
        // One odd file must not keep the tables of all others from being read.
        remarks.push(...diagnosticsOf(error).map((fault) => ({ ...fault, severity: 'warning' as const })));
      }
      this.remarks.set(file, remarks);
      return file;
    };
    return (request, from) => {
      const { file, tried } = open(request, from);
      if (file && !known.has(file.path)) known.set(file.path, decoded(file));
      return { file: file && known.get(file.path), tried };
    };
  }

  private place(file: SourceFile): PlacedFile {
    const [known, last] = [this.placed.find((own) => own.file === file), this.placed.at(-1)];
    if (known) return known;
    const base = last ? last.base + last.file.text.length + 1 : 0;
    return this.placed[this.placed.push({ file, base, lines: new LineIndex(file.text, file.path) }) - 1] as PlacedFile;
  }

  private fileAt(offset: number): PlacedFile {
    return this.placed.findLast(({ base }) => base <= offset) ?? this.place(this.map.main);
  }

  private tablesIn(file: SourceFile, isInner: boolean): Map<number, TexTable> {
    const id = `${isInner} ${file.path}`;
    if (!this.described.has(id)) {
      const tree = this.treeOf(file);
      const bases = new Map(this.placed.map((own) => [own.file, own.base]));
      const sites = this.map.tables.filter(
        (site) => bases.has(site.file) && !(isInner ? site.holdsTables : site.holder),
      );
      const starts = new Set(sites.map((site) => (bases.get(site.file) ?? 0) + site.start));
      this.described.set(id, new Map(describeTables(tree, starts).map((table) => [table.start, table])));
    }
    return this.described.get(id) as Map<number, TexTable>;
  }

  /** `readers` are the files on the way to this one, which it must not bring in again. */
  private parse(file: SourceFile, readers: readonly SourceFile[]): TexNode[] {
    // Files that input each other many times over would take exponential time.
    this.parsedLength += Math.max(1000, file.text.length);
    if (readers.length > 0) enforce('documentBytes', this.parsedLength);
    const { base, lines } = this.place(file);
    const parsed = parseTex(file.text, (offset) => lines.positionAt(offset));
    const nodes = withRestyleMarksRead(withOwnMacrosExpanded(parsed, file.text), file.text);
    const isWanted = ({ file: own, zone, isInFloat }: Input): boolean =>
      own !== undefined &&
      !readers.includes(own) &&
      (zone === 'table' ? holdsRows(own) : isInFloat && HAS_TABLE.test(own.text));
    const inputs = new Map(
      this.inputs.within(file).flatMap((input) => (isWanted(input) ? [[input.start, input]] : [])),
    );
    const withInputs = (own: readonly TexNode[]): TexNode[] => {
      let skipped = 0;
      return own.flatMap((node): TexNode[] => {
        const [input, start] = [inputs.get(node.start), base + node.start];
        if (node.start < skipped) return [];
        // A faulty file stays an \input, so that it does not keep the other tables from being read.
        const inner = input?.file && unlessFaulty(() => this.parse(input.file as SourceFile, [...readers, file]));
        if (!inner) return [{ ...node, start, ...('children' in node && { children: withInputs(node.children) }) }];
        skipped = input.end;
        if (input.zone === 'table') this.place(input.file as SourceFile).readAt ??= start;
        return inner;
      });
    };
    return base === 0 && inputs.size === 0 ? nodes : withInputs(nodes);
  }
}
