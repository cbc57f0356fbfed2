export { loadData } from "./load-data.ts";
export type { LoadedData, ShapeOptions } from "./loaded-data.ts";
export { MissingMarkers } from "./missing-markers.ts";
export { apply, withModelMarkers } from "./new-rows/apply.ts";
export { type CellReading, cellReadingOf, lookupsOf, type Spelling } from "./new-rows/cell-reading.ts";
export { type ColumnPreview, type Preview, previewData, type Remark } from "./preview.ts";
export { reshape } from "./reshape/reshape.ts";
