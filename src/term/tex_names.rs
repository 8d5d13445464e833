//! What TeX calls the characters outside ASCII, for writing LaTeX and for reading it.

#[rustfmt::skip]
const MATH: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"), ('ι', "iota"), ('κ', "kappa"),
    ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ϖ', "varpi"),
    ('ρ', "rho"), ('ϱ', "varrho"), ('σ', "sigma"), ('ς', "varsigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "varphi"), ('ϕ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),

    ('≐', "doteq"), ('≪', "ll"), ('↦', "mapsto"), ('→', "rightarrow"), ('←', "leftarrow"),
    ('⇢', "rightarrow"), ('⇒', "Rightarrow"), ('⟹', "Longrightarrow"), ('⇔', "Leftrightarrow"),
    ('↔', "leftrightarrow"), ('∅', "emptyset"), ('⊥', "bot"), ('⊤', "top"), ('⟨', "langle"),
    ('⟩', "rangle"), ('▸', "triangleright"), ('…', "ldots"), ('≠', "neq"), ('≡', "equiv"),
    ('≈', "approx"), ('≃', "simeq"), ('≅', "cong"), ('≤', "leq"), ('≥', "geq"), ('∈', "in"),
    ('∉', "notin"), ('∪', "cup"), ('∩', "cap"), ('⊎', "uplus"), ('⊆', "subseteq"),
    ('⊃', "supset"), ('∘', "circ"), ('×', "times"), ('·', "cdot"), ('↑', "uparrow"),
    ('⋈', "bowtie"), ('└', "hookrightarrow"), ('∀', "forall"), ('∃', "exists"), ('∧', "wedge"),
    ('∨', "vee"), ('¬', "neg"), ('∞', "infty"), ('⊕', "oplus"), ('⊖', "ominus"), ('⊗', "otimes"),
    ('⊙', "odot"), ('⊔', "sqcup"), ('⊓', "sqcap"), ('•', "bullet"), ('⋆', "star"), ('⋄', "diamond"),
    ('∥', "parallel"), ('⊢', "vdash"), ('⋮', "vdots"),
];

/// Letters of text mode that are no letter with an accent.
#[rustfmt::skip]
pub(crate) const LETTERS: &[(char, &str)] = &[
    ('ß', "ss"), ('ø', "o"), ('Ø', "O"), ('ł', "l"), ('Ł', "L"), ('æ', "ae"), ('Æ', "AE"),
    ('œ', "oe"), ('Œ', "OE"), ('ı', "i"), ('§', "S"), ('¶', "P"), ('£', "pounds"), ('†', "dag"),
    ('‡', "ddag"), ('¡', "textexclamdown"), ('¿', "textquestiondown"), ('°', "textdegree"),
    ('©', "textcopyright"), ('€', "texteuro"),
];

/// Those that only the font encoding T1 has.
#[rustfmt::skip]
pub(crate) const T1_LETTERS: &[(char, &str)] = &[
    ('«', "guillemotleft"), ('»', "guillemotright"), ('„', "quotedblbase"), ('‚', "quotesinglbase"),
    ('ð', "dh"), ('Ð', "DH"), ('đ', "dj"), ('Đ', "DJ"), ('þ', "th"), ('Þ', "TH"), ('ŋ', "ng"),
    ('Ŋ', "NG"),
];

/// Each combining accent with the command that sets it in text mode.
#[rustfmt::skip]
pub(crate) const ACCENTS: &[(char, &str)] = &[
    ('\u{300}', "`"), ('\u{301}', "'"), ('\u{302}', "^"), ('\u{303}', "~"), ('\u{304}', "="),
    ('\u{306}', "u"), ('\u{307}', "."), ('\u{308}', "\""), ('\u{30A}', "r"), ('\u{30B}', "H"),
    ('\u{30C}', "v"), ('\u{327}', "c"), ('\u{328}', "k"), ('\u{323}', "d"), ('\u{331}', "b"),
];

/// Greek letters that look like Latin ones, and so have no command.
#[rustfmt::skip]
pub(crate) const LOOKALIKES: &[(char, &str)] = &[
    ('ο', "o"), ('Α', "A"), ('Β', "B"), ('Ε', "E"), ('Ζ', "Z"), ('Η', "H"), ('Ι', "I"), ('Κ', "K"),
    ('Μ', "M"), ('Ν', "N"), ('Ο', "O"), ('Ρ', "P"), ('Τ', "T"), ('Χ', "X"),
];

pub(crate) fn name_in(table: &[(char, &'static str)], c: char) -> Option<&'static str> {
    table.iter().find(|entry| entry.0 == c).map(|entry| entry.1)
}

pub(crate) fn character_in(table: &[(char, &str)], name: &str) -> Option<char> {
    table.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
}

/// The math command for a sign or a Greek letter, without its backslash.
pub(crate) fn command(c: char) -> Option<&'static str> {
    name_in(MATH, c)
}

/// The sign or Greek letter that a math command sets.
pub(crate) fn character(command: &str) -> Option<char> {
    character_in(MATH, command)
}
