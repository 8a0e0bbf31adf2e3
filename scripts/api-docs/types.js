// Shortens TypeDoc's types for a table's cell, and links the names in them.
import { IntrinsicType, LiteralType, makeRecursiveVisitor, UnionType } from "typedoc";

/** Helper types that are clearer written out as `T | null`. */
const NULLABLE = ["Maybe", "Unset"];

/** Types whose arguments are their defaults in every signature, which TypeDoc would spell out. */
const ALWAYS_DEFAULT = ["SeoConfig", "ReactElement", "Uint8Array"];

/** The keys under which a TypeDoc type holds other types. */
const PARTS = ["types", "typeArguments", "elements", "elementType", "target"];

/** The copy inherits from the model, since TypeDoc hides some fields from a spread. */
function copy(model, changes) {
  return Object.assign(Object.create(model), changes);
}

/** A copy of a type for display. An object whose fields have comments adds them to `nested` instead. */
export function simplify(type, nested) {
  const next = (inner) => simplify(inner, nested);
  if (type.type === "reference") {
    const { name, typeArguments = [] } = type;
    if (NULLABLE.includes(name))
      return next(new UnionType([...typeArguments, new LiteralType(null)]));
    // schema-dts names a Product with no subtype `ProductLeaf`.
    if (type.package === "schema-dts" && name.endsWith("Leaf"))
      return new IntrinsicType(name.replace(/Leaf$/, ""));
    if (ALWAYS_DEFAULT.includes(name)) return copy(type, { typeArguments: undefined });
  }
  // TypeDoc resolves `keyof Custom` to every kind of key.
  if (type.type === "mapped" && `${type.parameterType}` === "string | number | symbol")
    return copy(type, { parameterType: new IntrinsicType("string") });

  if (type.type === "reflection") {
    const { children, signatures } = type.declaration;
    if (nested && children?.some((child) => child.comment)) {
      nested.push(...children);
      return new IntrinsicType("object");
    }
    const declaration = copy(type.declaration, {
      children: children?.map(withSimpleType),
      signatures: signatures?.map(simplifySignature),
    });
    return copy(type, { declaration });
  }

  const result = copy(type);
  for (const key of PARTS.filter((key) => type[key]))
    result[key] = Array.isArray(type[key]) ? type[key].map(next) : next(type[key]);
  if (type.type === "union") result.types = flatten(result.types);
  return result;
}

function withSimpleType(reflection) {
  return copy(reflection, { type: reflection.type && simplify(reflection.type) });
}

export function simplifySignature(signature) {
  return copy(withSimpleType(signature), { parameters: signature.parameters?.map(withSimpleType) });
}

/** One level of members, each once, with `null` and `undefined` last. */
function flatten(types) {
  const members = types.flatMap((type) => (type.type === "union" ? type.types : type));
  const unique = new Map(members.map((type) => [`${type}`, type]));
  if (unique.has("true") && unique.has("false")) {
    unique.set("false", new IntrinsicType("boolean"));
    unique.delete("true");
  }
  const rank = (type) => ["null", "undefined"].indexOf(`${type}`);
  return [...unique.values()].sort((first, second) => rank(first) - rank(second));
}

/** TypeScript text as Markdown. `urlOf` gives the link for each of our own types that `types` name. */
export function linked(text, types, urlOf) {
  const own = new Map();
  const visitor = makeRecursiveVisitor({
    reference({ name, reflection, refersToTypeParameter }) {
      if (reflection && !refersToTypeParameter) own.set(name, reflection);
    },
    // TypeDoc's visitor does not enter object and function types.
    reflection({ declaration: { children = [], signatures = [] } }) {
      const parameters = signatures.flatMap((signature) => signature.parameters ?? []);
      for (const part of [...children, ...signatures, ...parameters]) part.type?.visit(visitor);
    },
  });
  for (const type of types) type.visit(visitor);

  const pieces = own.size > 0 ? text.split(RegExp(`\\b(${[...own.keys()].join("|")})\\b`)) : [text];
  return pieces
    .filter(Boolean)
    .map((piece) =>
      own.has(piece) ? `[${code(own.get(piece).name)}](${urlOf(own.get(piece))})` : code(piece),
    )
    .join("");
}

export function code(text) {
  const [, before, inner, after] = /^( *)(.*?)( *)$/s.exec(text);
  return before + (inner.includes("`") ? `\`\` ${inner} \`\`` : `\`${inner}\``) + after;
}
