/** What is known of one form that a rule or a blinder may declare. Its fast path is in `fast-paths`. */
export interface Form<Declared> {
  /** What a declaration "must hold", where it does not. */
  fault(declared: Declared, columns: number, groups: number): string | undefined;
}

export interface BlinderForm<Declared> extends Form<Declared> {
  /** Each guess is a constant plus a weighted sum of the kept columns. */
  readonly isAffine?: boolean;
  /** It guesses by least squares, which errs on new rows once the kept columns are near the rows in number. */
  readonly isLeastSquares?: boolean;
  /** It does not pull a rare group towards the common ones. */
  readonly keepsRareGroups?: boolean;
}
