import { SeoInspector } from "@masthead/seo/inspector";
import { Seo, type SeoHandle } from "@masthead/seo/remix";
import { Links, Outlet, Scripts, ScrollRestoration, useParams } from "@remix-run/react";
import type { ReactNode } from "react";
import { Frame } from "./components/frame";
import { errorSeo } from "./components/problem";
import { languageOf, localise, wordsFor } from "./language";
import { site } from "./site";
import styles from "./styles.css?url";

export { Problem as ErrorBoundary } from "./components/problem";

export const handle = {
  seo: [
    site,
    ({ params }) => ({
      description: wordsFor(params).pitch,
      locale: params.lang ? "fr-FR" : "en-GB",
    }),
    errorSeo,
  ],
} satisfies SeoHandle;

export const links = () => [
  { rel: "stylesheet", href: styles },
  { rel: "icon", href: "/logo.svg" },
];

export function Layout({ children }: { children: ReactNode }) {
  const language = languageOf(useParams());
  return (
    <html lang={language}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <Seo />
        <link
          rel="alternate"
          type="application/rss+xml"
          title="Northwind"
          href={localise("/feed.xml", language)}
        />
        <Links />
      </head>
      <body>
        <Frame>{children}</Frame>
        <SeoInspector />
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  );
}

export default function App() {
  return <Outlet />;
}
