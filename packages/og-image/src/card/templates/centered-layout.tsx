import type { ReactElement } from "react";
import { Brand } from "./brand.js";
import { CENTRE, Inset, Row } from "./photos.js";
import type { LayoutProps } from "./layout.js";
import { Words } from "./words.js";

/** Everything is in the centre square. What is outside it may be cropped away. */
export function CenteredLayout({ look, images, ...content }: LayoutProps): ReactElement {
  const { size, theme, px } = look;
  const [src = ""] = images;
  const side = Math.min(size.width, size.height);
  const [edge, padding, gap] = [px(10), px(26), px(14)];
  const width = side - 2 * px(32);
  const brand = theme.logo || content.siteName ? px(48) : 0;
  const photo = { width, height: Math.round(side * (content.details ? 0.46 : 0.5)) };
  const height = side - edge - 2 * padding - brand - photo.height - 2 * gap;

  return (
    <div
      dir={look.direction}
      style={{
        ...CENTRE,
        position: "relative",
        background: look.background,
        color: look.foreground,
      }}
    >
      <div
        style={{
          ...CENTRE,
          flexDirection: "column",
          width: side,
          height: side,
          paddingBottom: edge,
        }}
      >
        {brand > 0 && <Brand look={look} name={content.siteName} height={brand} maxWidth={width} />}
        <div style={{ display: "flex", margin: `${gap}px 0` }}>
          {images[1] ? (
            <Row look={look} images={images} {...photo} />
          ) : (
            <Inset look={look} src={src} {...photo} />
          )}
        </div>
        <Words
          {...content}
          label={null}
          description={content.details ? null : content.description}
          look={look}
          width={width}
          height={height}
          largest={px(56)}
          isCentered
        />
      </div>
      <div
        style={{
          position: "absolute",
          left: 0,
          bottom: 0,
          width: size.width,
          height: edge,
          background: look.accent,
        }}
      />
    </div>
  );
}
