import { isDecimal, readCurrency } from "../../model/money.js";
import { report } from "../../model/problems/report.js";
import { isUnsafe } from "../../model/url.js";
import { isRecord } from "../../model/values.js";
import { COMMON_FIELDS, OPEN_GRAPH_TYPES } from "../standards/open-graph.js";
import type { JsonObject, OpenGraphFields, Property, TwitterFields } from "./layer.js";
import { date, entry, many, oneOf, scalar, shape, text, url, type Parser } from "./parsers.js";

/** A URL, alone or with details. */
function link(details?: Record<string, Parser<Property>>): Parser<Property> {
  const parse = entry<JsonObject>("url", { url, ...details });
  return (value, field) => {
    const result = parse(value, field);
    return result?.url && result;
  };
}

const referenceLink = link({ role: text, disc: scalar, track: scalar });

/**
 * A price is served as written and not formatted, since its currency may come from another layer.
 */
const price: Parser<string> = (value, field) => {
  const amount = scalar(value, field);
  return amount && isDecimal(amount) ? amount : report("price", field, amount);
};

const PARSERS = {
  text: scalar,
  price,
  currency: readCurrency,
  date,
  url: link(),
  reference: (value: unknown, field: string) =>
    (isRecord(value) || /^\s*(\/|\w+:\S)/.test(`${value}`) ? referenceLink : text)(value, field),
};

/** The type may be inherited, so any type's fields are read here. The merge drops those of other types. */
export const openGraph: Parser<OpenGraphFields> = shape({
  ...Object.fromEntries([
    ...COMMON_FIELDS.map((field) => [field, text]),
    ...Object.values(OPEN_GRAPH_TYPES)
      .flatMap((fields) => Object.entries(fields ?? {}))
      .map(([field, kind]) => [
        field,
        many<Property>(typeof kind === "string" ? PARSERS[kind] : oneOf(kind)),
      ]),
  ]),
  type: oneOf(Object.keys(OPEN_GRAPH_TYPES)),
});

/** A link into a mobile app, which may use the app's own URL scheme. */
const deepLink: Parser<string> = (value, field) => {
  const href = text(value, field);
  return href && isUnsafe(href) ? report("unsafe", field) : href;
};

function byStore(parser: Parser<string>): Parser<JsonObject> {
  return shape<JsonObject>({ iphone: parser, ipad: parser, googleplay: parser });
}

export const twitter: Parser<TwitterFields> = shape<TwitterFields>({
  card: oneOf(["summary", "summary_large_image", "player", "app"]),
  site: text,
  creator: text,
  title: text,
  description: text,
  image: link({ alt: text }),
  player: link({ width: scalar, height: scalar, stream: link() }),
  app: shape<JsonObject>({
    id: byStore(scalar),
    name: byStore(text),
    url: byStore(deepLink),
    country: text,
  }),
});
