/**
 * What the core itself spends beside a scorer, in nanoseconds. Budgets count this work, so a change to any number here
 * can change an unproved answer.
 */
export const WORK = {
  forRequest: 8000,
  /** In a request for moves: for each that is tried, for each variable of the problem, and for each row with a weight. */
  forMove: 120,
  forVariable: 25,
  forWeight: 20,
  /** To look an answer up in the memo. */
  toRecall: 4000,
  /** To offer one move to the archive, and for each member of its base. */
  toOffer: 800,
  toOfferMember: 20,
  /** A smooth count, as a share of the estimate for a plain one on all rows; and its slopes, for each cell of the data. */
  ofSmooth: 0.7,
  forSlopeOfCell: 0.25,
} as const;
