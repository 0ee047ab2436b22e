// What the tests need besides npm packages, and the Debian packages that hold it.
import { spawnSync } from 'node:child_process';

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: 'ignore' }).status === 0;
const texFile = (file) => () => succeeds('kpsewhich', file);
const pythonModule = (name) => () => succeeds(SYSTEM_PYTHON, '-c', `import ${name}`);

/** Debian's modules belong to this one, whatever python3 is first on the PATH. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

const TOOLS = {
  tex: {
    'texlive-latex-extra': texFile('ctable.sty'),
    'texlive-science': texFile('siunitx.sty'),
    'texlive-fonts-recommended': texFile('pzdr.tfm'),
    'texlive-plain-generic': texFile('ulem.sty'),
    'texlive-publishers': texFile('revtex4-2.cls'),
    'texlive-lang-german': texFile('ngerman.ldf'),
    'texlive-lang-french': texFile('french.ldf'),
    'texlive-lang-european': texFile('turkish.ldf'),
    'texlive-lang-czechslovak': texFile('czech.ldf'),
    'texlive-lang-cyrillic': texFile('russianb.ldf'),
    'texlive-luatex': texFile('luaotfload.sty'),
    'texlive-xetex': () => succeeds('xelatex', '--version'),
    lmodern: texFile('lmodern.sty'),
    'cm-super-minimal': texFile('sfrm1000.pfb'),
    'fonts-dejavu-core': () => succeeds('fc-list', '-q', 'DejaVu Serif'),
    'poppler-utils': () => succeeds('pdftotext', '-v'),
  },
  perl: { 'liblatex-table-perl': () => succeeds('perl', '-MLaTeX::Table', '-e', '1') },
  python: {
    'python3-pandas': pythonModule('pandas'),
    'python3-jinja2': pythonModule('jinja2'),
    'python3-astropy': pythonModule('astropy'),
  },
  pandoc: { pandoc: () => succeeds('pandoc', '--version') },
  workflow: {
    latexmk: () => succeeds('latexmk', '--version'),
    make: () => succeeds('make', '--version'),
    'r-base-core': () => succeeds('Rscript', '--version'),
  },
  cells: {
    'r-cran-rmarkdown': () => succeeds('Rscript', '-e', 'stopifnot(nzchar(system.file(package = "rmarkdown")))'),
    'python3-nbclient': pythonModule('nbclient'),
    'python3-ipykernel': pythonModule('ipykernel'),
    'python3-yaml': pythonModule('yaml'),
  },
  browser: { chromium: () => succeeds('chromium', '--version') },
};

/** For each group of tools, the Debian packages that are missing. */
export function findMissing() {
  const missingIn = (group) => Object.keys(group).filter((name) => !group[name]());
  return Object.fromEntries(Object.entries(TOOLS).map(([name, group]) => [name, missingIn(group)]));
}
