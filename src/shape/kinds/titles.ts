// What the title of a column, or the name of a row, suggests. It is only a hint: the values have to agree.

export type Hint =
  /** The title is that of a year or a date, and nothing else. */
  | 'year'
  /** It speaks of a time, but may head amounts too. */
  | 'time'
  /** It ends in a word such as id or code. */
  | 'code'
  /** It ends in rank or no., which are no amounts as long as they are whole. */
  | 'ordinal'
  /** It names another thing that is written in digits. */
  | 'name'
  /** It names a thing whose digits are parted by points. */
  | 'dotted'
  | 'p'
  | 'count'
  /** It names a quantity, so that 1850 under it is no year. */
  | 'amount';

const YEAR = '(?:year|jahr|ann[ée]e|año|ano|anno|jaar|år|rok|fy|yr)';
const P_WORD = `(?:[pq] ?val(?:ue|or|eur)?s?|p wert|valor (?:de )?p|valeur p|p ?adj(?:ust(?:ed)?)?|fdr|sig(?:nif|nificance|nifikanz)?)`;
const P_METHOD =
  'adj\\w*|raw|unc|(?:un)?corr?(?:ected)?|perm\\w*|holm|bonf\\w*|tukey|scheffe|fdr|bh|gg|hf|exact|wald|lrt|log ?rank|fisher|chi ?(?:sq\\w*|2)|t ?test|anova|wilcox\\w*|f(?: change)?|(?:for )?(?:trend|interaction|heterogeneity|difference)';
const COUNTED = 'obs(?:ervations?)?|clusters|groups|subjects|participants|patients|respondents|samples';

/** Each is tried on the title in lower case, with spaces for its dots, dashes and underscores. The first that fits wins. */
const HINTS: [Hint, RegExp][] = [
  ['p', new RegExp(`(?:^| )${P_WORD}(?: (?:${P_METHOD}|\\(.*|\\[.*))?$|^p ?val(?:ues?)? |^p ?[值値]$`)],
  // p for trend, p (Wald), jamovi's ptukey, and Joint test (p-value).
  ['p', new RegExp(`^p(?: \\(?|(?=\\w{4}))(?!f\\b)(?:${P_METHOD})\\b|[([]p ?val(?:ue)?s?[)\\]]$`)],
  // Pr(>|t|), P>|z|, Prob > F, Prob (F-statistic), and a lone p.
  ['p', /(?:^| )(?:pr?|prob) ?\(? ?[<>]|^prob(?: ?\(.*)?$|(?:^| )p(?: \(.*(?:tail|sid|seit|adj|corr).*\))?$/],
  [
    'count',
    new RegExp(
      `^(?:(?:valid |total )?n|n ?obs|(?:num |no |n )?(?:${COUNTED})|counts?|freq(?:uency)?|d ?f ?[12]?|dof|(?:num|den|residual|model) df|df (?:residuals?|model)|degrees of freedom|sample size|(?:number|num|no|#) of .+|# ?[a-z].*|n ?\\(.+\\)|anzahl|count .+|.+ (?:count|size|n|df))$`,
    ),
  ],
  ['amount', /\b(?:per|of (?:the )?(?:code|year)|for (?:the )?year|in (?:the )?year)\b|\/ ?[a-z]|[%$€£]/],
  // Accounts put amounts under these.
  ['time', /\b(?:this|last|next|prior|previous|current) year$/],
  [
    'year',
    new RegExp(`(?:^| )(?:${YEAR}|date|datum)$|^${YEAR} (?:of|founded|built|born|published|released|id|start|end)\\b`),
  ],
  ['code', /(?:^|[^a-z\d])(?:id|code|zip|fips)$/],
  ['ordinal', /(?:^|[^a-z\d])(?:rank|no)$|^(?:nr|#)$/],
  ['dotted', /(?:^| )(?:version|doi|ip|icd ?\d*|arxiv|section|chapter|clause|codes)$|^icd /],
  [
    'name',
    /(?:^| )(?:pmid|isbn|issn|(?:tele)?phone|tel|fax|port|seed|sku|ean|upc|plz|(?:post|zip)code|naics|sic|nr|serial|account|konto|(?:account|serial|order|invoice|phone|part|case) (?:number|#)|timestamp|ids)$|^id |^notes?$/,
  ],
  [
    'amount',
    /\b(?:total|sum|mean|median|price|cost|sales|revenue|income|profit|amount|salary|wage|weight|mass|score|population|length|height|distance|area|volume|elevation|calories)s?\b/,
  ],
  [
    'time',
    new RegExp(
      `year|\\b(?:${YEAR}|season|founded|born|birth|died|built|cohort|since|start|end|from|to|released|published|time|period)\\b`,
    ),
  ],
];

function simplified(title: string): string {
  return title
    .replace(/(?<=[a-z]{2})(?=[A-Z](?:[a-z]|D$))/g, ' ')
    .replace(/\\[a-zA-Z]+|\$(?=.*\$)|(?<=\$.*)\$|[{}*†‡ᵃᵇᶜᵈ¹²³:]/g, '')
    .replace(/[\s._‐–-]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function hintOf(title: string): Hint | undefined {
  if (title === '' || title.length > 80) return undefined;
  const words = simplified(title);
  const hint = HINTS.find(([, pattern]) => pattern.test(words))?.[0];
  // The end of a word, as in IncomeTaxCode, says less than a word of its own does.
  return (hint === 'code' || hint === 'ordinal') && /[a-z][A-Z][A-Za-z]+$/.test(title) ? 'name' : hint;
}

/** The bracket that a note such as "p-values in parentheses" gives to p-values. */
export function bracketOfP(note: string): string | undefined {
  const word = /(?:^|[^a-z])p ?values? (?:are )?(?:\w+ )?in (?:square )?(parenthes|bracket)/.exec(
    simplified(note),
  )?.[1];
  return word && (word === 'bracket' ? '[' : '(');
}

/** Degrees of freedom come in pairs, such as 2,57. */
export const namesFreedom = (title: string): boolean => /(?:^| )(?:d ?f|dof)s?\b|freedom/.test(simplified(title));

const FIT =
  /^(?:(?:adj(?:usted)?|pseudo|within) ?)?(?:r\^?2?|r ?sq(?:uared)?|aic|bic|rmse|deviance|log ?lik(?:elihood)?|f(?: stat(?:istic)?)?)(?: adj| within)?$/;

/** Whether the row tells how well a model fits, and so has no standard error to miss. */
export const namesFit = (name: string): boolean => name !== 'R' && FIT.test(simplified(name));

/** Whether the row describes a sample, as those of pandas' describe do. */
export const namesStatistic = (name: string): boolean => /^(?:mean|median|std?|sd|std dev\w*)\b/.test(simplified(name));

/** Whether the row is said to give "n (%)". */
export const namesTally = (name: string): boolean => /\b(?:n|no\.?|number|count) ?[(,] ?%/i.test(name);

const TOTAL = 'totale?s?|totaal|totalt|summe?|somme|suma|gesamt|insgesamt|razem|итого|всего|合計|合计';
const ONLY_TOTAL = new RegExp(`^(?:grand |sub ?|zwischen)?(?:${TOTAL})$|^all$`);
const LIKE_A_TOTAL = new RegExp(
  `${TOTAL}|\\b(?:all|both|overall|combined|net|gross|profit|balance|world|ensemble|alle|tous|todos)\\b|^[σ∑]$`,
);

const SUMMARY = new RegExp(
  `^(?:grand |sub ?)?(?:${TOTAL}) |(?<!\\b(?:of|in|to)) (?:sub ?)?total$|^(?:gross|net|operating) (?:profit|income|loss)|^(?:average|avg|mean|median)$`,
);

/** Whether the row is said to be worked out from others, as Total assets, Net income and Average are. */
export const namesSummary = (name: string): boolean => SUMMARY.test(simplified(name.slice(0, 80)));

/** How surely a row's name says that it is a total. */
export function totalHintOf(name: string): 'sure' | 'likely' | undefined {
  const words = simplified(name.slice(0, 80));
  return ONLY_TOTAL.test(words) ? 'sure' : LIKE_A_TOTAL.test(words) ? 'likely' : undefined;
}
