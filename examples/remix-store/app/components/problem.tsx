import type { SeoArgs, SeoConfig } from "@masthead/seo";
import { isRouteErrorResponse, Link, useParams, useRouteError } from "@remix-run/react";
import { languageOf, localise, wordsFor } from "../language";

function headline(error: unknown, params: SeoArgs["params"]): string {
  return wordsFor(params)[
    isRouteErrorResponse(error) && error.status === 404 ? "notFound" : "failed"
  ];
}

/** A route with an error boundary gets `error` when that boundary is showing. */
export function errorSeo({ error, params }: SeoArgs): SeoConfig | undefined {
  return error ? { title: headline(error, params) } : undefined;
}

export function Problem() {
  const params = useParams();
  return (
    <section className="intro">
      <h1>{headline(useRouteError(), params)}</h1>
      <Link to={localise("/", languageOf(params))}>{wordsFor(params).home}</Link>
    </section>
  );
}
