import { parseArgs } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { text } from "../../model/values.js";
import { printable } from "../text.js";
import { readApp, type App } from "./project/app.js";
import { applyDraft } from "./apply.js";
import { askWhatIsOpen, canAsk } from "./ask.js";
import { Draft } from "./project/draft.js";
import { formatDraft } from "./format.js";
import { originIn } from "./project/options.js";
import { plan } from "./plan.js";
import { readFacts } from "./read/facts.js";
import { UnsafeEdit } from "./source/syntax.js";

const USAGE = `Usage: masthead init [folder] [options]

Sets up a Remix 2 or React Router 7 or 8 app. A second run changes nothing.

  --dry-run          print the diff, and write nothing
  --name <text>      the site's name (default: read from the app's tags, web manifest or titles)
  --origin <origin>  the public origin, in place of the variable ORIGIN
  --cards <origin>   the origin of a separate service that draws the share images (for Oxygen; needs --origin)
  --yes, -y          ask no questions, even in a terminal
  --help, -h         print this help

Exit status: 0 done, perhaps with steps left to you; 2 nothing was changed.
`;

/** `masthead init`. Throws if it cannot run. */
export async function init(args: string[]): Promise<number> {
  const one = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      help: { type: "boolean", short: "h" },
      "dry-run": { type: "boolean" },
      yes: { type: "boolean", short: "y" },
      name: one,
      origin: one,
      cards: one,
    },
  });
  if (values.help) {
    process.stdout.write(USAGE);
    return 0;
  }
  if (positionals[1]) throw new Error("Expected: masthead init [folder]. See --help");
  if (values.cards && !values.origin)
    throw new Error(
      "--cards needs --origin, since the image service reads the site's pages from that origin",
    );
  const [origin, cards] = (["origin", "cards"] as const).map((flag) => {
    const given = originIn(values[flag]);
    if (values[flag] !== undefined && !given)
      throw new Error(`--${flag} must be an origin such as https://shop.example`);
    return given;
  });

  try {
    const draft = new Draft(positionals[0] ?? ".");
    const app = readApp(draft);
    const facts = readFacts(draft, app);
    const flags = { name: text(values.name), origin, cards };
    const asks = !values.yes && canAsk() && !facts.site && !facts.isByHand;
    plan(draft, app, facts, asks ? await askWhatIsOpen(facts, flags) : flags);
    await formatDraft(draft, app);
    const changes = values["dry-run"] ? diffOf(draft) : listOf(draft);
    if (!values["dry-run"]) applyDraft(draft);
    const report = [
      describe(app),
      changes || "Nothing to change.",
      section("Read from the app", draft.findings),
      section("Left as it is", draft.notes),
      section("Left for you", draft.todo),
    ];
    // Escape control characters, but keep the tabs and line endings that a diff takes from the
    // app's files.
    process.stdout.write(
      `${report
        .filter(Boolean)
        .join("\n\n")
        .replace(/[^\t\r\n]+/g, printable)}\n`,
    );
    return 0;
  } catch (cause) {
    throw cause instanceof UnsafeEdit
      ? new Error(`${cause.message}. Nothing was changed`, { cause })
      : cause;
  }
}

function describe({ router, host, rendering, extension }: App): string {
  const hosts = {
    node: "",
    cloudflare: ", on Cloudflare Workers",
    hydrogen: ", with Hydrogen",
    edge: ", not on Node",
  };
  const renderings = {
    server: "",
    prerendered: ", prerendered",
    static: ", prerendered for a static host",
    spa: ", as a single-page app",
  };
  return `Found ${router === "remix" ? "Remix" : "React Router"} in ${extension === "ts" ? "TypeScript" : "JavaScript"}${hosts[host]}${renderings[rendering]}.`;
}

function listOf(draft: Draft): string {
  return [...draft.changes.keys()]
    .sort()
    .map((path) => `  ${draft.original(path) === undefined ? "created" : "edited "} ${path}`)
    .join("\n");
}

function diffOf(draft: Draft): string {
  const patches = [...draft.changes].sort().map(([path, after]) => {
    const before = draft.original(path);
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    return createTwoFilesPatch(
      before === undefined ? "/dev/null" : `a/${path}`,
      `b/${path}`,
      before ?? "",
      after,
      undefined,
      undefined,
      options,
    );
  });
  return patches.join("").replace(/\n$/, "");
}

function section(heading: string, items: string[]): string {
  return items[0]
    ? `${heading}:\n${items.map((item) => `- ${item.replaceAll("\n", "\n  ")}`).join("\n")}`
    : "";
}
