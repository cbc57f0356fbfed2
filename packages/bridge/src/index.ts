import { loadModel } from "@varblind/core";
import { readModel } from "@varblind/flags";
import { isNote, VarblindError, type Warning } from "@varblind/wording";
import { analyse } from "./analyse.ts";
import { apply } from "./apply.ts";
import { flagsOf } from "./call-inputs.ts";
import { Client } from "./client.ts";
import type { Host } from "./host.ts";
import type { Call, Language, Outcome } from "./protocol.ts";
import { messageIn } from "./spelling.ts";
import { checkTableSize, wireTableIn } from "./tables.ts";

/** Serves one call of the client on standard input and output. */
export async function serve(host: Host): Promise<void> {
  const client = new Client();
  const warnings: Warning[] = [];
  let language: Language = "python";
  let outcome: Outcome;
  try {
    const call = await client.call((asked) => {
      language = asked.language;
      for (const value of [...Object.values(asked), ...Object.values(asked.options ?? {})]) {
        const table = wireTableIn(value);
        if (table) checkTableSize(table);
      }
    });
    const value = await answer(call, client, host, warnings);
    const notices = warnings.map((one) => ({
      code: one.code,
      message: messageIn(language, one),
      isNote: isNote(one.code),
    }));
    outcome = { type: "done", value, warnings: notices };
  } catch (error) {
    const trace = `This is a bug in varblind. Please report it, with the call and this trace:\n${(error as Error)?.stack}`;
    const isKnown = error instanceof VarblindError;
    outcome = {
      type: "error",
      code: isKnown ? error.code : "bug",
      message: isKnown ? messageIn(language, error) : trace,
    };
  }
  await client.finish(outcome);
}

async function answer(call: Call, client: Client, host: Host, warnings: Warning[]): Promise<unknown> {
  switch (call.type) {
    case "select":
    case "score":
      return analyse(call, client, host, warnings);
    case "apply":
      return apply(call, client, host, warnings);
    case "load":
      return JSON.stringify(await readModel(call.path, host.files));
    case "save":
      return host.write("model", call.path, `${call.saved}\n`);
    case "export":
      return host.writeExport(loadModel(call.saved), call.path, flagsOf(call.options), client.signal);
    case "report": {
      const html = (await import("@varblind/report")).renderReport(JSON.parse(call.result));
      return call.path === undefined ? html : host.write("report", call.path, html);
    }
  }
}
