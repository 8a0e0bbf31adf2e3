import { jsonLdBlocks } from "../document/page-facts.js";
import type { Resolution } from "../react/use-page.js";
import { inspect, livePage } from "./inspect.js";
import { traceTags } from "./trace.js";

/** What `<Seo debug />` prints in development. */
export async function logPage(resolution: Resolution): Promise<void> {
  const { url } = livePage();
  const graph = jsonLdBlocks(livePage()).map(({ data, error }) => data ?? error);
  const findings = await inspect().catch(
    (error: unknown) => `The page could not be checked: ${error}`,
  );
  console.group("[masthead] %s", url);
  console.table(
    traceTags(resolution).map((row) => ({ ...row, overrode: row.overrode.join(", ") })),
  );
  console.log("JSON-LD", graph);
  console.log("Findings", findings);
  console.groupEnd();
}
