import { organizationJsonLd } from "@masthead/seo";
import { SeoInspector } from "@masthead/seo/inspector";
import { Seo, type SeoHandle } from "@masthead/seo/remix";
import { Links, Outlet, Scripts, ScrollRestoration, useParams } from "@remix-run/react";
import type { ReactNode } from "react";
import { Frame } from "./components/frame";
import { errorSeo } from "./components/problem";
import { languageOf, wordsFor } from "./language";
import { alternates } from "./seo";
import { origin } from "./site.server";
import styles from "./styles.css?url";

export { Problem as ErrorBoundary } from "./components/problem";

export const loader = () => ({ origin });

export const handle = {
  seo: [
    { siteName: "Northwind", titleTemplate: "%s | Northwind", shareImage: true, alternates },
    { jsonLd: organizationJsonLd({ name: "Northwind", logo: "/logo.svg" }) },
    ({ params }) => ({
      description: wordsFor(params).pitch,
      locale: params.lang ? "fr-FR" : "en-GB",
    }),
    ({ data }) => ({ origin: data.origin }),
    errorSeo,
  ],
} satisfies SeoHandle<typeof loader>;

export const links = () => [
  { rel: "stylesheet", href: styles },
  { rel: "icon", href: "/logo.svg" },
];

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang={languageOf(useParams())}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <Seo />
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
