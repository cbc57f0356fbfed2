// A module of its own, so that the bundle loads ml-kmeans only when it is needed, and only this part of it.
export { kmeansGenerator } from "ml-kmeans";
