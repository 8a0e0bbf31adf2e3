import type { ReactElement } from "react";
import { Photo } from "../scene/photo.js";
import { Brand } from "./brand.js";
import { CENTRE, Inset, Row } from "./photos.js";
import type { LayoutProps } from "./split-layout.js";
import { Words } from "./words.js";

/** Everything is in the centre square. What is outside it may be cropped away. */
export function CenteredLayout({ look, images, ...content }: LayoutProps): ReactElement {
  const { size, theme, px } = look;
  const [src] = images;
  const side = Math.min(size.width, size.height);
  const [edge, padding, gap] = [px(10), px(26), px(14)];
  const width = side - 2 * px(40);
  const brand = theme.logo || content.siteName ? px(src ? 42 : 52) : 0;
  const photo = { width, height: src ? Math.round(side * (content.details ? 0.44 : 0.5)) : 0 };
  const height = side - edge - 2 * padding - brand - (src ? photo.height + 2 * gap : 0);

  return (
    <div
      dir={look.direction}
      style={{ ...CENTRE, position: "relative", backgroundColor: look.tint }}
    >
      {size.width !== size.height && (
        <Photo
          src={src}
          {...size}
          blur={px(36)}
          style={{ position: "absolute", left: 0, top: 0 }}
        />
      )}
      <div
        style={{
          display: "flex",
          position: "relative",
          flexDirection: "column",
          alignItems: "center",
          width: side,
          height: side,
          paddingTop: padding,
          background: theme.background,
          color: theme.foreground,
        }}
      >
        {brand > 0 && <Brand look={look} name={content.siteName} height={brand} maxWidth={width} />}
        {src && (
          <div style={{ display: "flex", margin: `${gap}px 0` }}>
            {images[1] ? (
              <Row look={look} images={images} {...photo} />
            ) : (
              <Inset look={look} src={src} {...photo} />
            )}
          </div>
        )}
        <Words
          {...content}
          label={src ? null : content.label}
          look={look}
          width={width}
          height={height}
          largest={px(src ? 52 : 80)}
          isCentered
        />
        <div
          style={{
            position: "absolute",
            left: 0,
            bottom: 0,
            width: side,
            height: edge,
            background: theme.accent,
          }}
        />
      </div>
    </div>
  );
}
