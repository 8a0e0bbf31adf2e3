import { report } from "../../model/problems/report.js";
import { parseUrl, trimSlash } from "../../model/url.js";
import type { Layer } from "./layer.js";

/**
 * A loader's `seo` key lies below the export that writes it out. Its nodes go if the export has them
 * too, where they may have gained ids and absolute URLs.
 */
export function belowExport({ route, fields }: Layer, exported: Layer): Layer {
  const types = exported.fields.jsonLd?.map((node) => `${node["@type"]}`) ?? [];
  const jsonLd = fields.jsonLd?.filter((node) => !types.includes(`${node["@type"]}`));
  return { route, fields: jsonLd ? { ...fields, jsonLd } : fields };
}

/**
 * `<Meta />` gives a page with no export its nearest parent's, canonical and all. So that is the
 * page's too, unless it names the parent's own URL, which would make every page below a duplicate.
 */
export function adoptPageTags({ route, fields: { meta = [] } }: Layer, basename = ""): void {
  const own = ["", trimSlash(basename)].map((base) => trimSlash(base + route.path));
  const ofParent = meta
    .filter(({ value }) => own.includes(trimSlash(parseUrl(value, "https://_")?.pathname ?? "_")))
    .map((tag) => tag.pageTag);
  for (const tag of meta) {
    tag.isAdopted = !ofParent.includes(tag.pageTag);
    if (tag.pageTag && !tag.isAdopted) report("parentUrl", "meta", tag.pageTag, route.id);
  }
}
