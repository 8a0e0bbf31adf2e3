import type { ReactElement } from "react";
import type { Size } from "../size.js";
import { WORDMARK } from "./brand.js";
import { Decorated } from "./decorated.js";
import { lookOf, type BuiltInContext } from "./look.js";
import { CENTRE, within } from "./photos.js";
import { Words } from "./words.js";

interface ThemeCardProps {
  context: BuiltInContext;
  siteName?: string | null;
}

/** The last resort: the logo, the site's name and its domain, within the centre square. With no name, the domain is large. */
export function ThemeCard({ context, siteName }: ThemeCardProps): ReactElement {
  const { logo } = context.theme;
  const isWordmark = (context.shapes.get(logo ?? "")?.ratio ?? 1) >= WORDMARK;
  const title = isWordmark ? undefined : siteName?.trim() || context.domain;
  const domain = title === context.domain ? undefined : context.domain;
  const look = lookOf({ ...context, domain }, title ?? "");
  const { px } = look;

  function fill({ width, height }: Size): ReactElement {
    const mark = logo && within(look, logo, { width, height: px(title ? 140 : 200) });
    return (
      <div style={{ ...CENTRE, flexDirection: "column", width, height }}>
        {mark && <img src={logo} {...mark} data-logo style={{ objectFit: "contain" }} />}
        {title && (
          <Words
            look={look}
            title={title}
            width={width}
            height={px(logo ? 170 : 300)}
            largest={px(104)}
            isCentered
          />
        )}
      </div>
    );
  }

  return (
    <Decorated look={look} isCentered>
      {fill}
    </Decorated>
  );
}
