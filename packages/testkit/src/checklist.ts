import { messageOf, plural, VarblindError } from "@varblind/wording";

/** Checks by name. Each gives what is wrong, or nothing. */
type Checklist = Readonly<Record<string, () => Promise<string | undefined | false>>>;

/** Runs every check, and throws one error that names those that fail. A fault that several find is listed once. */
export async function runChecklist(subject: string, checks: Checklist): Promise<void> {
  const failures = new Map<string, string>();
  for (const [name, check] of Object.entries(checks)) {
    const fault = await check().catch((error: unknown) => `it threw: ${messageOf(error)}`);
    if (fault && !failures.has(fault)) failures.set(fault, `- ${name}: ${fault}`);
  }
  if (failures.size === 0) return;
  throw new VarblindError(
    "bad-plugin",
    `${subject} fails ${plural(failures.size, "check")}:\n${[...failures.values()].join("\n")}`,
  );
}

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>, tolerance = 0): boolean {
  return (
    a.length === b.length &&
    Array.from(a).every((value, at) => Math.abs(value - b[at]) <= tolerance * (1 + Math.abs(value)))
  );
}
