export { cellPlace, cellText, MissingMarkers, rowPlace, USUAL_MARKERS } from "./cells.ts";
export { ColumnBuilder } from "./column-builder.ts";
export { loadData } from "./load-data.ts";
export type { LoadedData, ShapeOptions } from "./loaded-data.ts";
export { apply, withModelMarkers } from "./new-rows/apply.ts";
export { type ColumnPreview, type Preview, previewData } from "./preview.ts";
export { buildColumn, recordsOf, toRecords, toTable, valueText } from "./records.ts";
export { reshape } from "./reshape/reshape.ts";
export { clockText, momentText } from "./time-text.ts";
