import { Seo } from "@masthead/seo/react-router";
import { createSeoMiddleware } from "@masthead/seo/server";
import type { ReactNode } from "react";
import { Link, Outlet, Scripts } from "react-router";
import { site } from "~/site";

export const handle = { seo: site };

export const middleware = [createSeoMiddleware({ ...site, redirect: true })];

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <Seo />
      </head>
      <body>
        <Link to="/about">About</Link>
        <Link to="/products/hat">Hat</Link>
        {children}
        <Scripts />
      </body>
    </html>
  );
}

export default function Root() {
  return <Outlet />;
}
