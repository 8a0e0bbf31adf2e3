import type { SeoHandle } from "@masthead/seo/remix";
import { Outlet } from "@remix-run/react";
import { wordsFor } from "../language";

export const handle = {
  seo: ({ params }) => {
    const { journal, journalPitch } = wordsFor(params);
    return { title: journal, description: journalPitch, breadcrumb: journal };
  },
} satisfies SeoHandle;

export default function Journal() {
  return <Outlet />;
}
