import { startTransition, useEffect, useState } from "react";
import { loadedPipeline, loadPipeline } from "#pipeline";
import type { BoundState } from "../served/bound-state.js";
import { readServedTags } from "../served/served-tags.js";
import type { HeadTag } from "../served/tags.js";
import { useHydrating } from "../served/use-hydrating.js";
import type { Pipeline } from "./pipeline-now.js";

export interface Progress {
  pipeline?: Pipeline;
  /** The tags to keep until the pipeline is there. */
  served?: HeadTag[];
  hasFailed?: boolean;
}

let hasWaited = false;

/** Loads the pipeline after hydration. If that fails, each navigation tries again. */
export function usePipeline(state: BoundState): Progress {
  const isHydrating = useHydrating();
  const [progress, setProgress] = useState(() => firstProgress(state, isHydrating));
  const { pipeline, served } = progress;

  useEffect(() => {
    if (pipeline) return;
    void loadPipeline().then((loaded) =>
      // A transition, since a `meta` export may suspend.
      startTransition(() => setProgress({ pipeline: loaded, served, hasFailed: !loaded })),
    );
  }, [pipeline, state.location]);

  // If the served tags cannot be read back, suspend hydration until the pipeline has loaded and can
  // produce the same ones.
  if (isHydrating && !pipeline && !served && !hasWaited)
    throw loadPipeline().then(() => (hasWaited = true));
  return progress;
}

function firstProgress({ staticContext, isSpa }: BoundState, isHydrating: boolean): Progress {
  const pipeline = loadedPipeline();
  if (staticContext || (pipeline && !isHydrating)) return { pipeline };
  // A single-page app's shell does not have the page's tags, so start loading now and not after
  // hydration.
  if (isSpa) void loadPipeline();
  const served = readServedTags();
  return served ? { served } : { pipeline };
}
