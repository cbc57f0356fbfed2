export { alternativesClaim, goalName, settingName } from "./claims.ts";
export { byContribution, lossText, lossTitle } from "./figures.ts";
export { type GroupShare, sharesKept } from "./group-shares.ts";
export { type Line, shownText } from "./lines.ts";
export type { Markers, MarkerTable } from "./markers.ts";
export { describeProgress } from "./progress.ts";
export { type Answer, type Summary, summarise } from "./summary.ts";
export { groupSize, weighting } from "./weights.ts";
