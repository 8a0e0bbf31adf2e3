import type { SeoHandle } from "@masthead/seo/remix";
import {
  createCookie,
  redirect,
  type ActionFunctionArgs,
  type LoaderFunctionArgs,
} from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { getProducts } from "../data/store.server";
import { languageOf, localise, useWords, wordsFor } from "../language";

const cookie = createCookie("cart", { httpOnly: true });
const readCart = async (request: Request): Promise<unknown[]> =>
  [(await cookie.parse(request.headers.get("Cookie"))) ?? []].flat();

export async function loader({ params, request }: LoaderFunctionArgs) {
  const stock = getProducts(params).flatMap((product) => [
    product,
    ...product.variants.map(({ sku, size, price }) => ({
      ...product,
      sku,
      price,
      title: `${product.title}, ${size}`,
    })),
  ]);
  return (await readCart(request)).flatMap((sku) => stock.find((item) => item.sku === sku) ?? []);
}

export async function action({ params, request }: ActionFunctionArgs) {
  const cart = [...(await readCart(request)), (await request.formData()).get("sku")].slice(-20);
  return redirect(localise("/cart", languageOf(params)), {
    headers: { "Set-Cookie": await cookie.serialize(cart) },
  });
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
