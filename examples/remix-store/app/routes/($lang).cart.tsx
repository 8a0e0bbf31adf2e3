import type { SeoHandle } from "@masthead/seo/remix";
import type { ActionFunctionArgs, LoaderFunctionArgs } from "@remix-run/node";
import { redirect, useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { addToCart, getCartItems } from "../data/cart.server";
import { languageOf, localise, useWords, wordsFor } from "../language";

export const loader = ({ params, request }: LoaderFunctionArgs) => getCartItems(params, request);

export async function action({ params, request }: ActionFunctionArgs) {
  const headers = { "Set-Cookie": await addToCart(request) };
  return redirect(localise("/cart", languageOf(params)), { headers });
}

export const handle = {
  seo: ({ params }) => ({ title: wordsFor(params).cart, robots: { noIndex: true } }),
} satisfies SeoHandle;

export default function Cart() {
  const items = useLoaderData<typeof loader>();
  const { cart, emptyCart } = useWords();
  return (
    <>
      <Intro title={cart} text={items.length ? undefined : emptyCart} />
      <Tiles items={items} />
    </>
  );
}
