import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { Outlet } from "@remix-run/react";
import { notFound } from "../data/store.server";
import { wordsFor } from "../language";

export const loader = ({ params }: LoaderFunctionArgs) =>
  params.lang && params.lang !== "fr" ? notFound() : null;

export const handle = {
  seo: ({ params }) => ({ breadcrumb: wordsFor(params).home }),
} satisfies SeoHandle;

export default function Edition() {
  return <Outlet />;
}
