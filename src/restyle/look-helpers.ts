// The macros that are the same in every look. A look defines those that it or its tables use.

import { internal, letInternal, RULE_COLOR, saveInternal } from '../emit/latex/internals.js';
import { writeLength } from '../emit/latex/lengths.js';
import { COLUMN_SEP } from '../theme/rule-commands.js';

const STRUT = internal('@arstrutbox');
const ROW_COLOR = internal('CT@row@color');
const SIZE = internal('f@size');

export const HELPERS: ReadonlyMap<string, string[]> = new Map([
  ['TTusualsep', [`\\providecommand\\TTusualsep{${writeLength(COLUMN_SEP)}}`]],
  ['TTalign', ['\\def\\TTalign{\\multicolumn1}']],
  ['TTspan', ['\\def\\TTspan{\\multicolumn}']],
  ['TTinside', [`\\protected\\def\\TTinside{${saveInternal('@thirdofthree', '\\multicolumn')}}`]],
  ['TTmath', ['\\def\\TTmath{\\ensuremath}']],
  ['TTbelow', ['\\protected\\def\\TTbelow{\\def\\TTrows}% its text stands in the last of these rows']],
  ['TTleft', ['\\def\\TTleft{\\raggedright\\arraybackslash}']],
  ['TTcenter', ['\\def\\TTcenter{\\centering\\arraybackslash}']],
  ['TTright', ['\\def\\TTright{\\raggedleft\\arraybackslash}']],
  [
    'TTinkonce',
    [
      `\\def\\TTnextrule{\\TTink\\global${letInternal(RULE_COLOR, '\\TTrulecolor')}}`,
      `\\def\\TTinkonce{\\global${letInternal(RULE_COLOR, '\\TTnextrule')}}% the next rule alone has the colour \\TTink`,
    ],
  ],
  [
    'TTshrink',
    [
      `\\def\\TTshrink{\\sbox0{\\TTsize\\xdef\\TTnewsize{${SIZE}}}`,
      `  \\ifdim\\TTnewsize pt<${SIZE} pt\\TTsize\\fi}% takes \\TTsize, if that is smaller`,
    ],
  ],
  [
    'TTgrow',
    [
      `\\def\\TTgrow{\\sbox0{\\TTbase\\xdef\\TTnewsize{${SIZE}}}`,
      `  \\ifdim\\TTnewsize pt>${SIZE} pt\\else\\TTsize\\fi}% takes \\TTsize, unless the table is set smaller than \\TTbase`,
    ],
  ],
  ['TTinstead', ['\\def\\TTinstead{\\noalign\\bgroup\\afterassignment\\egroup\\let\\TTunused}']],
  [
    'TTsmaller',
    [
      `\\def\\TTtry{\\ifx\\TToldsize\\TTnowsize\\TTshrink\\edef\\TTnowsize{${SIZE}}\\fi}`,
      `\\def\\TTsmaller{\\edef\\TToldsize{${SIZE}}\\let\\TTnowsize\\TToldsize`,
      '  \\def\\TTsize{\\small}\\TTtry\\def\\TTsize{\\footnotesize}\\TTtry\\def\\TTsize{\\scriptsize}\\TTtry}',
    ],
  ],
  ['TTcentered', ['\\def\\TTcentered{\\noindent\\hspace*{\\fill}\\aftergroup\\hfill\\aftergroup\\null}']],
  ['TTapart', ['\\def\\TTapart{\\gdef\\TTadjust{}}']],
  ['TTsep', ['\\def\\TTsep{\\setlength\\tabcolsep}']],
  ['TTcompact', ['\\def\\TTcompact{\\def\\arraystretch{1}\\setlength\\extrarowheight{0pt}\\def\\TTpadded{0}}']],
  ['TTcolumns', ['\\def\\TTcolumns{\\def\\TTcount}']],
  ['TTcount', ['\\def\\TTcount{1}']],
  ['TTinhead', ['\\gdef\\TTinhead{0}']],
  ['TTupper', ['\\protected\\def\\TTupper{\\MakeUppercase}']],
  ['TTlower', ['\\protected\\def\\TTlower{\\MakeLowercase}']],
  ['TTpadded', ['\\def\\TTpadded{1}']],
  [
    'TTpad',
    [
      `\\expandafter\\def${internal('@arstrut')}{\\copy${STRUT}}% each row sets the size of its strut`,
      `\\def\\TTpad{\\ht${STRUT}\\dimexpr\\arraystretch\\dimexpr\\ht\\strutbox+\\extrarowheight\\relax+\\TTover*\\TTpadded\\relax`,
      `  \\dp${STRUT}\\dimexpr\\arraystretch\\dp\\strutbox+\\TTunder*\\TTpadded\\relax}`,
    ],
  ],
  [
    'TTground',
    [
      `\\def\\TTground{\\begingroup\\expandafter\\ifx${ROW_COLOR}\\relax\\kern\\dimen0 \\else`,
      `  ${letInternal('CT@color', '\\color')}${ROW_COLOR}\\vrule width\\dimen0 \\fi\\endgroup}% \\dimen0 of the row's fill`,
    ],
  ],
  [
    'TTsparecaption',
    [
      `\\def\\TTsparecaption{\\edef\\TTfamily{${internal('f@family')}}${saveInternal('fnum@table', '\\TTnumber')}`,
      `  \\expandafter\\def${internal('fnum@table')}{\\normalcolor\\fontencoding\\encodingdefault\\fontfamily{\\TTfamily}\\selectfont\\TTnumber}}`,
    ],
  ],
  [
    'TTbands',
    [
      '\\def\\TToverhang{\\tabcolsep}\\def\\TTband{\\def\\TTunused}',
      '\\def\\TTbands{\\def\\TToverhang{0pt}\\let\\TTband\\relax}% a strip behind each row fills the gaps between its cells',
      `\\def\\TTstrip{\\hrule height\\ht${STRUT} depth\\dp${STRUT}`,
      `  \\nobreak\\kern-\\ht${STRUT}\\kern-\\dp${STRUT}}`,
    ],
  ],
  [
    'TTjoint',
    [
      '\\protected\\def\\TTjoint{\\afterassignment\\TTpaintjoint\\def\\TTgap}% fills what stands between two columns',
      `\\def\\TTpaintjoint{\\expandafter\\ifx${ROW_COLOR}\\relax\\else\\sbox2{\\TTgap}`,
      `  {${letInternal('CT@color', '\\color')}${ROW_COLOR}\\vrule width\\wd2}\\kern-\\wd2\\fi\\TTgap}`,
      `\\protected\\def\\TTabut{\\gdef\\TTadjust{${internal('@tempdimb')}0pt\\gdef\\TTadjust{}}}`,
      `\\def\\TTjoined{\\gdef\\TTadjust{}\\expandafter\\ifx${ROW_COLOR}\\relax\\else`,
      `  ${internal('g@addto@macro\\expandafter')}${ROW_COLOR}{\\TTadjust}\\fi}`,
    ],
  ],
  [
    'TTcover',
    [
      `\\def\\TTagain{\\hfill\\TTpaint}% a fill allows for one \\hfill in its cell, and \\makecell brings two more`,
      `\\def\\TTcover{${saveInternal('CT@@do@color', '\\TTpaint')}`,
      `  \\expandafter\\def${internal('CT@@do@color')}{\\TTpaint\\hbadness10000`,
      ...[2, 3].map(
        (fills) =>
          `  \\setbox2\\hbox spread999pt{\\unhcopy0\\hskip0pt plus-${fills}fill}` +
          `\\ifnum\\badness>0 ${'\\TTagain'.repeat(fills - 1)}\\hskip0pt plus-${fills - 1}fill\\relax\\fi`,
      ),
      '  }}',
    ],
  ],
  [
    'TTnatural',
    [
      `\\def\\TTnatural{\\expandafter\\def${internal('tabular*')}{\\afterassignment\\tabular\\def\\TTwidth}`,
      `  ${letInternal('tabular@hook', '\\empty')}\\expandafter\\def${internal('array@default')}{c}}% no stretched gaps`,
    ],
  ],
  [
    'TTunbold',
    [
      '\\let\\TTheadfont\\relax',
      '\\def\\TTunbold{\\def\\TTheadfont{\\let\\textbf\\textmd\\let\\bfseries\\mdseries\\let\\bf\\mdseries}}% titles take the weight of the theme',
    ],
  ],
  [
    'TTunruled',
    [
      `\\def\\TTunruled{${['array@row@pre', 'array@row@pst'].map((name) => letInternal(name, '\\empty')).join('')}`,
      `  ${['tableft@skip', 'tabright@skip'].map((name) => `\\expandafter\\def${internal(name)}{0pt}`).join('')}}% REVTeX's own rules`,
    ],
  ],
  [
    'TTinput',
    [
      `\\def\\TTinput{\\expandafter\\let\\expandafter\\input${internal('@@input')}}% so that a file of rows may open with a rule`,
    ],
  ],
]);
