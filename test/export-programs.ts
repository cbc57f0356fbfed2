// Runs exported files in the real programs. Rows are records, with null for a gap.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { address } from "../packages/export/src/workbook/xlsx.ts";

/** A program that is named in the environment must be there, so that its tests fail and are not skipped. */
function find(variable, name, title) {
  const path =
    process.env[variable] ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, name))
      .find(existsSync);
  if (!path)
    process.stderr.write(
      `Skipped the exports' tests in ${title}: there is no ${name} on the PATH, or in ${variable}.\n`,
    );
  return path;
}

export const SOFFICE = find("SOFFICE", "soffice", "LibreOffice");
export const SQLITE = find("SQLITE", "sqlite3", "SQLite");
/** The folder with the socket of a server that the tests may write to. test/with-postgres.sh starts one. */
export const POSTGRES = process.env.TEST_POSTGRES;
if (!POSTGRES)
  process.stderr.write("Skipped the exports' tests in PostgreSQL: run them through test/with-postgres.sh.\n");

function run(command, args, input) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${command} failed: ${error ?? stderr}`);
  return stdout;
}

const quoted = (text, mark) => mark + text.replaceAll(mark, mark + mark) + mark;

/** A table with the rows' positions in a column "position". */
function tableOf(rows, name, truthType) {
  const names = Object.keys(rows[0]);
  const isText = names.map((column) => rows.some((row) => typeof row[column] === "string"));
  const typeOf = (column, at) =>
    isText[at] ? "TEXT" : rows.some((row) => typeof row[column] === "boolean") ? truthType : "DOUBLE PRECISION";
  const columns = names.map((column, at) => `${quoted(column, '"')} ${typeOf(column, at)}`);
  const cell = (value, at) => (value === null ? "NULL" : isText[at] ? quoted(String(value), "'") : String(value));
  const inserts = rows.map(
    (row, position) =>
      `INSERT INTO ${quoted(name, '"')} VALUES (${position}, ${names.map((column, at) => cell(row[column], at))});`,
  );
  return `BEGIN;\nCREATE TEMPORARY TABLE ${quoted(name, '"')} (position INTEGER, ${columns});\n${inserts.join("\n")}\n`;
}

function groupsIn(records, rows) {
  const columns = Object.keys(records[0]);
  const added = "group" in rows[0] ? "group_2" : "group";
  if (String(columns) !== String(["position", ...Object.keys(rows[0]), added]))
    throw new Error(`It gave the columns ${columns}`);
  return records.sort((a, b) => a.position - b.position).map((record) => record[added] ?? "");
}

export function inSqlite(query, rows, table = "data") {
  return groupsIn(
    JSON.parse(run(SQLITE, ["-bail", "-json"], tableOf(rows, table, "INTEGER") + strFromU8(query))),
    rows,
  );
}

export function inPostgres(query, rows, table = "data") {
  const flags = ["-X", "-q", "--csv", "-v", "ON_ERROR_STOP=1", "-h", POSTGRES, "-U", "postgres"];
  const printed = run("psql", flags, tableOf(rows, table, "BOOLEAN") + strFromU8(query));
  return groupsIn(Papa.parse(printed, { header: true, skipEmptyLines: true, newline: "\n" }).data, rows);
}

/** The workbook with these values in one sheet, by their cells' addresses. An error's message is a formula that gives it. */
export function withEntries(workbook, sheet, entries) {
  const parts = unzipSync(workbook);
  const path = `xl/worksheets/sheet${sheet}.xml`;
  const filled = strFromU8(parts[path]).replace(
    /<c r="(\w+)"( s="\d+")?(?:\/>|[^>]*>.*?<\/c>)/gs,
    (cell, place, style = "") => {
      const value = entries.get(place);
      if (value === undefined) return cell;
      if (value === null) return `<c r="${place}"${style}/>`;
      if (typeof value === "number") return `<c r="${place}"${style}><v>${value}</v></c>`;
      if (typeof value === "boolean") return `<c r="${place}"${style} t="b"><v>${Number(value)}</v></c>`;
      if (value instanceof Error) return `<c r="${place}"${style} t="e"><f>${value.message}</f></c>`;
      const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      return `<c r="${place}"${style} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
    },
  );
  return zipSync({ ...parts, [path]: strToU8(filled) }, { level: 0 });
}

/** The ready rows after the first `kept` are taken out, since LibreOffice would spend most of its time on them. */
export function withRowsPasted(whole, inputs, rows, kept = rows.length + 2) {
  const parts = unzipSync(whole);
  const path = "xl/worksheets/sheet2.xml";
  const sheet = strFromU8(parts[path]).replace(new RegExp(`<row r="${kept + 2}".*</row>`, "s"), "");
  const workbook = zipSync({ ...parts, [path]: strToU8(sheet) }, { level: 0 });
  const entries = rows.flatMap((row, at) => inputs.map((name, column) => [address(column, 1 + at), row[name]]));
  return withEntries(workbook, 2, new Map(entries));
}

/** LibreOffice would show the cached values, and work nothing out. */
function withoutCachedValues(workbook) {
  const parts = Object.entries(unzipSync(workbook));
  const uncached = (part) => strToU8(strFromU8(part).replace(/<\/f><v>[^<]*<\/v>/g, "</f>"));
  return zipSync(Object.fromEntries(parts.map(([path, part]) => [path, uncached(part)])), { level: 1 });
}

/** Each workbook's sheets as LibreOffice works them out, by their names. One start serves all. */
export function inLibreOffice(workbooks) {
  const folder = mkdtempSync(join(tmpdir(), "varblind-"));
  try {
    const paths = workbooks.map((_, at) => join(folder, `${at}.xlsx`));
    for (const [at, bytes] of workbooks.entries()) writeFileSync(paths[at], withoutCachedValues(bytes));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const everySheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1";
    run(SOFFICE, [profile, "--headless", "--convert-to", everySheet, "--outdir", folder, ...paths]);
    const read = (at, name) =>
      Papa.parse(readFileSync(join(folder, `${at}-${name}.csv`), "utf8"), { delimiter: ",", newline: "\n" }).data;
    return workbooks.map((_, at) =>
      Object.fromEntries(["One row", "Many rows", "Weights", "About"].map((name) => [name, read(at, name)])),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
