import type { ReactElement } from "react";
import { lookOf, type BuiltInContext } from "./look.js";
import { CENTRE } from "./photos.js";
import { Words } from "./words.js";

/** The last resort: the theme alone, with the logo or the site's host name, within the centre square. */
export function ThemeCard({
  context,
  host,
}: {
  context: BuiltInContext;
  host: string;
}): ReactElement {
  const look = lookOf(context, host);
  const { theme, px } = look;
  const box = { width: px(560), height: px(220) };
  return (
    <div
      style={{
        ...CENTRE,
        background: theme.background,
        color: theme.foreground,
        borderBottom: `${px(14)}px solid ${look.accentText}`,
      }}
    >
      {theme.logo ? (
        <img src={theme.logo} {...box} data-logo style={{ objectFit: "contain" }} />
      ) : (
        <Words look={look} title={host} {...box} largest={px(84)} isCentered />
      )}
    </div>
  );
}
