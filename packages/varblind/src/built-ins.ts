import auto from "@varblind/auto";
import boosters from "@varblind/boosters";
import branchAndBound from "@varblind/branch-and-bound";
import cart from "@varblind/cart";
import conditionalBlinders from "@varblind/conditional-blinders";
import type { Plugin } from "@varblind/core";
import exact from "@varblind/exact";
import exhaustive from "@varblind/exhaustive";
import forwardBackward from "@varblind/forward-backward";
import given from "@varblind/given";
import hierarchical from "@varblind/hierarchical";
import kmeans from "@varblind/kmeans";
import kmedoids from "@varblind/kmedoids";
import knn from "@varblind/knn";
import lda from "@varblind/lda";
import localSearch from "@varblind/local-search";
import logistic from "@varblind/logistic";
import marginalBlinders from "@varblind/marginal-blinders";
import mljs from "@varblind/mljs";
import onnx from "@varblind/onnx";

/**
 * In the order in which they are listed. A saved model finds its plugin by name, so name a new one "varblind-…": no
 * user's plugin can have taken that.
 */
export const builtIns: readonly Plugin[] = [
  kmeans,
  kmedoids,
  hierarchical,
  lda,
  logistic,
  knn,
  cart,
  given,
  boosters,
  onnx,
  mljs,
  marginalBlinders,
  conditionalBlinders,
  auto,
  exhaustive,
  forwardBackward,
  localSearch,
  branchAndBound,
  exact,
];
