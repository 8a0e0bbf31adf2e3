// Has TypeDoc read every entry that the packages' package.json files export. typedoc.json has its options.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Application, Converter, TSConfigReader, TypeDocReader } from "typedoc";
import { ROOT } from "../run.js";

/** The order of the index. An export that several entries share is described under the first. */
const FIRST = ["@masthead/seo", "@masthead/seo/react-router"];

function entriesOf(folder) {
  const root = join(ROOT, "packages", folder);
  const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => ({
      specifier: name + path.slice(1),
      file: `${folder}${path.slice(1).replace("/", "-")}.md`,
      source: join(root, types.replace(/dist(.*)\.d\.ts$/, "src$1.ts")).replaceAll("\\", "/"),
    }));
}

/** Each entry, with its TypeDoc `module` and the reflections that it `exports`. */
export async function readEntries() {
  const all = ["seo", "og-image"].flatMap(entriesOf);
  const isFirst = ({ specifier }) => FIRST.includes(specifier);
  const entries = [...all.filter(isFirst), ...all.filter((entry) => !isFirst(entry))];
  const app = await Application.bootstrapWithPlugins(
    { options: join(ROOT, "typedoc.json"), entryPoints: entries.map(({ source }) => source) },
    [new TypeDocReader(), new TSConfigReader()],
  );

  // The highest priority runs this before the plugin adds the types that are not exported.
  let read;
  function noteExports({ project }) {
    read = project.children.map((module, index) => ({
      ...entries[index],
      module,
      exports: [...module.children],
    }));
  }
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, noteExports, Infinity);

  await app.convert();
  if (app.logger.hasErrors() || app.logger.hasWarnings())
    throw new Error("TypeDoc could not read the JSDoc. Its messages are above.");
  return read;
}
