// Lays TypeDoc's model out as one Markdown page for each entry, with a table for each set of options.
//
// - A type that is not exported gets a section after the first export that uses it.
// - `@summaryOnly` on a type hides its definition, and `@inline` writes it out wherever it is used.
// - A base type with a JSDoc comment is linked. The fields of one without are listed in place.
import { ReflectionKind } from "typedoc";
import { code, linked, simplify, simplifySignature } from "./types.js";

const NOTICE = "<!-- Generated from the JSDoc by `npm run docs:api`. Edit the source instead. -->";

const LEGEND = `## Notation

- A name that ends in \`?\` is optional. A field or an argument that accepts \`null\` accepts \`undefined\` too.
- A table has no Default column if none of its fields has a default.
- [\`Many<T>\`](seo.md#many) is one value or a list of values.
- A row such as \`player.url\` is a field of the object that \`player\` takes.
- A type marked "not exported" cannot be imported. Reach it through an exported one, as in \`OgImageOptions["limits"]\`.
- Type parameters, such as \`Context\` for a loader's context and \`Custom\` for your own templates, are usually inferred.
- A card is a share image that Masthead draws. The site is the result of [\`defineSite\`](seo.md#definesite).`;

/** The pages by file name, and what is wrong with the JSDoc. */
export function writePages(entries) {
  const book = { homes: new Map(), problems: new Set() };
  for (const entry of entries) for (const item of entry.exports) book.homes.set(item, entry);

  const pages = new Map();
  const index = [];
  for (const entry of entries) {
    const page = { ...book, entry, waiting: [], anchors: new Set() };
    const summary = describe(page, entry.module.comment, entry.specifier);
    const contents = entry.exports.map(({ name }) => `[${code(name)}](#${name.toLowerCase()})`);
    pages.set(entry.file, [
      `# ${code(entry.specifier)}`,
      summary,
      `Exports: ${contents.join(", ")}. See also the [notation](README.md#notation).`,
      ...entry.exports.flatMap((item) => section(page, item)),
    ]);
    index.push([`[${code(entry.specifier)}](${entry.file})`, summary.split("\n\n")[0]]);
  }
  pages.set("README.md", ["# API reference", table(["Entry", "What it holds"], index), LEGEND]);

  for (const [file, blocks] of pages)
    pages.set(file, `${[NOTICE, ...blocks].filter(Boolean).join("\n\n")}\n`);
  return { pages, problems: [...book.problems] };
}

/** The blocks for one export or type, followed by those of the unexported types that it first uses. */
function section(page, item, isExported = true) {
  const anchor = item.name.toLowerCase();
  if (page.anchors.has(anchor)) page.problems.add(`${page.entry.file} has #${anchor} twice`);
  page.anchors.add(anchor);

  const heading = isExported ? [`## ${item.name}`] : [`### ${item.name}`, "_Not exported._"];
  const blocks = [...heading, ...body(page, item)];
  return [...blocks, ...page.waiting.splice(0).flatMap((type) => section(page, type, false))];
}

function body(page, item) {
  if (item.isReference()) {
    const target = item.getTargetReflectionDeep();
    const { specifier } = page.homes.get(target);
    return [`The same as [${code(item.name)} in ${code(specifier)}](${urlOf(page, target)}).`];
  }
  if (item.signatures) return item.signatures.flatMap((one) => call(page, one, item.name));

  const intro = [describe(page, item.comment, item.name), ...examples(item.comment)];
  if (item.comment?.hasModifier("@summaryOnly")) return intro;
  if (item.kindOf(ReflectionKind.Class)) {
    const [signature] = item.getChildrenByKind(ReflectionKind.Constructor)[0].signatures;
    return [signatureLine(page, signature, `new ${item.name}`), ...intro];
  }
  if (!item.type) return [...intro, ...members(page, item)];

  const nested = [];
  const type = simplify(item.type, nested);
  const start = item.kindOf(ReflectionKind.Variable)
    ? `const ${item.name}:`
    : `type ${item.name}${typeParameters(item)} =`;
  const definition = linked(`${start} ${type}`, [type], (to) => urlOf(page, to));
  return [`> ${definition}`, ...intro, fieldTable(page, item, nested)];
}

function call(page, signature, name, owner = name) {
  const { comment, parameters = [] } = signature;
  const described = parameters.filter((parameter) => parameter.comment);
  return [
    signatureLine(page, signature, name),
    describe(page, comment, owner),
    described.map((one) => `- ${code(one.name)}: ${describe(page, one.comment)}`).join("\n"),
    ...examples(comment),
  ];
}

function signatureLine(page, signature, name) {
  const { parameters = [], type } = simplifySignature(signature);
  const list = parameters.map(({ name, flags, defaultValue, type }) => {
    const mark = flags.isOptional || defaultValue ? "?" : "";
    return `${flags.isRest ? "..." : ""}${parameterName(name, type)}${mark}: ${type}`;
  });
  const result = signature.kindOf(ReflectionKind.ConstructorSignature) ? [] : [type];
  const text = [`${name}${typeParameters(signature)}(${list.join(", ")})`, ...result].join(": ");
  const types = [...parameters.map((one) => one.type), ...result];
  return `> ${linked(text, types, (to) => urlOf(page, to))}`;
}

/** TypeDoc has only a placeholder for the name of a destructured parameter. */
function parameterName(name, type) {
  if (name !== "__namedParameters") return name;
  return /(Props|Options|Input)$/.exec(type.name)?.[0].toLowerCase() ?? "argument";
}

function typeParameters({ typeParameters }) {
  return typeParameters?.length ? `<${typeParameters.map(({ name }) => name).join(", ")}>` : "";
}

/** An interface's bases, its fields as a table, and a subsection for each method. */
function members(page, item) {
  const bases = (item.extendedTypes ?? []).map(baseOf).filter(({ base }) => base?.comment);
  const isInBase = ({ name, flags }) =>
    flags.isInherited && bases.some(({ base }) => base.getChildByName([name]));
  // A name in brackets is a symbol, which only Masthead sets.
  const shown = (item.children ?? []).filter((one) => !isInBase(one) && !one.name.startsWith("["));
  const names = bases.map(({ base, except }) => {
    const owner = base.name === item.name ? ` of ${code(page.homes.get(base).specifier)}` : "";
    const link = `[${code(base.name)}${owner}](${urlOf(page, base)})`;
    return except.length > 0 ? `${link} (without ${except.map(code).join(", ")})` : link;
  });
  const fields = shown.filter((one) => !one.signatures);
  const methods = shown.filter((one) => one.signatures);
  const ending = shown.length > 0 ? ", and also:" : ".";

  return [
    names.length > 0 && `It has everything in ${names.join(" and in ")}${ending}`,
    fieldTable(page, item, fields),
    ...methods.flatMap(({ name, flags, signatures: [signature] }) => [
      `### ${item.name}.${name}`,
      ...call(page, signature, flags.isOptional ? `${name}?` : name, `${item.name}.${name}`),
    ]),
  ];
}

function baseOf(type) {
  if (type.name !== "Omit") return { base: type.reflection, except: [] };
  const [{ reflection }, keys] = type.typeArguments;
  return { base: reflection, except: (keys.types ?? [keys]).map(({ value }) => value) };
}

function fieldTable(page, owner, fields) {
  const rows = fields.flatMap((field) => fieldRows(page, field, owner.name));
  if (rows.length === 0) return;
  const hasDefaults = rows.some((row) => row.fallback);
  const cells = rows.map(({ name, isOptional, type, fallback, text }) => [
    code(isOptional ? `${name}?` : name),
    type,
    ...(hasDefaults ? [fallback ?? (isOptional ? "none" : "required")] : []),
    text,
  ]);
  return table(["Name", "Type", ...(hasDefaults ? ["Default"] : []), "Description"], cells);
}

function fieldRows(page, field, owner, prefix = "") {
  const name = prefix + field.name;
  const nested = [];
  const type = simplify(field.type, nested);
  const comment = field.comment ?? field.type.declaration?.signatures?.[0].comment;
  const fallback = comment?.getTag("@default");
  const example = comment?.getTag("@example");
  const text = describe(page, comment, `${owner}.${name}`);
  const typeText = field.flags.isOptional ? `${type}`.replace(/ \| undefined$/, "") : `${type}`;
  const row = {
    name,
    isOptional: field.flags.isOptional || fallback !== undefined,
    type: linked(typeText, [type], (to) => urlOf(page, to)),
    fallback: fallback && literalAsCode(prose(page, fallback.content)),
    text: example ? `${text} Example: ${code(exampleCode(example))}` : text,
  };
  return [row, ...nested.flatMap((child) => fieldRows(page, child, owner, `${name}.`))];
}

function literalAsCode(text) {
  return /^("[^"]*"|\[.*\]|\d+|true|false)$/.test(text) ? code(text) : text;
}

function table(headings, rows) {
  const cell = (text) => text.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ");
  return [headings, headings.map(() => "---"), ...rows]
    .map((row) => `| ${row.map(cell).join(" | ")} |`)
    .join("\n");
}

function describe(page, comment, name) {
  const text = prose(page, comment?.summary ?? []);
  if (!text) page.problems.add(`${name} has no description (${page.entry.specifier})`);
  return text;
}

/** A comment's text, with each `{@link}` as a Markdown link. */
function prose(page, parts) {
  const texts = parts.map(({ kind, text, target }) => {
    if (kind !== "inline-tag") return text;
    if (target?.kindOf) return `[${code(text)}](${urlOf(page, target)})`;
    page.problems.add(`{@link ${text}} names nothing (${page.entry.specifier})`);
    return text;
  });
  return texts.join("").trim();
}

function examples(comment) {
  return (comment?.getTags("@example") ?? []).map(
    (tag) => `\`\`\`tsx\n${exampleCode(tag)}\n\`\`\``,
  );
}

/** TypeDoc has put the code in a fence. */
function exampleCode({ content }) {
  return content[0].text.replace(/^```\w*\n|\n```$/g, "");
}

/** Linking to a type that no page has yet gives it a section on this one. */
function urlOf(page, target) {
  if (!page.homes.has(target)) {
    page.homes.set(target, page.entry);
    page.waiting.push(target);
  }
  const home = page.homes.get(target);
  return `${home === page.entry ? "" : home.file}#${target.name.toLowerCase()}`;
}
