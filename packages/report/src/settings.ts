import type { Result, Setting } from "@varblind/core";
import { settingName } from "@varblind/summary";
import { commandLine } from "@varblind/wording";
import { html, type Markup, table } from "./html.ts";

const LONGEST_VALUE = 2000;

/** The settings, and the command or the call that gives this result again. */
export function settingsSection({ settings, stats }: Result): Markup {
  const rows = Object.entries(settings).map(([name, value]) => [name, cut(describe(name, value))]);
  const call = `await ${settings.keep ? "score" : "select"}(data, ${cut(JSON.stringify(settings))});`;
  const command = stats.command ? commandLine(stats.command) : call;
  const again = html`<p>To get this result again:</p><pre><code>${command}</code></pre>`;
  return html`<section><h2>Settings</h2>${table([], rows)}${again}</section>`;
}

function describe(name: string, value: unknown): string {
  if (["rule", "blinder", "search"].includes(name)) return settingName(value as Setting);
  if (Array.isArray(value)) return value.join(", ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function cut(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
