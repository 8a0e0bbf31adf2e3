import { createCookie } from "@remix-run/node";
import { getProducts, type Product } from "./store.server";

const cookie = createCookie("cart", { httpOnly: true });
const MAX_ITEMS = 20;

async function readSkus(request: Request): Promise<unknown[]> {
  return [(await cookie.parse(request.headers.get("Cookie"))) ?? []].flat();
}

export async function getCartItems(
  params: { lang?: string },
  request: Request,
): Promise<Product[]> {
  const stock = getProducts(params).flatMap((product) => [
    product,
    ...product.variants.map(({ sku, size, price }) => ({
      ...product,
      sku,
      price,
      title: `${product.title}, ${size}`,
    })),
  ]);
  return (await readSkus(request)).flatMap((sku) => stock.find((item) => item.sku === sku) ?? []);
}

/** Adds the posted SKU, and gives the new cookie. */
export async function addToCart(request: Request): Promise<string> {
  const skus = [...(await readSkus(request)), (await request.formData()).get("sku")];
  return cookie.serialize(skus.slice(-MAX_ITEMS));
}
