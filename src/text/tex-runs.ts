import { unlessFaulty } from '../base/diagnostics.js';
import { SIZE_NAMES } from '../base/type-sizes.js';
import type { RichText } from '../base/vocabulary.js';
import type { FontStyle } from '../generated/types.js';
import { Cursor, commandName, isMark, parseTex, sourceOf, type TexNode } from '../source/nodes.js';
import { CHARACTERS, FONT_COMMANDS, fontSwitchOf, LAYOUT, STACKS, WRAPPERS } from '../source/vocabulary.js';
import { type Toned, withDigitsApart } from './digits-apart.js';
import { formulaAsFigures } from './formula-figures.js';
import { splitMath } from './markup.js';
import { asDeviation, asScript, inverse } from './scripts.js';
import { ACCENTS, DINGBATS, MATH_SYMBOLS, TEXT_SYMBOLS_IN_MATH } from './symbols.js';

/** A stretch of text, a formula without its dollars, or LaTeX whose meaning we do not know. */
export interface Run {
  kind: 'text' | 'math' | 'code';
  text: string;
  fonts: readonly FontStyle[];
  /** Set where digits of another size or colour were set apart in it. */
  isParted?: boolean;
}

/** The type that is in force. Size and colour matter only to tell digits apart. */
type Type = Pick<Run, 'fonts'> & Pick<Toned, 'size' | 'color'>;

const inFonts = (type: Type, ...fonts: FontStyle[]): Type => ({ ...type, fonts: [...type.fonts, ...fonts] });

let tables: Record<'symbols' | 'accents' | 'dingbats', Map<string, string>> | undefined;

function readBack(): NonNullable<typeof tables> {
  tables ??= {
    symbols: inverse(MATH_SYMBOLS, TEXT_SYMBOLS_IN_MATH),
    accents: inverse(ACCENTS),
    dingbats: inverse(DINGBATS),
  };
  return tables;
}

const LIGATURES: Record<string, string> = { '---': '—', '--': '–', '``': '“', "''": '”', '`': '‘' };

/** The source of a command that we do not know, with the groups and options that touch it. */
function takeUnknown(command: TexNode & { kind: 'command' }, cursor: Cursor): string {
  const start = cursor.index;
  const takeArgument = (): unknown =>
    cursor.peek()?.kind === 'group'
      ? cursor.next()
      : !command.isSpaced && isMark(cursor.peek(), '[') && cursor.take('o')[0];
  while (takeArgument());
  return (
    sourceOf(cursor.nodes.slice(start - 1, cursor.index)) + (command.isSpaced && cursor.index === start ? ' ' : '')
  );
}

class RunReader {
  private readonly stretches: (Run & Type)[] = [];

  /** What was read, with neighbours of one font joined. */
  runs(): Run[] {
    const runs: Run[] = [];
    const hasTones = this.stretches.some(({ size, color }) => size ?? color);
    for (const { kind, text, fonts, isParted } of hasTones ? withDigitsApart(this.stretches) : this.stretches) {
      const last = runs.at(-1);
      if (kind === 'text' && last?.kind === 'text' && last.fonts.join() === fonts.join()) last.text += text;
      else runs.push({ kind, text, fonts });
      if (isParted) (runs.at(-1) as Run).isParted = true;
    }
    return runs;
  }

  read(nodes: readonly TexNode[], inherited: Type, breaksLines: boolean): void {
    const cursor = new Cursor([...nodes]);
    let type = inherited;
    for (let node = cursor.next(); node; node = cursor.next()) {
      const [declared, name] = [fontSwitchOf(node), commandName(node)];
      if (declared) type = inFonts(type, declared);
      else if (SIZE_NAMES.some((size) => size === name))
        type = { ...type, size: name === 'normalsize' ? undefined : name };
      else if (name === 'color') type = { ...type, color: sourceOf(cursor.take('om')[1] ?? []) };
      else if (node.kind === 'space' || isMark(node, '~')) this.add('text', ' ', type);
      else if (isMark(node, '$')) this.formula(cursor, (end) => isMark(end, '$'), type);
      else if (node.kind === 'group') this.read(node.children, type, true);
      else if (node.kind === 'environment') this.environment(node, type);
      else if (node.kind === 'verbatim') this.add('text', node.text, inFonts(type, 'mono'));
      else if (node.kind === 'command') this.command(node, cursor, type, breaksLines);
      else
        this.add(
          'text',
          node.text.replace(/---?|``?|''/g, (ligature) => LIGATURES[ligature] ?? ligature),
          type,
        );
    }
  }

  private add(kind: Run['kind'], text: string, type: Type): void {
    if (text !== '') this.stretches.push({ ...type, kind, text });
  }

  private followsNumber(): boolean {
    const ending = this.stretches.slice(-3).map(({ kind, text }) => (kind === 'text' ? text : '?'));
    return /(?<![A-Za-z][\d.]{0,20})\d[%*]*\s?$/.test(ending.join('').slice(-30));
  }

  private formula(cursor: Cursor, isEnd: (node: TexNode) => boolean, type: Type): void {
    const nodes: TexNode[] = [];
    for (let node = cursor.next(); node && !isEnd(node); node = cursor.next()) nodes.push(node);
    this.addFormula(sourceOf(nodes), type);
  }

  /** A formula that is only a symbol or a number is text. */
  private addFormula(formula: string, type: Type): void {
    const symbol = formula === 'o' ? undefined : readBack().symbols.get(formula.trim());
    const figures = symbol ? { text: symbol, fonts: [] } : formulaAsFigures(formula, this.followsNumber());
    if (figures) this.add('text', figures.text, inFonts(type, ...figures.fonts));
    else this.add('math', formula.trim(), type);
  }

  /** A minipage, or a tabular of one column, is a cell of several lines. */
  private environment(node: TexNode & { kind: 'environment' }, type: Type): void {
    const cursor = new Cursor(node.children);
    cursor.take(node.name === 'minipage' ? 'ooom' : 'om');
    if (['tabular', 'minipage'].includes(node.name) && !node.children.some((child) => isMark(child, '&')))
      this.read(cursor.rest(), type, true);
    else this.add('code', sourceOf([node]), type);
  }

  private command(node: TexNode & { kind: 'command' }, cursor: Cursor, type: Type, breaksLines: boolean): void {
    const { name } = node;
    const start = cursor.index;
    const character = CHARACTERS.get(name);
    const font = FONT_COMMANDS.get(name);
    const wrapper = font ? 'm' : (WRAPPERS.get(name) ?? STACKS.get(name));
    if (character !== undefined) this.add('text', character, type);
    else if (LAYOUT.has(name)) cursor.take(LAYOUT.get(name) ?? '');
    else if (name === 'textcolor') {
      const [, color = [], inner = []] = cursor.take('omm');
      this.read(inner, { ...type, color: sourceOf(color) }, true);
    } else if (wrapper) this.read(cursor.take(wrapper).at(-1) ?? [], font ? inFonts(type, font) : type, true);
    else if (['newline', 'linebreak', 'par', 'endgraf'].includes(name) || (name === '\\' && breaksLines))
      this.add('text', '\n', type);
    else if (name === '(') this.formula(cursor, (end) => commandName(end) === ')', type);
    else if (name === 'ensuremath') this.addFormula(sourceOf(cursor.take('m')[0] ?? []), type);
    else if (name === 'ifdefined' && commandName(cursor.peek()) === 'Umathchar') this.firstBranch(cursor, type);
    else {
      const text = this.spelledOut(name, cursor);
      if (text === undefined) cursor.index = start;
      this.add(text === undefined ? 'code' : 'text', text ?? takeUnknown(node, cursor), type);
    }
  }

  /** Our own switch between engines, whose first branch has the character itself. */
  private firstBranch(cursor: Cursor, type: Type): void {
    const branch: TexNode[] = [];
    cursor.next();
    for (let node = cursor.next(); node && commandName(node) !== 'else'; node = cursor.next()) branch.push(node);
    for (let node = cursor.next(); node && commandName(node) !== 'fi'; ) node = cursor.next();
    this.read(branch, type, false);
  }

  /** The text of an accent, a script, a dingbat or a number; undefined if it has no plain form. */
  private spelledOut(name: string, cursor: Cursor): string | undefined {
    const onlyText = (nodes: TexNode[] = []): string | undefined => {
      const runs = runsOfNodes(nodes);
      return runs.every(({ kind }) => kind === 'text') ? runs.map(({ text }) => text).join('') : undefined;
    };
    const argument = (): string | undefined => onlyText(cursor.take('m')[0]);
    const accent = readBack().accents.get(name);
    if (accent) {
      const word = argument();
      if (word === '') return name === '~' || name === '^' ? name : undefined;
      return word
        ?.replace(/^[ıȷ]/, (letter) => (letter === 'ı' ? 'i' : 'j'))
        .replace(/^./u, `$&${accent}`)
        .normalize('NFC');
    }
    if (name === 'kern') return sourceOf(cursor.take('m')[0] ?? []) === '0pt' ? '' : undefined;
    if (name === 'string') return argument();
    if (name === 'ding') return readBack().dingbats.get(argument() ?? '');
    if (name === 'num' || name === 'tablenum')
      return formulaAsFigures(
        sourceOf(cursor.take('om')[1] ?? [])
          .replace(/[eE]\+?(-?\d+)$/, '\\times10^{$1}')
          .replace('+-', '\\pm'),
        false,
      )?.text;
    const isMarkOfNote = ['tnote', 'tablenotemark', 'tablefootmark', 'sym'].includes(name);
    if (name === 'tmark') return asScript(onlyText(cursor.take('o')[0]) || 'a', 'raised');
    if (name !== 'textsuperscript' && name !== 'textsubscript' && !isMarkOfNote) return undefined;
    const [script, place] = [argument() ?? '?', name === 'textsubscript' ? 'lowered' : 'raised'] as const;
    return (this.followsNumber() ? asDeviation(script, place) : undefined) ?? asScript(script, place);
  }
}

export function runsOfNodes(nodes: readonly TexNode[]): Run[] {
  const reader = new RunReader();
  reader.read(nodes, { fonts: [] }, false);
  return reader.runs();
}

/** What a text holds, in any markup, for formats other than LaTeX. */
export function runsOf({ text, markup }: { text: string; markup?: RichText['markup'] }): Run[] {
  if (markup === 'math')
    return splitMath(text).map((part) => ({ kind: part.isMath ? 'math' : 'text', text: part.text, fonts: [] }));
  if (markup !== 'latex') return [{ kind: 'text', text, fonts: [] }];
  // Outside LaTeX there is no row to hide, so a % is taken for a per cent sign.
  const source = text.replace(/\\(?:url|href)\{[^{}]{0,2000}\}|\\.|%/gs, (token) => (token === '%' ? '\\%' : token));
  return unlessFaulty(() => runsOfNodes(parseTex(source))) ?? [{ kind: 'code', text, fonts: [] }];
}

/** The runs as one string, with formulas between dollars and unknown LaTeX as it is. */
export function flatten(runs: readonly Run[]): string {
  return runs.map(({ kind, text }) => (kind === 'math' ? `$${text}$` : text)).join('');
}

export function plainOf(nodes: readonly TexNode[] = []): string {
  return flatten(runsOfNodes(nodes)).trim();
}
