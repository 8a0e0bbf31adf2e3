import { Link, Links, Meta, Outlet, Scripts, useLocation } from "react-router";

export default function Root() {
  const { pathname, search } = useLocation();
  return (
    <html lang="en">
      <head>
        <Meta />
        <meta charSet="utf-8" />
        <link rel="canonical" href={pathname + search} />
        <Links />
      </head>
      <body>
        <Link to="/item?id=7">Seven</Link>
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
