import { Link, useParams } from "@remix-run/react";
import { formatPrice, languageOf } from "../language";

interface Tile {
  url: string;
  title: string;
  price?: number;
  image: { url: string };
}

export function Tiles({ items }: { items: Tile[] }) {
  const language = languageOf(useParams());
  return (
    <ul className="tiles">
      {items.map(({ url, title, price, image }, index) => (
        <li key={index}>
          <Link to={url}>
            <img src={image.url} alt="" width={400} height={500} loading="lazy" />
            {title}
          </Link>
          {price && <small>{formatPrice(price, language)}</small>}
        </li>
      ))}
    </ul>
  );
}

export function Intro({ title, text }: { title: string; text?: string }) {
  return (
    <section className="intro">
      <h1>{title}</h1>
      {text && <p>{text}</p>}
    </section>
  );
}
