const pairs = (table: string): [string, string][] =>
  table.split(/\s+/).map((entry) => [entry.slice(0, 1), entry.slice(1)]);

/** Characters that text fonts lack, with the maths that prints them in every engine. Of equals, the first is read back. */
export const MATH_SYMBOLS: ReadonlyMap<string, string> = new Map(
  pairs(String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa
λ\lambda μ\mu ν\nu ξ\xi π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ∆\Delta οo −- ≤\le ≥\ge ≠\ne ≈\approx
≡\equiv ∼\sim ≃\simeq ≅\cong ∝\propto ≪\ll ≫\gg ∓\mp ∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int √\surd ∈\in ∉\notin ∋\ni
⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists ∧\wedge ∨\vee ⊕\oplus ⊖\ominus ⊗\otimes
⊙\odot ⊥\perp ⊤\top ∥\parallel ∣\mid ∠\angle ⋅\cdot ∙\bullet ∗\ast ∘\circ ⋆\star ⋯\cdots ⋮\vdots ↔\leftrightarrow
↕\updownarrow ↗\nearrow ↘\searrow ↙\swarrow ↖\nwarrow ↦\mapsto ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ⇑\Uparrow
⇓\Downarrow ⟶\longrightarrow ⟵\longleftarrow ⇌\rightleftharpoons ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ℓ\ell
ℏ\hbar ℵ\aleph ℜ\Re ℑ\Im ℘\wp ♠\spadesuit ♣\clubsuit ♡\heartsuit ♢\diamondsuit ♭\flat ♯\sharp ○\bigcirc ◯\bigcirc
△\bigtriangleup ▽\bigtriangledown ≺\prec ≻\succ ☉\odot ⌀\emptyset ′{}' ″{}'' ‴{}''' ≲\lesssim ≳\gtrsim ⩽\leqslant
⩾\geqslant ∴\therefore □\square ☐\square ☒\boxtimes ◦\circ ←\leftarrow ↑\uparrow →\rightarrow ↓\downarrow ℝ\mathbb{R} ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℂ\mathbb{C}`),
);

/** Characters that text fonts have, with their names inside a formula. */
export const TEXT_SYMBOLS_IN_MATH: ReadonlyMap<string, string> = new Map(
  pairs(String.raw`±\pm ×\times ÷\div ·\cdot ¬\neg †\dagger ‡\ddagger …\ldots µ\mu`),
);

/** Numbers in the Zapf Dingbats font, for pifont's \ding. */
export const DINGBATS: ReadonlyMap<string, string> = new Map(
  pairs(
    '✓51 ✔52 ✕53 ✖54 ✗55 ✘56 ★72 ☆73 ●108 ■110 ▲115 ▼116 ◆117 ♦169 ♥170 ➔212 ①172 ②173 ③174 ④175 ⑤176 ✅52 ❌56 ❎56',
  ),
);

/** Combining accents, with LaTeX's commands for them. */
export const ACCENTS: ReadonlyMap<string, string> = new Map(
  pairs(
    '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328k \u0331b',
  ),
);

export const SUPERSCRIPTS: ReadonlyMap<string, string> = new Map(
  pairs(
    '⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻− ⁼= ⁽( ⁾) ᵃa ᵇb ᶜc ᵈd ᵉe ᶠf ᵍg ʰh ⁱi ʲj ᵏk ˡl ᵐm ⁿn ᵒo ᵖp ʳr ˢs ᵗt ᵘu ᵛv ʷw ˣx ʸy ᶻz ᵀT',
  ),
);

export const SUBSCRIPTS: ReadonlyMap<string, string> = new Map(
  pairs('₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋− ₌= ₍( ₎) ₐa ₑe ₕh ᵢi ⱼj ₖk ₗl ₘm ₙn ₒo ₚp ᵣr ₛs ₜt ᵤu ᵥv ₓx'),
);
