import type { FontStyle } from '../generated/types.js';
import type { TexNode } from './nodes.js';

const words = (table: string): [string, string][] =>
  table.split(/\s+/).map((entry) => entry.split('=') as [string, string]);

/** Commands with the arguments that they take, in the letters of `Cursor.take`. */
export const signatures = (table: string): ReadonlyMap<string, string> => new Map(words(table));

/** Commands that print a character or two. */
export const CHARACTERS: ReadonlyMap<string, string> = new Map([
  ...[...'#$%&_{}'].map((character): [string, string] => [character, character]),
  ...words(`textbackslash=\\ textless=< textgreater=> textbar=| textasciigrave=\` textquotesingle=' textquotedbl=" textasciitilde=~
textasciicircum=^ textunderscore=_ textdollar=$ textendash=– textemdash=— textminus=− textpm=± texttimes=× textdegree=° textmu=µ
texteuro=€ euro=€ pounds=£ textsterling=£ textyen=¥ textperthousand=‰ textbullet=• textdagger=† dag=† ddag=‡ S=§ P=¶ copyright=©
textregistered=® texttrademark=™ ldots=… dots=… textellipsis=… nodata=… checkmark=✓ textquoteleft=‘ textquoteright=’ slash=/
textquotedblleft=“ textquotedblright=” guillemotleft=« guillemotright=» ss=ß o=ø O=Ø l=ł L=Ł ae=æ AE=Æ oe=œ OE=Œ aa=å AA=Å i=ı j=ȷ
dh=ð DH=Ð th=þ TH=Þ dj=đ DJ=Đ`),
  ...Object.entries({ ',': '\u202f', thinspace: '\u202f', enspace: '\u2002', quad: '\u2003', qquad: '\u2003\u2003' }),
  ...[' ', '\n', '\t', ';', ':', 'space', 'nobreakspace'].map((name): [string, string] => [name, ' ']),
]);

/** Commands that only place or colour what is around them, with the arguments that go with them. */
export const LAYOUT =
  signatures(`phantom=m hphantom=m vphantom=m hspace=sm vspace=sm rule=omm cellcolor=om rowcolor=omoo color=om label=m fontseries=m
fontencoding=m SetRow=m setlength=mm renewcommand=mm strut= relax= protect= null= allowbreak= nobreak= leavevmode= noindent=
centering= raggedright= raggedleft= arraybackslash= hfill= hfil= boldmath= selectfont= normalfont= rmfamily= sffamily= mdseries=
upshape= tiny= scriptsize= footnotesize= small= normalsize= large= Large= xspace= bigstrut=o phn= phd= phs= -= /= != @= ttup= ttdown= ttpoint=m`);

/** Commands that print their last argument. */
export const WRAPPERS =
  signatures(`mbox=m hbox=m text=m textrm=m textsf=m textnormal=m textup=m textmd=m rlap=m llap=m smash=m colhead=m nocolhead=m makebox=oom
parbox=ooomm raisebox=moom rotatebox=omm UseTextSymbol=mm textcolor=omm ttstyle=mm`);

/** Wrappers whose argument may have several lines. */
export const STACKS = signatures('makecell=som thead=som shortstack=om');

export const FONT_COMMANDS = new Map(
  words(
    'textbf=bold textit=italic emph=italic textsl=italic textsc=smallcaps texttt=mono underline=underline uline=underline ul=underline sout=strike',
  ),
) as ReadonlyMap<string, FontStyle>;

const FONT_SWITCHES = new Map(
  words(
    'bfseries=bold bf=bold itshape=italic it=italic em=italic slshape=italic scshape=smallcaps sc=smallcaps ttfamily=mono tt=mono',
  ),
) as ReadonlyMap<string, FontStyle>;

/** The font that a node switches to. tablesgenerator.com writes `{\ul 7}`, where soul's `\ul{7}` takes an argument. */
export function fontSwitchOf(node: TexNode | undefined): FontStyle | undefined {
  if (node?.kind !== 'command') return undefined;
  return node.name === 'ul' && node.isSpaced ? 'underline' : FONT_SWITCHES.get(node.name);
}
