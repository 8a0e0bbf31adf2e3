import type { LoaderFunctionArgs } from "@remix-run/node";
import { NavLink, Outlet, useLoaderData } from "@remix-run/react";
import { errorSeo } from "../components/problem";
import { getCollections } from "../data/store.server";

export { Problem as ErrorBoundary } from "../components/problem";

export const loader = ({ params }: LoaderFunctionArgs) => getCollections(params);

export const handle = { seo: errorSeo };

export default function Catalogue() {
  return (
    <>
      <nav className="pills">
        {useLoaderData<typeof loader>().map(({ url, title }) => (
          <NavLink key={url} to={url}>
            {title}
          </NavLink>
        ))}
      </nav>
      <Outlet />
    </>
  );
}
