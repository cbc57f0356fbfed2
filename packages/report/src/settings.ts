import type { Result, Setting } from "@varblind/core";
import { DECLARATIONS } from "@varblind/options";
import { settingName } from "@varblind/summary";
import { commandLine, targetPercent } from "@varblind/wording";
import { folded, html, type Markup, table } from "./html.ts";

const LONGEST_VALUE = 2000;

/** The settings, and the command or the call that gives this result again. */
export function settingsSection({ settings, stats }: Result): Markup {
  const rows = Object.entries(settings).map(([name, value]) => [labelOf(name), cut(describe(name, value))]);
  const call = `await ${settings.keep ? "score" : "select"}(data, ${cut(JSON.stringify(settings))});`;
  const command = stats.command ? commandLine(stats.command) : call;
  const again = html`<div class="again"><p>To get this result again:</p><pre><code>${command}</code></pre></div>`;
  return html`<section class="settings">${folded("Settings", table([], rows))}${again}</section>`;
}

function labelOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return DECLARATIONS.get(name)?.control?.label ?? words[0].toUpperCase() + words.slice(1);
}

function describe(name: string, value: unknown): string {
  if (["rule", "blinder", "search"].includes(name)) return settingName(value as Setting);
  if (typeof value === "boolean") return value ? "yes" : "no";
  const { type, control } = DECLARATIONS.get(name) ?? {};
  if (type === "shares" || type === "share") return [value as number].flat().map(targetPercent).join(", ");
  if (typeof value === "string") return control?.choices?.[value] ?? value;
  if (Array.isArray(value)) return value.join(", ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function cut(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
