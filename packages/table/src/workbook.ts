import { checkSize, listSome, messageOf, NameIndex, quote, type Table, VarblindError } from "@varblind/core";
import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { checkBytes, MAX_HELD_BYTES } from "./limits.ts";
import { badFile, type Reading } from "./options.ts";
import { readTypedRows } from "./typed-rows.ts";

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

export async function readXlsx(bytes: Uint8Array<ArrayBuffer>, reading: Reading): Promise<Omit<Table, "warnings">> {
  let sheets: readonly Sheet[];
  try {
    checkArchive(bytes, reading);
    sheets = await readWorkbook(bytes.buffer);
  } catch (error) {
    if (error instanceof VarblindError) throw error;
    throw badFile(
      reading,
      undefined,
      `is a damaged workbook (${messageOf(error)})`,
      "Open it and save it again, or save it as CSV.",
    );
  }
  return readTypedRows(chooseSheet(sheets, reading)?.data ?? [], reading);
}

/** The library holds every sheet as a full rectangle, so a single far-off cell could exhaust the memory. */
function checkArchive(bytes: Uint8Array, reading: Reading): void {
  let unpacked = 0;
  const sheets = unzipSync(bytes, {
    filter({ name, originalSize }) {
      unpacked += originalSize;
      checkBytes(reading.name, unpacked, MAX_HELD_BYTES);
      return /^xl\/worksheets\/[^/]+\.xml$/.test(name);
    },
  });
  if (Object.keys(sheets).length === 0) {
    throw badFile(
      reading,
      undefined,
      "is a zip archive, and not an xlsx workbook",
      "Unpack it, or save the table as CSV or xlsx.",
    );
  }
  for (const sheet of Object.values(sheets)) {
    let rows = 0;
    let columns = 0;
    const xml = new TextDecoder().decode(sheet);
    if (/<\/f>(<v ?\/>|<v><\/v>)?<\/c>/.test(xml)) {
      const finding = "The workbook has formulas without a stored value, which are read as empty.";
      reading.warn("formulas-not-calculated", `${finding} To calculate them, open it in a spreadsheet and save it.`);
    }
    for (const [, letters, row] of xml.matchAll(/ r=["']([A-Z]*)(\d+)["']/g)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
      );
    }
    checkSize(reading.name, rows, Math.max(1, columns));
  }
}

function chooseSheet(sheets: readonly Sheet[], { sheet: wanted, warn }: Reading): Sheet | undefined {
  const names = sheets.map(({ sheet }) => sheet);
  if (wanted !== undefined) {
    const index = new NameIndex(names, "sheet");
    const byName = typeof wanted === "string" ? sheets[index.find(wanted, "--sheet") ?? -1] : undefined;
    return byName ?? sheets[Number(wanted) - 1] ?? sheets[index.get(String(wanted), "--sheet")];
  }
  const filled = sheets.filter(({ data }) => data.length > 0);
  const first =
    filled.find(({ data }) => data.some((row) => row.some((cell) => typeof cell === "number"))) ?? filled[0];
  const others = filled.filter((sheet) => sheet !== first);
  if (others.length > 0) {
    const rest = listSome(others.map(({ sheet }) => quote(sheet)));
    warn("sheet-chosen", `Read the sheet ${quote(first.sheet)}, and not ${rest}. Choose another with --sheet.`);
  }
  return first;
}
