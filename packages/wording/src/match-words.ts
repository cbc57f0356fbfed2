const MATCH_WORDS = {
  rule: {
    rowsDo: "keep their group",
    rowDoes: "keeps its group",
    aRowIsTo: "keep its group",
    rowsDid: "kept their group",
    rowsFail: "lose their group",
    heading: "Same group",
  },
  labels: {
    rowsDo: "get their label",
    rowDoes: "gets its label",
    aRowIsTo: "get its label",
    rowsDid: "got their label",
    rowsFail: "lose their label",
    heading: "Right label",
  },
} as const;

export type MatchWords = (typeof MATCH_WORDS)[keyof typeof MATCH_WORDS];

/** How to say that rows match. The results of early releases have no `against`. */
export function matchWords({ against = "rule" }: { readonly against?: keyof typeof MATCH_WORDS }): MatchWords {
  return MATCH_WORDS[against];
}
