// Goes through a document's blocks, and keeps track of what is in force at each.
import { type Attr, div, isRawTex, literalOf, NO_ATTR, type Node, rewritten } from './ast.js';
import type { Enclosure, Position } from './dialect.js';
import {
  chapterFolderOf,
  columnsOf,
  type Float,
  floatOf,
  isInMargin,
  isWidened,
  plainTabularOf,
  quartoTypeOf,
  tablesAndFloatsIn,
  withContent,
} from './quarto.js';
import { type Stack, stacksIn } from './quarto-stack.js';
import { OUR_CLASS } from './settings.js';

/** A table, or a code block or a cell's output that stands for one. */
export interface Find {
  node: Node;
  /** The attributes of the divs around it, outermost first. */
  divs: Attr[];
  position: Position;
  /** That of its chapter in a book of Quarto's, from the working folder. */
  folder?: string;
  /** The float of Quarto's whose only table it is. One that is dissolved leaves its label and caption to the table. */
  float?: Float & { isDissolved: boolean };
}

export interface Walk {
  isQuarto: boolean;
  /** Whether Quarto narrows the text, to make room in the margin. */
  isNarrowed: boolean;
  /** Whether a float of Quarto's with these attributes gives way to its table. */
  dissolves(attr: Attr, table: Node): boolean;
  replace(find: Find): Node[];
  /** Gets each outermost enclosure that holds a find, once that is replaced. */
  enclose(enclosure: Enclosure): Node[];
}

type Surroundings = Omit<Find, 'node'>;

const INDENTING = ['BulletList', 'OrderedList', 'DefinitionList', 'BlockQuote'];
/** Of the line, in Quarto's PDF. */
const MARGIN_SHARE = 0.4;
/** Of a narrowed line: the least that a table across the margin has. */
const WIDENED_SHARE = 1.45;

const isOurCode = ({ t, c }: Node): boolean => t === 'CodeBlock' && (c as [Attr])[0][1].includes(OUR_CLASS);
const isTable = (node: Node): boolean => node.t === 'Table' || isOurCode(node) || plainTabularOf(node) !== undefined;

function inQuartoDiv(position: Position, attr: Attr, children: number, { isNarrowed }: Walk): Position {
  const columns = columnsOf(attr, children);
  const boxed: Position = { ...position, box: position.box ?? 'box', isEnclosed: true };
  // A float and the div in it may both name the column, so its share does not multiply.
  if (isInMargin(attr)) return { ...boxed, share: MARGIN_SHARE, unbroken: 'the margin' };
  const share = isWidened(attr) && isNarrowed ? WIDENED_SHARE : position.share;
  if (columns || isWidened(attr)) return { ...boxed, share: share / (columns ?? 1) };
  if (quartoTypeOf(attr) === 'Callout')
    return { ...position, depth: position.depth + 1, isEnclosed: true, unbroken: 'a callout' };
  return attr[1].includes('landscape') ? { ...position, isLandscape: true } : position;
}

class Walker {
  private finds = 0;
  private mayBreakFrame = false;
  private folder: string | undefined;
  /** Floats that raw LaTeX has begun, and not yet ended. */
  private openFloats = 0;
  private readonly stacks = new Map<Node, Stack>();

  constructor(private readonly walk: Walk) {}

  visit<T>(tree: T, around: Surroundings): T {
    return rewritten(tree, (node) => this.replacement(node, around));
  }

  private replacement(node: Node, around: Surroundings): Node[] | undefined {
    const { t, c } = node;
    const { divs, position } = around;
    const into = (inner: Position): Node => ({ t, c: this.visit(c, { divs, position: inner }) });
    if (isTable(node)) {
      this.finds++;
      const box = this.openFloats > 0 ? 'float' : position.box;
      const own = { box, mayBreakFrame: this.mayBreakFrame, stack: this.stacks.get(node) };
      return this.walk.replace({ ...around, node, folder: this.folder, position: { ...position, ...own } });
    }
    this.folder = chapterFolderOf(node) ?? this.folder;
    if (isRawTex(node)) this.countFloats(literalOf(node));
    if (t === 'Header') this.mayBreakFrame = (c as [number, Attr])[1][1].includes('allowframebreaks');
    if (t === 'Div') return this.inDiv(node, around);
    if (t === 'Note') return [into({ ...position, box: 'float' })];
    if (t === 'Figure')
      return this.enclosed(position, false, () => into({ ...position, box: 'float', isEnclosed: true }));
    if (!INDENTING.includes(t)) return undefined;
    return [{ t, c: this.visit(c, { ...around, position: { ...position, depth: position.depth + 1 } }) }];
  }

  private countFloats(code: string): void {
    for (const [, edge] of code.matchAll(/^[^%\n]*?\\(begin|end)\{(?:sideways|margin)?(?:table|figure)\*?\}/gm))
      this.openFloats = Math.max(0, this.openFloats + (edge === 'begin' ? 1 : -1));
  }

  private enclosed(outer: Position, isQuartoFloat: boolean, visit: () => Node): Node[] {
    const before = this.finds;
    const node = visit();
    return outer.isEnclosed || this.finds === before ? [node] : this.walk.enclose({ node, isQuartoFloat });
  }

  private inDiv(node: Node, around: Surroundings): Node[] {
    const [attr, blocks] = node.c as [Attr, Node[]];
    const float = this.walk.isQuarto ? floatOf(node) : undefined;
    if (float) return this.inFloat(node, float, around);
    const percent = /^([\d.]+)%$/.exec(new Map(attr[2]).get('width') ?? '')?.[1];
    const share = attr[1].includes('column') ? (Number(percent) || 48) / 100 : 1;
    const own = { ...around.position, share: around.position.share * share };
    const position = this.walk.isQuarto ? inQuartoDiv(own, attr, blocks.length, this.walk) : own;
    const visit = (): Node => div(attr, this.visit(blocks, { ...around, divs: [...around.divs, attr], position }));
    return position.isEnclosed ? this.enclosed(around.position, false, visit) : [visit()];
  }

  private inFloat(node: Node, float: Float, { divs: outer, position }: Surroundings): Node[] {
    const { attr, content } = float;
    const [first, ...more] = tablesAndFloatsIn(content, isTable);
    const isSole = first !== undefined && isTable(first) && more.length === 0;
    const divs = attr ? [...outer, attr] : outer;
    const own = attr ? inQuartoDiv(position, attr, more.length + 1, this.walk) : position;
    // A cell of code has the classes of its column on a div inside the float.
    const isPlain = own === position && position.box !== 'float' && !this.hasBox(content);
    if (isSole && isPlain && attr?.[0].startsWith('tbl-') && this.walk.dissolves(attr, first)) {
      const blocks = this.visit(content, { divs, position, float: { ...float, isDissolved: true } });
      return [div(NO_ATTR, blocks)];
    }
    for (const [table, stack] of stacksIn(float, isTable)) this.stacks.set(table, stack);
    const inner: Surroundings = {
      divs,
      position: { ...own, box: 'float', isEnclosed: true },
      float: isSole ? { ...float, isDissolved: false } : undefined,
    };
    return this.enclosed(position, true, () => withContent(node, this.visit(content, inner)));
  }

  private hasBox(blocks: Node[]): boolean {
    return blocks.some(({ t, c }) => t === 'Div' && (isInMargin((c as [Attr])[0]) || isWidened((c as [Attr])[0])));
  }
}

/** The blocks with each find replaced. Tables inside tables are not looked for. */
export function replaceTables(blocks: Node[], walk: Walk): Node[] {
  return new Walker(walk).visit(blocks, { divs: [], position: { depth: 0, share: 1 } });
}
