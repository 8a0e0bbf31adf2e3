import type { SeoHandle } from "@masthead/seo/remix";
import { Link, useParams } from "@remix-run/react";
import { Intro } from "../components/tiles";
import { languageOf, localise } from "../language";

const PAGES = [
  "/",
  "/collections/knitwear",
  "/products/harbour-beanie",
  "/journal/caring-for-wool",
  "/journal",
];

export const handle = {
  seo: { title: "Share images", robots: { noIndex: true } },
} satisfies SeoHandle;

export default function Previews() {
  const language = languageOf(useParams());
  const cards = PAGES.map((page) => localise(page, language)).map((path) => ({
    path,
    query: `?path=${encodeURIComponent(path)}`,
  }));
  return (
    <>
      <Intro
        title="Share images"
        text="Each kind of page's card. Pages that are noindex share the home page's."
      />
      <ul className="tiles wide">
        {[...cards, { path: localise("/search", language), query: "" }].map(({ path, query }) => (
          <li key={path}>
            <Link to={path}>
              <img src={`/og-image${query}`} alt="" width={1200} height={630} />
              {path}
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}
