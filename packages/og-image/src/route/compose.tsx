import type { Settings } from "./options/options.js";
import { buildScene } from "../card/scene/build-scene.js";
import type { Scene } from "../card/scene/scene.js";
import { LANDSCAPE } from "../card/size.js";
import { BUILT_IN } from "../card/templates/built-in.js";
import type { Shapes } from "../card/templates/look.js";
import { ThemeCard } from "../card/templates/theme-card.js";
import type { Card, Template } from "../card/templates/template.js";
import { shownDomain } from "./shown-domain.js";
import type { Domain } from "./site.js";
import { quote } from "../base/errors.js";

/** Stands for the theme alone. No page can name it: parsing a page's card drops `isTheme`. */
interface ThemeOnly extends Card {
  isTheme: true;
  props: { siteName?: string };
}

export function themeCard(siteName?: string): ThemeOnly {
  return { isTheme: true, template: "", props: { siteName } };
}

function isThemeOnly(card: Card): card is ThemeOnly {
  return "isTheme" in card;
}

export const MAX_PHOTOS = 24;

/** Finds a card's template and checks its props. */
export async function checkCard(
  { template: name, props }: Card,
  { templates }: Settings,
): Promise<[Template, unknown]> {
  const template = templates.get(name);
  if (!template)
    throw new TypeError(
      `There is no template ${quote(name)}. There are: ${[...templates.keys()].join(", ")}`,
    );
  const result = await template.props["~standard"].validate(props);
  if (!result.issues) return [template, result.value];
  const problems = result.issues.map(({ path = [], message }) => {
    const field = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    return `${field || "props"}: ${message}`;
  });
  throw new TypeError(`Invalid props for the template ${quote(name)}: ${problems.join("; ")}`);
}

/**
 * Runs a card's template.
 * @param without Photos that could not be loaded. They are taken out of the props too, where the
 * schema allows it, so that the template can close the gap.
 */
export async function compose(
  card: Card,
  settings: Settings,
  { origin }: Domain,
  without: ReadonlySet<string> = new Set(),
  shapes: Shapes = new Map(),
): Promise<Scene> {
  const theme = without.has(settings.theme.logo ?? "")
    ? { ...settings.theme, logo: undefined }
    : settings.theme;
  const builtIn = { shapes, palette: settings.palette, domain: shownDomain(origin, settings) };
  const context = { theme, size: card.size ?? LANDSCAPE, locale: card.locale, ...builtIn };
  let jsx: unknown;
  if (isThemeOnly(card)) {
    jsx = <ThemeCard context={context} siteName={card.props.siteName} />;
  } else {
    const [template, props] = without.size
      ? await checkCard(
          { ...card, props: omit(card.props, without) as Card["props"] },
          settings,
        ).catch(() => checkCard(card, settings))
      : await checkCard(card, settings);
    jsx = await template.render(props, context);
  }
  const isOwn = !followsShapes(card, settings);
  const scene = await buildScene(jsx, context, without, isOwn);
  if (new Set(scene.photos.map(({ src }) => src)).size > MAX_PHOTOS)
    throw new RangeError(`A card holds at most ${MAX_PHOTOS} different images`);
  return scene;
}

/** Whether a card's layout follows the shapes of its photos. An app's own template is run only once. */
export function followsShapes(card: Card, { templates }: Settings): boolean {
  if (isThemeOnly(card)) return true;
  return Object.values(BUILT_IN).some((builtIn) => builtIn === templates.get(card.template));
}

function omit(value: unknown, unwanted: ReadonlySet<unknown>): unknown {
  if (Array.isArray(value))
    return value.filter((item) => !unwanted.has(item)).map((item) => omit(item, unwanted));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, item]) => !unwanted.has(item))
      .map(([key, item]) => [key, omit(item, unwanted)]),
  );
}
