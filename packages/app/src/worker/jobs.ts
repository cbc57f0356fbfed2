import {
  type Catalogue,
  catalogueOf,
  type Options,
  type Progress,
  type Registry,
  resolveResources,
  type Table,
} from "@varblind/core";
import { type Preview, previewData, type Remark } from "@varblind/dataset";
import { Inputs, libraryOptions, parseFlags, readOptionsOf } from "@varblind/flags";
import { openQuestion } from "@varblind/run";
import { environment } from "@varblind/varblind/own-inversify";
import { run } from "@varblind/varblind/run";
import { columnFlags, flagsOf, type GivenFlag, pathOf } from "../form/command.ts";
import { MODEL, READING_FIELDS } from "../form/fields.ts";
import { type Form, fieldsFor, PLACES, shapesPreview } from "../form/form.ts";
import { type Answer, answerOf, outputNames } from "./answer.ts";
import { filesOf, readTable } from "./dropped-files.ts";
import { type Fault, faultOf } from "./faults.ts";
import { SecondWorker } from "./second-worker.ts";

/** What the page shows of a file. With a fault, it is as much as could be made out. */
export interface FileView {
  readonly preview?: Omit<Preview, "checkValues">;
  readonly valueWarnings?: readonly Remark[];
  readonly fault?: Fault;
}

export const registry: Registry = resolveResources(environment, {});
export const catalogue: Catalogue = catalogueOf(registry);

/** The table that was read last, since most changes of the form leave it as it is. */
let held: { key: string; table: Promise<Table>; reading: AbortController } | undefined;
let running: AbortController | undefined;

function tableFor({ data, values }: Form): Promise<Table> {
  const options = readOptionsOf(parseFlags(flagsOf(READING_FIELDS, values)));
  const key = JSON.stringify([data.name, data.size, data.lastModified, options]);
  if (held?.key !== key) {
    held?.reading.abort();
    const reading = new AbortController();
    held = { key, reading, table: readTable(data, { ...options, signal: reading.signal }) };
  }
  return held.table;
}

/** The data and the options that the command line would pass to the library for these flags. */
async function open(
  form: Form,
  given: readonly GivenFlag[],
  signal = new AbortController().signal,
): Promise<{ table: Table; options: Options; inputs: Inputs }> {
  const table = await tableFor(form);
  const flags = parseFlags(given);
  const inputs = new Inputs(flags, filesOf(form), signal);
  return { table, options: await libraryOptions(flags, table, inputs, registry), inputs };
}

async function previewWith(form: Form, given: readonly GivenFlag[]): Promise<Preview> {
  const { table, options } = await open(form, given);
  return previewData(table, (await openQuestion("select", options, environment)).options);
}

/** The flags that decide which columns take part, unless the user switches them. */
function previewFlags({ values }: Form): GivenFlag[] {
  const fields = fieldsFor(values, catalogue).filter((field) => shapesPreview(field, values));
  return flagsOf(fields, values);
}

/** What is wrong with a file by itself, whatever it is used for. `rule` is the one that reads it, if it is a model. */
export async function check(file: File, rule?: string): Promise<Fault | undefined> {
  const values = rule ? { "--rule": rule, [MODEL.id]: file } : {};
  try {
    if (!rule) return void (await readTable(file, {}));
    const flags = parseFlags([["--rule", `${rule}:from=${pathOf(file)}`]]);
    const inputs = new Inputs(flags, filesOf({ data: file, values }), new AbortController().signal);
    const options = await libraryOptions(flags, { rows: 0, columns: [], warnings: [] }, inputs, registry);
    return void (await openQuestion("select", options, environment));
  } catch (error) {
    return faultOf(error, PLACES.file, [], values);
  }
}

export async function view(form: Form): Promise<FileView> {
  const { values, switched } = form;
  const shown = ({ rows, columns, warnings }: Preview): FileView["preview"] => ({ rows, columns, warnings });
  let preview: Preview | undefined;
  try {
    const given = previewFlags(form);
    preview = await previewWith(form, given);
    const valueWarnings = preview.checkValues(parseFlags([...given, ...columnFlags(preview.columns, switched)]));
    return { preview: shown(preview), valueWarnings };
  } catch (error) {
    const fault = faultOf(error, PLACES.columns, fieldsFor(values, catalogue), values);
    try {
      // A wrong label or model is no reason to hide the table.
      return { preview: shown(preview ?? (await previewWith(form, flagsOf(READING_FIELDS, values)))), fault };
    } catch (unreadable) {
      return { fault: faultOf(unreadable, PLACES.file, READING_FIELDS, values) };
    }
  }
}

/** `script` is the worker's own, from which a second one can start. */
export async function find(
  form: Form,
  script: Blob,
  onProgress: (progress: Progress) => void,
): Promise<Answer | Fault> {
  stop();
  running = new AbortController();
  const { signal } = running;
  const fields = fieldsFor(form.values, catalogue);
  const executor = new SecondWorker(script);
  try {
    const { columns } = await previewWith(form, previewFlags(form));
    const asked = [...columnFlags(columns, form.switched), ...flagsOf(fields, form.values)];
    const names = outputNames(form.data);
    const { size, target, forGroup } = parseFlags(asked);
    const hasOneGoal = !forGroup && [size ?? target ?? []].flat().length === 1;
    const given = [...asked, ["--report", names.report], ...(hasOneGoal ? [["--save", names.model]] : [])];
    const { table, options, inputs } = await open(form, given, signal);
    const found = await run("select", table, { ...options, signal, onProgress }, environment, executor);
    const file = pathOf(form.data);
    return answerOf(inputs.complete(found, file, ["select", file, ...given.flat()]), names, form.pickedSizes);
  } catch (error) {
    return faultOf(error, PLACES.run, fields, form.values);
  } finally {
    executor.close();
  }
}

/** Makes `find` give the best so far. */
export function stop(): void {
  running?.abort();
}
