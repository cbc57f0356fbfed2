import type { MessageText } from "@varblind/wording";

export type Command = "select" | "score" | "apply" | "export" | "list" | "app";

/** Each type has a check in the core, a way to be typed as a flag, and a control on the page. */
export type OptionType =
  | ("boolean" | "integer" | "number" | "string" | "choice")
  | (
      | "name"
      | "names"
      | "someNames"
      | "groups"
      | "pivot"
      | "label"
      | "weights"
      | "classes"
      | "markers"
      | "markersByColumn"
      | "scales"
      | "bundles"
      | "costs"
    )
  | ("share" | "shares" | "sizes" | "part" | "partOption")
  | ("table" | "rows" | "shareOrRows" | "plugins" | "container" | "signal" | "onProgress" | "onWarning");

export interface Declaration {
  readonly type: OptionType;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly default?: string | number | boolean;
  /** The options that it excludes, and those that it needs, each with the message for a call that goes against that. */
  readonly conflicts?: Readonly<Record<string, MessageText>>;
  readonly needs?: Readonly<Record<string, MessageText>>;
  /** One line, and one for the flag that switches it off. With neither, it has no flag. */
  readonly help?: string;
  readonly helpOff?: string;
  /** What holds where it is not given, in words, if that is no `default`. */
  readonly usually?: string;
  /** What the help calls its value, where that does not follow from its type. */
  readonly value?: string;
  /** The flag's name, where that is not the option's in kebab case. */
  readonly flag?: string;
  /** By default `select` and `score`. */
  readonly commands?: readonly Command[];
  /** It goes to `readTable`, to `varblind/node` or to the command line itself, and not to the core. */
  readonly takenBy?: "reader" | "node" | "terminal";
  /** Without this, the page has no control for it. */
  readonly control?: Control;
}

/** Options that the help lists under one heading. */
export type Topic = Readonly<Record<string, Declaration>>;

export interface Control {
  /** By default "reading" for an option of `apply`, and else "more". */
  readonly section?: "reading" | "question" | "more" | "export";
  readonly label: string;
  /** By default the help, where there is something to type. */
  readonly hint?: MessageText;
  readonly placeholder?: string;
  /** Its value until the user gives another, where that is not the default. */
  readonly initial?: string;
  /** A menu: the words for each value. */
  readonly choices?: Readonly<Record<string, string>>;
}
