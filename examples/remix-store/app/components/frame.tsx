import { useSeo } from "@masthead/seo/remix";
import { Link, useLocation, useParams } from "@remix-run/react";
import type { ReactNode } from "react";
import { languageOf, localise, useWords } from "../language";

export function Frame({ children }: { children: ReactNode }) {
  const words = useWords();
  const language = languageOf(useParams());
  const { pathname } = useLocation();
  const { breadcrumbs } = useSeo();
  const to = (path: string) => localise(path, language);

  return (
    <>
      <header>
        <Link className="brand" to={to("/")}>
          <img src="/logo.svg" alt="" width={28} height={28} /> Northwind
        </Link>
        <nav>
          <Link to={to("/journal")}>{words.journal}</Link>
          <Link to={to("/search")}>{words.search}</Link>
          <Link to={to("/cart")}>{words.cart}</Link>
          <Link to={localise(pathname, language === "fr" ? "en" : "fr")}>
            {language === "fr" ? "English" : "Français"}
          </Link>
        </nav>
      </header>
      <main>
        {breadcrumbs.length > 1 && (
          <p className="trail">{breadcrumbs.map(({ name }) => name).join(" / ")}</p>
        )}
        {children}
      </main>
      <footer>
        An example shop for Masthead. <Link to={to("/previews")}>Share images</Link> ·{" "}
        <Link to={to("/products/missing")} rel="nofollow">
          404
        </Link>{" "}
        ·{" "}
        <Link to={to("/broken")} rel="nofollow">
          500
        </Link>
      </footer>
    </>
  );
}
